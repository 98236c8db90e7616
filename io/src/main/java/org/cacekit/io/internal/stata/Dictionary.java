package org.cacekit.io.internal.stata;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.cacekit.io.internal.InputFile;
import org.cacekit.io.internal.ReadLimits;
import org.cacekit.io.internal.binary.Cursor;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.RefusedFormats;
import org.cacekit.io.internal.stata.DtaVariable.Storage;

/**
 * All that comes before the observations of a .dta file.
 *
 * @param width the bytes in one observation
 * @param dataStart the offset of the first observation; the file is known to hold them all
 */
record Dictionary(Release release, List<DtaVariable> variables, int observations, int width, long dataStart) {
    private static final int MAP_BYTES = 14 * 8;
    private static final int OLD_LABEL_AND_DATE_BYTES = 81 + 18;

    /** Reads the sections in order. The file's map of them is not needed, and some writers get it wrong. */
    static Dictionary read(Cursor in, InputFile source) throws IOException {
        Release release = readRelease(in, source);
        DtaSections sections = new DtaSections(in, release);
        sections.expect("</byteorder><K>");
        long count = in.unsigned(release.variableCountBytes());
        sections.expect("</K><N>");
        long observations = in.unsigned(release.observationCountBytes());
        skipRestOfHeader(sections);
        in.require(count, release.nameBytes());
        List<DtaVariable> variables = readVariables(sections, ReadLimits.columns(count, source.name()));
        skipCharacteristics(sections);
        sections.expect("<data>");
        int width = variables.stream().mapToInt(v -> v.storage().bytes()).sum();
        in.require(observations, width);
        return new Dictionary(release, variables, ReadLimits.rows(observations, source.name()), width, in.position());
    }

    long dataEnd() {
        return dataStart + (long) observations * width;
    }

    private static Release readRelease(Cursor in, InputFile source) throws IOException {
        Release release;
        boolean bigEndian;
        if (in.skipIf("<stata_dta>")) {
            String start = in.raw(44);
            Damage.unless(
                    start.matches("<header><release>1(1[7-9]|[2-9]\\d)</release><byteorder>[LM]SF"),
                    "its header has no version or byte order");
            release = new Release(Integer.parseInt(start.substring(17, 20)));
            bigEndian = start.endsWith("MSF");
        } else {
            release = new Release(in.int8());
            bigEndian = in.int8() == 1;
            in.skip(2);
        }
        if (!release.isReadable()) {
            throw RefusedFormats.refusal(
                    source,
                    "a Stata file of format " + release.number(),
                    release.isTagged()
                            ? "Drop its alias variables and save it again."
                            : "Save it again from Stata 6 or later, or with R's haven::write_dta.");
        }
        in.order(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        return release;
    }

    private static void skipRestOfHeader(DtaSections sections) throws IOException {
        Cursor in = sections.in();
        if (!sections.release().isTagged()) {
            in.skip(OLD_LABEL_AND_DATE_BYTES);
            return;
        }
        sections.expect("</N><label>");
        in.skip(in.unsigned(sections.release().isUnicode() ? 2 : 1));
        sections.expect("</label><timestamp>");
        in.skip(in.unsigned(1));
        sections.expect("</timestamp></header>");
        sections.skip("map", MAP_BYTES);
    }

    private static List<DtaVariable> readVariables(DtaSections sections, int count) throws IOException {
        Release release = sections.release();
        List<Storage> types = new ArrayList<>();
        sections.expect("<variable_types>");
        for (int i = 0; i < count; i++) {
            types.add(Storage.of((int) sections.in().unsigned(release.isTagged() ? 2 : 1), release));
        }
        sections.expect("</variable_types>");
        List<String> names = sections.texts("varnames", count, release.nameBytes());
        sections.skip("sortlist", (count + 1L) * release.variableCountBytes());
        List<String> formats = sections.texts("formats", count, release.formatBytes());
        List<String> labelSets = sections.texts("value_label_names", count, release.nameBytes());
        List<String> labels = sections.texts("variable_labels", count, release.variableLabelBytes());
        List<DtaVariable> variables = new ArrayList<>();
        int offset = 0;
        for (int i = 0; i < count; i++) {
            variables.add(new DtaVariable(
                    names.get(i), types.get(i), offset, formats.get(i), labels.get(i), labelSets.get(i)));
            offset += types.get(i).bytes();
        }
        return variables;
    }

    private static void skipCharacteristics(DtaSections sections) throws IOException {
        Cursor in = sections.in();
        if (sections.release().isTagged()) {
            sections.expect("<characteristics>");
            while (in.skipIf("<ch>")) {
                in.skip(in.unsigned(4));
                sections.expect("</ch>");
            }
            sections.expect("</characteristics>");
            return;
        }
        int lengthBytes = sections.release().characteristicLengthBytes();
        while (in.int8() != 0) {
            in.skip(in.unsigned(lengthBytes));
        }
        Damage.unless(in.unsigned(lengthBytes) == 0, "its list of characteristics has no end");
    }
}
