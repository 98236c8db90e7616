package org.cacekit.io.internal.excel;

import com.fasterxml.aalto.stax.OutputFactoryImpl;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.cacekit.common.Workers;
import org.cacekit.io.internal.InputFile;

/**
 * Copies a workbook into the dialect that fastexcel reads. That library fails on a cell that holds a date in ISO 8601,
 * which here becomes marked text, and on the namespace by which Strict Open XML links sheets to their parts. It also
 * takes the number format of a conditional style for the cells' own format with that id, so those are renamed.
 */
final class PlainCopy {
    /** Starts the text of such a date. Unicode reserves it for a program's own use, and XML can hold it. */
    static final String DATE_MARK = Character.toString(0xfdd0);

    private static final String LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    private PlainCopy() {}

    /** Returns a temporary copy, in which the named parts are rewritten. */
    static Path of(InputFile source, Set<String> rewritten) throws IOException {
        Path copy = source.temporaryFile();
        try (ZipFile zip = ZipFile.builder().setPath(source.path()).get();
                ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
            out.setLevel(Deflater.BEST_SPEED);
            for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                try (InputStream in = zip.getInputStream(entry)) {
                    if (rewritten.contains(entry.getName())) {
                        rewrite(Inspection.parser(in), out);
                    } else {
                        in.transferTo(out);
                    }
                }
            }
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
        return copy;
    }

    /** The library knows elements by their local names, so their namespaces are dropped. */
    private static void rewrite(XMLStreamReader in, OutputStream bytes) throws XMLStreamException {
        XMLStreamWriter out = new OutputFactoryImpl().createXMLStreamWriter(bytes, "UTF-8");
        boolean date = false;
        boolean conditional = false;
        while (in.hasNext()) {
            switch (in.next()) {
                case XMLStreamConstants.START_ELEMENT -> {
                    Workers.stopIfInterrupted();
                    String name = in.getLocalName();
                    date = name.equals("c") ? "d".equals(in.getAttributeValue(null, "t")) : date;
                    conditional |= name.equals("dxfs");
                    out.writeStartElement(conditional && name.equals("numFmt") ? "unused" : name);
                    copyAttributes(in, out, date && name.equals("c"));
                    if (date && name.equals("v")) {
                        String text = in.getElementText().strip();
                        out.writeCharacters(text.isEmpty() ? "" : DATE_MARK + text);
                        out.writeEndElement();
                    }
                }
                case XMLStreamConstants.END_ELEMENT -> out.writeEndElement();
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> out.writeCharacters(in.getText());
                default -> {}
            }
        }
        out.flush();
    }

    private static void copyAttributes(XMLStreamReader in, XMLStreamWriter out, boolean dateCell)
            throws XMLStreamException {
        for (int i = 0; i < in.getAttributeCount(); i++) {
            String name = in.getAttributeLocalName(i);
            if (in.getAttributeName(i).getNamespaceURI().isEmpty()) {
                out.writeAttribute(name, dateCell && name.equals("t") ? "str" : in.getAttributeValue(i));
            } else if (name.equals("id") && in.getLocalName().equals("sheet")) {
                out.writeNamespace("r", LINKS);
                out.writeAttribute("r", LINKS, name, in.getAttributeValue(i));
            }
        }
    }
}
