package org.cacekit.io.internal.excel;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.BoundedInputStream;
import org.cacekit.io.internal.Failures;
import org.cacekit.io.internal.Source;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.Reading;
import org.cacekit.io.internal.binary.RefusedFormat;

/**
 * A pass over every part of a workbook before fastexcel sees it. That library verifies no checksum, unpacks without
 * limit, and grows a list up to whatever column or shared string a cell names.
 */
final class Inspection {
    private static final String SAVE_AS = "Save it as an Excel Workbook (.xlsx), or as CSV.";
    private static final int LONGEST_NUMBER = 1100;
    private static final int COLUMN_LETTERS = 3;

    private final Reading reading;
    private final XMLInputFactory xml = new InputFactoryImpl();
    private final Set<String> roots = new HashSet<>();
    private long sharedStrings;
    private long sharedStringsUsed;
    private boolean uncalculated;
    private String cellType = "n";
    private boolean awaitsResult;

    Inspection(Reading reading) throws IOException {
        this.reading = reading;
        xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        xml.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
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
        if (!roots.contains("workbook")) {
            throw RefusedFormat.refusal(reading.source(), "an Office file without a workbook", SAVE_AS);
        }
        Damage.unless(sharedStringsUsed <= sharedStrings, "a cell refers to text that it does not hold");
    }

    boolean hasStyles() {
        return roots.contains("styleSheet");
    }

    /** Tells whether a program wrote formulas without working them out, so that their results are blanks or zeros. */
    boolean isUncalculated() {
        return uncalculated;
    }

    private void refuseOtherArchives(ZipFile zip) {
        Source source = reading.source();
        if (zip.getEntry("xl/workbook.bin") != null) {
            throw RefusedFormat.refusal(source, "an Excel binary workbook (.xlsb)", SAVE_AS);
        }
        if (zip.getEntry("mimetype") != null && zip.getEntry("content.xml") != null) {
            throw RefusedFormat.refusal(source, "an OpenDocument file (.ods)", SAVE_AS);
        }
        if (zip.getEntry("[Content_Types].xml") == null && !source.extension().equals("xlsx")) {
            throw RefusedFormat.refusal(source, "a zip archive", "Unpack it, and name the data file inside.");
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
            boolean wellFormed = scan(in);
            in.transferTo(OutputStream.nullOutputStream());
            Damage.unless(
                    unpacked.read() < 0 && in.getChecksum().getValue() == entry.getCrc(), "a part fails its checksum");
            Damage.unless(wellFormed, "a part is not well-formed XML");
        }
    }

    /** Returns false for a broken sheet or list of strings. Pictures and the like need not be XML. */
    private boolean scan(InputStream in) throws Damage {
        String root = "";
        try {
            XMLStreamReader reader = xml.createXMLStreamReader(in);
            while (reader.hasNext()) {
                int event = reader.next();
                if (event == XMLStreamReader.START_ELEMENT) {
                    root = root.isEmpty() ? reader.getLocalName() : root;
                    roots.add(root);
                    visit(reader);
                } else if (event == XMLStreamReader.END_ELEMENT
                        && reader.getLocalName().equals("c")) {
                    uncalculated |= awaitsResult && root.equals("worksheet");
                    awaitsResult = false;
                }
            }
            return true;
        } catch (XMLStreamException e) {
            return !root.equals("worksheet") && !root.equals("sst");
        }
    }

    private void visit(XMLStreamReader element) throws XMLStreamException, Damage {
        switch (element.getLocalName()) {
            case "row" -> Failures.stopIfInterrupted();
            case "c" -> visitCell(element);
            case "f" -> awaitsResult = !cellType.equals("str") && !cellType.equals("inlineStr");
            case "v" -> visitValue(element.getElementText());
            case "si" -> sharedStrings++;
            case "calcPr" -> {
                String onLoad = element.getAttributeValue(null, "fullCalcOnLoad");
                uncalculated |= "1".equals(onLoad) || "true".equals(onLoad);
            }
            case "workbook" -> {
                if ("strict".equals(element.getAttributeValue(null, "conformance"))) {
                    throw RefusedFormat.refusal(reading.source(), "a Strict Open XML workbook", SAVE_AS);
                }
            }
            default -> {}
        }
    }

    private void visitCell(XMLStreamReader cell) throws Damage {
        awaitsResult = false;
        cellType = Objects.requireNonNullElse(cell.getAttributeValue(null, "t"), "n");
        if (cellType.equals("d")) {
            throw RefusedFormat.refusal(reading.source(), "a workbook with dates stored in ISO 8601", SAVE_AS);
        }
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
