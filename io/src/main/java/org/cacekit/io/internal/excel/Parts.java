package org.cacekit.io.internal.excel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Sheet;

/** What fastexcel does not tell of the parts of a workbook: which are worksheets, and which cells are merged there. */
final class Parts {
    private final Map<String, Part> byName = new HashMap<>();

    /** Returns a new description of a part, to be filled. */
    Part add(String name) {
        Part part = new Part();
        byName.putIfAbsent(key(name), part);
        return part;
    }

    /** Tells whether some part has a root element, such as "workbook". */
    boolean has(String root) {
        return byName.values().stream().anyMatch(part -> part.root.equals(root));
    }

    /** Returns the part that the workbook's relationships give for a sheet, or an empty one. */
    Part of(Sheet sheet) {
        for (Map.Entry<String, Part> workbook : byName.entrySet()) {
            String name = workbook.getKey();
            String folder = name.substring(0, name.lastIndexOf('/') + 1);
            Part links = byName.get(folder + "_rels/" + name.substring(folder.length()) + ".rels");
            String target = links == null ? null : links.targets.get(sheet.getId());
            if (workbook.getValue().root.equals("workbook") && target != null) {
                return byName.getOrDefault(key(target.startsWith("/") ? target : folder + target), new Part());
            }
        }
        return new Part();
    }

    private static String key(String name) {
        return name.substring(name.startsWith("/") ? 1 : 0).toLowerCase(Locale.ROOT);
    }

    /** One file within the workbook. */
    static final class Part {
        final Map<String, String> targets = new HashMap<>();
        final List<CellRangeAddress> merged = new ArrayList<>();
        String root = "";

        /** Tells whether the part is a sheet without a table: a chart, or the dialog or macros of an old workbook. */
        boolean isChart() {
            return root.equals("chartsheet") || root.equals("dialogsheet") || root.equals("macrosheet");
        }
    }
}
