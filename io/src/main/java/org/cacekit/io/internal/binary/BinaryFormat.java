package org.cacekit.io.internal.binary;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.cacekit.api.CacekitException;
import org.cacekit.api.DataException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.common.ClusterCandidates;
import org.cacekit.common.Workers;
import org.cacekit.io.internal.ClusterSearch;
import org.cacekit.io.internal.Contents;
import org.cacekit.io.internal.FileFormat;
import org.cacekit.io.internal.Flag;
import org.cacekit.io.internal.InputFile;
import org.cacekit.io.internal.Overrides;
import org.cacekit.io.internal.Places;
import org.cacekit.io.internal.ReadFailures;

/** The steps that are the same in every binary format: find the columns, fill them, type them, and word failures. */
public record BinaryFormat(String description, Set<Flag> flags, Opener opener) implements FileFormat {
    /** What differs between the formats. */
    public interface Opener {
        /**
         * Opens the input as far as its column names.
         *
         * @param wanted the names of the columns in use; may be empty
         */
        StoredTable open(Reading reading, Set<String> wanted) throws IOException;
    }

    @Override
    public List<String> header(InputFile source, Set<String> expected, Overrides options) throws IOException {
        try (Reading reading = new Reading(source, options)) {
            return guarded(reading, () -> opener.open(reading, expected).names());
        }
    }

    @Override
    public Contents read(InputFile source, Map<String, ColumnUse> columns, Overrides options) throws IOException {
        try (Reading reading = new Reading(source, options)) {
            StoredTable dataset = guarded(reading, () -> opener.open(reading, columns.keySet()));
            List<String> names = dataset.names();
            List<StoredField> fields = new ArrayList<>();
            columns.forEach((name, use) -> fields.add(
                    new StoredField(reading.indexOfColumn(name, names), name, use, names, options, source.name())));
            Places places = guarded(reading, () -> dataset.fill(fields));
            return StoredField.finish(fields, source.name(), places).withWarnings(reading.warnings());
        }
    }

    @Override
    public Map<String, List<String>> sample(InputFile source, List<String> read, List<String> wanted, Overrides options)
            throws IOException {
        try (Reading reading = new Reading(source, options)) {
            StoredTable dataset = guarded(reading, () -> opener.open(reading, Set.copyOf(read)));
            List<String> names = dataset.names();
            List<StoredField> fields = new ArrayList<>();
            ClusterSearch.toSample(names, read, wanted, source.name())
                    .forEach((name, at) ->
                            fields.add(new StoredField(at, name, ColumnUse.IDENTIFIER, names, options, source.name())));
            Map<String, List<String>> sample = new LinkedHashMap<>();
            if (!fields.isEmpty()) {
                reading.sampleOnly(ClusterCandidates.sampleSize(fields.size()));
                Places places = guarded(reading, () -> dataset.fill(fields));
                for (Column column :
                        StoredField.finish(fields, source.name(), places).columns()) {
                    sample.put(column.name(), ClusterCandidates.sample(column::text, column.size()));
                }
            }
            return sample;
        }
    }

    /** The libraries answer a damaged file with whatever unchecked exception it happens to cause. */
    private <T> T guarded(Reading reading, Step<T> step) {
        try {
            return step.run();
        } catch (CacekitException | CancellationException e) {
            throw e;
        } catch (FileSystemException e) {
            throw ReadFailures.of(reading.source().name(), e);
        } catch (IOException | RuntimeException | StackOverflowError e) {
            Workers.stopIfInterrupted();
            throw new DataException(
                    reading.source().name() + " is truncated or corrupt: " + detail(e) + ". Copy or export it again.",
                    e);
        }
    }

    private String detail(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Damage) {
                return String.valueOf(cause.getMessage());
            }
            if (cause instanceof CacekitException refusal) {
                throw refusal;
            }
        }
        return "it cannot be read as " + description();
    }

    private interface Step<T> {
        T run() throws IOException;
    }
}
