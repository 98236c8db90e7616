package org.cacekit.io.internal.binary;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the encoding that a file means by the name that it declares. */
final class CodePages {
    /** Windows knows these by number, and Java only by name. */
    private static final Map<String, String> NUMBERED = Map.of(
            "windows-20932", "EUC-JP",
            "windows-51932", "EUC-JP",
            "windows-20936", "GBK",
            "windows-54936", "GB18030",
            "windows-51949", "EUC-KR",
            "windows-65001", "UTF-8");

    private CodePages() {}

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
