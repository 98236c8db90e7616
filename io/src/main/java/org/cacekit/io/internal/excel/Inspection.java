package org.cacekit.io.internal.excel;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;
import org.cacekit.common.Workers;
import org.cacekit.io.internal.InputFile;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.RefusedFormats;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/**
 * A pass over every part of a workbook before fastexcel sees it. That library verifies no checksum, unpacks without
 * limit, and grows a list up to whatever column or shared string a cell names.
 */
final class Inspection {
    private static final String SAVE_AS = "Save it as an Excel Workbook (.xlsx), or as CSV.";
    private static final String STRICT = "http://purl.oclc.org/ooxml/spreadsheetml/main";
    private static final String ADDRESS = "\\$?[A-Za-z]{1,3}\\$?[1-9]\\d{0,8}";
    private static final Pattern RANGE = Pattern.compile(ADDRESS + "(:" + ADDRESS + ")?");
    private static final int LONGEST_NUMBER = 1100;
    private static final int COLUMN_LETTERS = 3;

    private final Reading reading;
    private final Parts parts = new Parts();
    private final Set<String> toRewrite = new HashSet<>();
    private long sharedStrings;
    private long sharedStringsUsed;
    private boolean uncalculated;
    private String cellType = "n";
    private boolean awaitsResult;
    private boolean inConditionalStyles;

    Inspection(Reading reading) throws IOException {
        this.reading = reading;
        try (ZipFile zip = ZipFile.builder().setPath(reading.source().path()).get()) {
            refuseOtherArchives(zip);
            List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
            long total = 0;
            for (ZipArchiveEntry entry : entries) {
                total += entry.getSize();
                reading.requireUnpacked(total);
            }
            for (ZipArchiveEntry entry : entries) {
                inspect(zip, entry);
            }
        }
        if (!parts.has("workbook")) {
            throw RefusedFormats.refusal(reading.source(), "an Office file without a workbook", SAVE_AS);
        }
        Damage.unless(sharedStringsUsed <= sharedStrings, "a cell refers to text that it does not hold");
    }

    /** Returns a parser that reads nothing but its input. */
    static XMLStreamReader parser(InputStream in) throws XMLStreamException {
        XMLInputFactory xml = new InputFactoryImpl();
        xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        xml.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        return xml.createXMLStreamReader(in);
    }

    Parts parts() {
        return parts;
    }

    /** Returns the workbook's file, or a copy if the library cannot read it as it is. */
    Path readableFile() throws IOException {
        return toRewrite.isEmpty() ? reading.source().path() : PlainCopy.of(reading.source(), toRewrite);
    }

    /** Tells whether a program wrote formulas without working them out, so that their results are blanks or zeros. */
    boolean isUncalculated() {
        return uncalculated;
    }

    private void refuseOtherArchives(ZipFile zip) {
        InputFile source = reading.source();
        if (zip.getEntry("xl/workbook.bin") != null) {
            throw RefusedFormats.refusal(source, "an Excel binary workbook (.xlsb)", SAVE_AS);
        }
        if (zip.getEntry("mimetype") != null && zip.getEntry("content.xml") != null) {
            throw RefusedFormats.refusal(source, "an OpenDocument file (.ods)", SAVE_AS);
        }
        if (zip.getEntry("[Content_Types].xml") == null && !source.extension().equals("xlsx")) {
            throw RefusedFormats.refusal(source, "a zip archive", "Unpack it, and name the data file inside.");
        }
    }

    private void inspect(ZipFile zip, ZipArchiveEntry entry) throws IOException {
        try (InputStream unpacked = zip.getInputStream(entry)) {
            CheckedInputStream in = new CheckedInputStream(
                    BoundedInputStream.builder()
                            .setInputStream(unpacked)
                            .setMaxCount(entry.getSize())
                            .get(),
                    new CRC32());
            boolean wellFormed = scan(in, entry.getName());
            in.transferTo(OutputStream.nullOutputStream());
            Damage.unless(
                    unpacked.read() < 0 && in.getChecksum().getValue() == entry.getCrc(), "a part fails its checksum");
            Damage.unless(wellFormed, "a part is not well-formed XML");
        }
    }

    /** Returns false for a broken sheet or list of strings. Pictures and the like need not be XML. */
    private boolean scan(InputStream in, String name) throws Damage {
        Parts.Part part = parts.add(name);
        inConditionalStyles = false;
        try {
            XMLStreamReader reader = parser(in);
            while (reader.hasNext()) {
                int event = reader.next();
                if (event == XMLStreamReader.START_ELEMENT) {
                    part.root = part.root.isEmpty() ? reader.getLocalName() : part.root;
                    if (isBeyondLibrary(reader)) {
                        toRewrite.add(name);
                    }
                    visit(reader, part);
                } else if (event == XMLStreamReader.END_ELEMENT
                        && reader.getLocalName().equals("c")) {
                    uncalculated |= awaitsResult && part.root.equals("worksheet");
                    awaitsResult = false;
                }
            }
            return true;
        } catch (XMLStreamException e) {
            return !part.root.equals("worksheet") && !part.root.equals("sst");
        }
    }

    private boolean isBeyondLibrary(XMLStreamReader element) {
        return switch (element.getLocalName()) {
            case "c" -> "d".equals(element.getAttributeValue(null, "t"));
            case "numFmt" -> inConditionalStyles;
            case "workbook" -> STRICT.equals(element.getNamespaceURI());
            default -> false;
        };
    }

    /** The same name means different things in different parts: a chart also has elements named f and v. */
    private void visit(XMLStreamReader element, Parts.Part part) throws XMLStreamException, Damage {
        String name = element.getLocalName();
        switch (part.root) {
            case "worksheet" -> visitInSheet(element, part);
            case "styleSheet" -> inConditionalStyles |= name.equals("dxfs");
            case "sst" -> sharedStrings += name.equals("si") ? 1 : 0;
            case "workbook" -> {
                String onLoad = name.equals("calcPr") ? element.getAttributeValue(null, "fullCalcOnLoad") : null;
                uncalculated |= "1".equals(onLoad) || "true".equals(onLoad);
            }
            case "Relationships" ->
                part.targets.put(element.getAttributeValue(null, "Id"), element.getAttributeValue(null, "Target"));
            default -> {}
        }
    }

    private void visitInSheet(XMLStreamReader element, Parts.Part part) throws XMLStreamException, Damage {
        switch (element.getLocalName()) {
            case "row" -> Workers.stopIfInterrupted();
            case "c" -> visitCell(element);
            case "f" -> awaitsResult = !cellType.equals("str") && !cellType.equals("inlineStr");
            case "v" -> visitValue(element.getElementText());
            case "mergeCell" -> {
                String range = Objects.requireNonNullElse(element.getAttributeValue(null, "ref"), "");
                Damage.unless(RANGE.matcher(range).matches(), "a merged range has an impossible address");
                part.merged.add(CellRangeAddress.valueOf(range));
            }
            default -> {}
        }
    }

    private void visitCell(XMLStreamReader cell) throws Damage {
        awaitsResult = false;
        cellType = Objects.requireNonNullElse(cell.getAttributeValue(null, "t"), "n");
        String address = cell.getAttributeValue(null, "r");
        Damage.unless(
                address == null || address.length() <= COLUMN_LETTERS || address.charAt(COLUMN_LETTERS) <= '9',
                "a cell lies past the last column");
    }

    private void visitValue(String value) throws Damage {
        awaitsResult &= value.isEmpty();
        Damage.unless(value.length() <= LONGEST_NUMBER || cellType.equals("str"), "a number is impossibly long");
        if (cellType.equals("s") && !value.isEmpty()) {
            sharedStringsUsed = Math.max(sharedStringsUsed, Integer.parseInt(value) + 1L);
        }
    }
}
