package org.cacekit.spark.internal.read;

import com.google.common.collect.AbstractIterator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.catalyst.InternalRow;
import org.cacekit.api.DataException;
import org.cacekit.api.data.Origin;
import org.cacekit.api.data.Step;
import org.cacekit.common.Names;
import org.cacekit.engine.source.Rows;
import org.cacekit.spark.internal.fold.Parcels;
import org.cacekit.spark.internal.fold.Partitions;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a partition's rows into small tables, and never within a group.
 *
 * @param groups the positions of the fields that tell a row's group, of which the first with a value counts
 * @param largestGroup the most rows that a group may have
 */
record Packer(String source, List<Field> fields, List<Integer> groups, int largestGroup)
        implements Partitions.Work<InternalRow> {
    /** The Spark setting that overrides {@link #defaultLargestGroup}. */
    static final String LARGEST_GROUP = "spark.cacekit.maxClusterRows";

    private static final int PIECE_ROWS = 16_384;
    private static final int PIECE_VALUES = 400_000;

    /** Returns the size of a cluster that a task with 1 GB of heap can hold, with all that is computed from it. */
    static int defaultLargestGroup(int columns) {
        return Math.min(200_000, 5_000_000 / columns);
    }

    @Override
    public Iterator<byte[]> on(Iterator<InternalRow> rows) {
        return new Cutter(this, rows);
    }

    private record Group(int field, Object value) {}

    /** Rows in Spark have no numbers. */
    record Unnumbered(String name, List<Step> steps) implements Origin {
        Unnumbered(String name) {
            this(name, List.of());
        }

        @Override
        public String place(int row) {
            return "";
        }
    }

    private static final class Cutter extends AbstractIterator<byte[]> {
        private final Packer packer;
        private final Iterator<InternalRow> rows;
        private final int pieceRows;
        private final Piece piece;
        private @Nullable Group group;
        private int groupRows;

        Cutter(Packer packer, Iterator<InternalRow> rows) {
            this.packer = packer;
            this.rows = rows;
            pieceRows = Math.min(PIECE_ROWS, Math.max(1024, PIECE_VALUES / packer.fields.size()));
            piece = new Piece(packer.fields, new Unnumbered(packer.source));
        }

        @Override
        protected byte @Nullable [] computeNext() {
            while (rows.hasNext()) {
                // Spark reuses the row, so it is copied before the next is asked for.
                InternalRow row = rows.next();
                boolean startsGroup = enter(row);
                byte[] full = startsGroup && piece.size() >= pieceRows ? Parcels.of(Rows.all(piece.take())) : null;
                piece.add(row);
                if (full != null) {
                    return full;
                }
            }
            return piece.size() > 0 ? Parcels.of(Rows.all(piece.take())) : endOfData();
        }

        /** Counts a row to its group, and tells whether it is the first. */
        private boolean enter(InternalRow row) {
            Group own = groupOf(row);
            groupRows = own != null && own.equals(group) ? groupRows + 1 : 1;
            group = own;
            if (own != null && groupRows > packer.largestGroup) {
                throw tooLarge(own);
            }
            return groupRows == 1;
        }

        private @Nullable Group groupOf(InternalRow row) {
            for (int at : packer.groups) {
                if (!row.isNullAt(at)) {
                    // A position past the fields holds the text of a whole block.
                    boolean text =
                            at == packer.fields.size() || packer.fields.get(at).isText();
                    return new Group(at, text ? row.getString(at) : Double.valueOf(row.getDouble(at)));
                }
            }
            return null;
        }

        private DataException tooLarge(Group large) {
            String value = large.value instanceof Double number ? Names.number(number) : large.value.toString();
            return new DataException(String.format(
                    Locale.ROOT,
                    "%s: %s %s has more than %,d rows, the most that a task holds at once. Raise %s, with 5 KB of"
                            + " executor memory per core for each row, or analyse a random sample of its people.",
                    Names.printable(packer.source),
                    large.field == packer.fields.size() ? "block" : "cluster",
                    Names.quote(value),
                    packer.largestGroup,
                    LARGEST_GROUP));
        }
    }
}
