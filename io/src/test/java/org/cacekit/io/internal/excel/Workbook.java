package org.cacekit.io.internal.excel;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small workbooks. Styles 1 to 4 are a date, a date with a time, a time, and a number with a unit. */
public final class Workbook {
    private static final String TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private final Map<String, String> sheets = new LinkedHashMap<>();
    private final List<String> strings = new ArrayList<>();
    private final Map<String, String> states = new HashMap<>();
    private String settings = "";
    private String last = "";

    /** Returns a workbook with the columns y and s. */
    public static Workbook sample() {
        return new Workbook().sheet("Data", new Object[][] {
            {"y", "s"}, {1.5, "a"}, {"<c><f>1+1</f><v>2</v></c>", "b"}, {true, "a"}
        });
    }

    /** Returns a workbook with the columns y and s, which has merged cells, ISO dates, a chart and a hidden sheet. */
    public static Workbook intricateSample() {
        Object[][] rows = {{"y", "s"}, {isoDate("2021-03-04"), "a"}, {isoDate("2021-03-05T10:00:00")}};
        return new Workbook()
                .chart("Chart")
                .sheet("Data", rows)
                .merge("B2:B3")
                .sheet("Old", rows)
                .state("hidden");
    }

    static String isoDate(String text) {
        return "<c t='d'><v>" + text + "</v></c>";
    }

    /** Returns a workbook of one column, x, beside one that keeps its rows from being empty. */
    public static Workbook column(Object... cells) {
        Object[][] rows = new Object[cells.length + 1][];
        rows[0] = new Object[] {"id", "x"};
        for (int i = 0; i < cells.length; i++) {
            rows[i + 1] = new Object[] {i, cells[i]};
        }
        return new Workbook().sheet("Data", rows);
    }

    /** Adds a sheet. Text that starts with a tag is a cell's own XML. */
    Workbook sheet(String name, Object[]... rows) {
        StringBuilder xml = new StringBuilder();
        for (int r = 0; r < rows.length; r++) {
            xml.append("<row r=\"").append(r + 1).append("\">");
            Arrays.stream(rows[r]).map(this::cell).forEach(xml::append);
            xml.append("</row>");
        }
        last = name;
        sheets.put(name, "<worksheet><sheetData>" + xml + "</sheetData></worksheet>");
        return this;
    }

    /** Merges ranges, such as A2:A4, on the last sheet. */
    Workbook merge(String... ranges) {
        String xml = Arrays.stream(ranges)
                .map(range -> "<mergeCell ref='" + range + "'/>")
                .collect(Collectors.joining("", "<mergeCells>", "</mergeCells></worksheet>"));
        sheets.put(last, sheets.get(last).replace("</worksheet>", xml));
        return this;
    }

    /** Makes the last sheet hidden or veryHidden. */
    Workbook state(String state) {
        states.put(last, state);
        return this;
    }

    /** Adds a sheet that is a chart, which keeps a copy of its values in elements named like those of cells. */
    Workbook chart(String name) {
        sheets.put(name, "<chartsheet><c:f xmlns:c='c'>A1</c:f><c:v xmlns:c='c'>5.9</c:v></chartsheet>");
        return this;
    }

    Workbook settings(String xml) {
        settings = xml;
        return this;
    }

    public byte[] bytes() {
        return bytes(UnaryOperator.identity());
    }

    /** Returns the workbook with each part's XML edited. */
    public byte[] bytes(UnaryOperator<String> edit) {
        Map<String, String> parts = new LinkedHashMap<>();
        StringBuilder list = new StringBuilder();
        StringBuilder links = new StringBuilder();
        sheets.forEach((name, xml) -> {
            int id = parts.size() + 1;
            parts.put("xl/sheet" + id + ".xml", xml);
            list.append("<sheet name='" + name + "' state='" + states.getOrDefault(name, "visible") + "' r:id='r" + id
                    + "'/>");
            links.append("<Relationship Id='r" + id + "' Target='sheet" + id + ".xml'/>");
        });
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName='/xl/strings.xml' ContentType='" + TYPES + "sharedStrings+xml'/>"
                        + "<Override PartName='/xl/styles.xml' ContentType='" + TYPES + "styles+xml'/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'>" + settings
                        + "<sheets>" + list + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
        parts.put(
                "xl/strings.xml",
                strings.stream()
                        .map(s -> "<si><t>" + s + "</t></si>")
                        .collect(Collectors.joining("", "<sst>", "</sst>")));
        parts.put(
                "xl/styles.xml",
                "<styleSheet><numFmt numFmtId='164' formatCode='[Red]0.0 \"days\"'/><cellXfs><xf numFmtId='0'/>"
                        + "<xf numFmtId='14'/><xf numFmtId='22'/><xf numFmtId='46'/><xf numFmtId='164'/>"
                        + "</cellXfs></styleSheet>");
        parts.replaceAll((name, xml) -> edit.apply(xml));
        return zip(parts);
    }

    static byte[] zip(Map<String, String> parts) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                ZipEntry entry = new ZipEntry(part.getKey());
                entry.setTime(1_000_000_000_000L);
                zip.putNextEntry(entry);
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private String cell(Object value) {
        if (value instanceof String text) {
            if (text.startsWith("<")) {
                return text;
            }
            strings.add(text);
            return "<c t='s'><v>" + (strings.size() - 1) + "</v></c>";
        }
        return value instanceof Boolean truth
                ? "<c t='b'><v>" + (truth ? 1 : 0) + "</v></c>"
                : "<c><v>" + value + "</v></c>";
    }
}
