package org.cacekit.io.internal.binary;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the encoding that a file means by the name that it declares. */
public final class CodePages {
    /** Windows knows these by number, and Java only by name. */
    private static final Map<String, String> NUMBERED = Map.ofEntries(
            Map.entry("windows-10000", "x-MacRoman"),
            Map.entry("windows-10006", "x-MacGreek"),
            Map.entry("windows-10007", "x-MacCyrillic"),
            Map.entry("windows-10029", "x-MacCentralEurope"),
            Map.entry("windows-20866", "KOI8-R"),
            Map.entry("windows-21866", "KOI8-U"),
            Map.entry("windows-20932", "EUC-JP"),
            Map.entry("windows-51932", "EUC-JP"),
            Map.entry("windows-20936", "GBK"),
            Map.entry("windows-54936", "GB18030"),
            Map.entry("windows-51949", "EUC-KR"),
            Map.entry("windows-65001", "UTF-8"));

    private CodePages() {}

    /** Returns the name of a numbered code page, which may be one that does not exist. Those below 874 are DOS's. */
    public static String name(int page) {
        return page > 28_590 && page <= 28_605
                ? "ISO-8859-" + (page - 28_590)
                : (page >= 437 && page < 874 ? "cp" : "windows-") + page;
    }

    /** Returns nothing for an unknown name, and for ASCII, which says nothing of the bytes that need decoding. */
    static Optional<Charset> declared(@Nullable String name) {
        if (name == null) {
            return Optional.empty();
        }
        // To Java, CP932, CP949 and CP950 are IBM's code pages, which differ from those of Windows.
        String windows = name.toLowerCase(Locale.ROOT).replaceFirst("^cp(874|9\\d\\d|\\d{5})$", "windows-$1");
        try {
            return Optional.of(Charset.forName(NUMBERED.getOrDefault(windows, windows)))
                    .filter(charset -> !charset.equals(StandardCharsets.US_ASCII));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
