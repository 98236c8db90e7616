package org.cacekit.api.data;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;
import org.jspecify.annotations.Nullable;

/** Immutable, named columns of equal length. */
public final class Table implements Serializable {
    private static final long serialVersionUID = 1L;

    private final List<Column> columns;
    private final List<String> names;
    private final Origin origin;
    private final List<Warning> warnings;

    private Table(Builder builder) {
        columns = List.copyOf(builder.columns);
        names = columns.stream().map(Column::name).toList();
        origin = builder.origin;
        warnings = List.copyOf(builder.warnings);
        for (Column column : columns) {
            if (column.size() != rows()) {
                throw new DataException("Column " + Names.quote(column.name()) + " has " + column.size() + " rows, but "
                        + Names.quote(names.get(0)) + " has " + rows() + ". Give all columns one length.");
            }
        }
    }

    /** Starts an empty table. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the number of rows. */
    public int rows() {
        return columns.isEmpty() ? 0 : columns.get(0).size();
    }

    /** Returns the columns in order. */
    public List<Column> columns() {
        return columns;
    }

    /** Returns the columns' names in order. */
    public List<String> names() {
        return names;
    }

    /**
     * Returns the column of this name or, failing that, the one whose name differs only in case and spacing.
     *
     * @throws OptionException if there is none
     * @throws DataException if there are two
     */
    public Column column(String name) {
        int at = names.indexOf(name);
        boolean unique = at >= 0 && at == names.lastIndexOf(name);
        return columns.get(unique ? at : indexOfColumn(name, names, origin.name()));
    }

    /** Returns where the table came from. */
    public Origin origin() {
        return origin;
    }

    /** Returns what its reader wants the user to know. Every analysis of the table repeats these. */
    public List<Warning> warnings() {
        return warnings;
    }

    /** Collects the parts of a table. */
    public static final class Builder {
        private final List<Column> columns = new ArrayList<>();
        private final List<Warning> warnings = new ArrayList<>();
        private Origin origin = Origin.named("the data");

        private Builder() {}

        /** Adds a copy of some numbers, in which NaN is missing. */
        public Builder numbers(String name, double... values) {
            return add(NumberColumn.of(name, values));
        }

        /** Adds text, in which null and the empty string are missing. */
        public Builder text(String name, @Nullable String... values) {
            return add(TextColumn.of(name, values));
        }

        /** Adds a column. */
        public Builder add(Column column) {
            columns.add(column);
            return this;
        }

        /** Says where the table came from. */
        public Builder origin(Origin source) {
            origin = source;
            return this;
        }

        /** Adds something that the user should know about how the data were read. */
        public Builder warn(Warning warning) {
            warnings.add(warning);
            return this;
        }

        /**
         * Returns the table.
         *
         * @throws DataException if the columns differ in length
         */
        public Table build() {
            return new Table(this);
        }
    }

    /**
     * Returns the position of a column in a file's header, by the rule of {@link #column}.
     *
     * @param source what to call the file in a message
     * @throws OptionException if there is none, naming the nearest
     * @throws DataException if there are two
     */
    public static int indexOfColumn(String wanted, List<String> header, String source) {
        int[] found = positions(header, wanted::equals);
        if (found.length == 0) {
            String folded = Names.fold(wanted);
            found = positions(header, name -> Names.fold(name).equals(folded));
        }
        if (found.length == 0) {
            throw new OptionException(source + " has no column " + Names.quote(wanted) + ". "
                    + header.stream()
                            .filter(name -> Names.fold(name).startsWith(Names.fold(wanted) + ","))
                            .findFirst()
                            .map(name -> "In a list, write " + Names.quote("`" + name + "`") + " with its backticks.")
                            .orElseGet(() -> Names.suggest(wanted, header)));
        }
        if (found.length > 1) {
            throw new DataException(source + ": columns " + (found[0] + 1) + " and " + (found[1] + 1)
                    + " are both named " + Names.quote(wanted) + ". Rename one of them.");
        }
        return found[0];
    }

    private static int[] positions(List<String> header, Predicate<String> matches) {
        return IntStream.range(0, header.size())
                .filter(i -> matches.test(header.get(i)))
                .toArray();
    }
}
