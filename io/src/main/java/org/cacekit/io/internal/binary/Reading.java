package org.cacekit.io.internal.binary;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;
import org.cacekit.io.internal.InputFile;
import org.cacekit.io.internal.Overrides;
import org.cacekit.io.internal.ReadFailures;
import org.cacekit.io.internal.ReadLimits;
import org.jspecify.annotations.Nullable;

/** One reading of a file: what was asked for, what must be closed after it, and what the user is to be told. */
public final class Reading implements Closeable {
    private final InputFile source;
    private final Overrides options;
    private final Deque<Closeable> opened = new ArrayDeque<>();
    private final Map<String, Warning> warnings = new LinkedHashMap<>();
    private @Nullable String guessedName;
    private int mostRows = Integer.MAX_VALUE;

    Reading(InputFile source, Overrides options) {
        this.source = source;
        this.options = options;
    }

    /** Returns the input. */
    public InputFile source() {
        return source;
    }

    /** Returns the user's options. */
    public Overrides options() {
        return options;
    }

    /** Returns the number of rows after which filling stops. Only a sample has a limit. */
    public int mostRows() {
        return mostRows;
    }

    /** Tells whether only the first rows of columns that nobody asked for are read, so that a bad cell is no fault. */
    public boolean isSample() {
        return mostRows < Integer.MAX_VALUE;
    }

    /** Throws the refusal of a column, unless this is a sample, in which the column is left empty. */
    public void passOver(StoredField field, long rows, DataException refusal) {
        if (!isSample()) {
            throw refusal;
        }
        for (long row = 0; row < rows; row++) {
            field.addMissing();
        }
    }

    void sampleOnly(int rows) {
        mostRows = rows;
    }

    /** Returns its argument, which is closed when the reading ends. */
    public <T extends Closeable> T own(T resource) {
        opened.push(resource);
        return resource;
    }

    /** Returns a new cursor at the start of the input. */
    public Cursor cursor() throws IOException {
        return own(new Cursor(source.path()));
    }

    /** Tells the user something, once for each code, in words that go on from the file's name. */
    public void warn(String code, String remark) {
        warn(new Warning(code, source.name() + " " + remark));
    }

    /** Tells the user something, once for each code. */
    public void warn(Warning warning) {
        warnings.putIfAbsent(warning.code(), warning);
    }

    /** Tells whether there is a warning with a code. */
    public boolean hasWarned(String code) {
        return warnings.containsKey(code);
    }

    /** Returns a refusal in words that go on from the file's name. */
    public DataException refuse(String problem) {
        return new DataException(source.name() + " " + problem);
    }

    /** Returns the refusal of one cell. */
    public DataException refuse(String place, StoredField field, String problem) {
        return ReadFailures.inCell(source.name(), place, field.name(), problem);
    }

    /** Refuses a count of unpacked bytes that is out of proportion to the file. */
    public void requireUnpacked(long bytes) {
        ReadLimits.require(
                bytes, ReadLimits.unpackedBytes(source.size()), "unpacked bytes for a file of its size", source.name());
    }

    /** Refuses the length of a value that is too long to be data. */
    public void requireValueLength(long bytes) {
        ReadLimits.require(bytes, ReadLimits.FIELD_BYTES, "bytes in one value", source.name());
    }

    /** Notes a name whose encoding is a guess. */
    void noteGuessedName(String name) {
        guessedName = name;
    }

    /** Returns the position of a column. If there is none, the reason may be the encoding of the names. */
    int indexOfColumn(String wanted, List<String> names) {
        try {
            return Table.indexOfColumn(wanted, names, source.name());
        } catch (OptionException e) {
            if (guessedName == null) {
                throw e;
            }
            throw new OptionException(e.getMessage() + " If " + Names.quote(guessedName)
                    + " is garbled, name the file's encoding with --encoding.");
        }
    }

    List<Warning> warnings() {
        return List.copyOf(warnings.values());
    }

    @Override
    public void close() throws IOException {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
    }
}
