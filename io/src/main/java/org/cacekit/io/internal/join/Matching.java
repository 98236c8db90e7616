package org.cacekit.io.internal.join;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.cacekit.api.DataException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Origin;
import org.cacekit.common.Indices;
import org.cacekit.common.Names;
import org.cacekit.io.internal.ColumnCopies;
import org.cacekit.io.internal.RowGroups;
import org.cacekit.io.internal.join.KeyPart.Rule;

/** Finds the partner of each row of the main file in a joined file. A row that lacks part of its key has none. */
public final class Matching {
    final Keys main;
    final Keys joined;
    final List<KeyPart> key;

    private final int[] partners;
    private final int[] unused;
    private final boolean onePerPartner;

    /** The columns of the key in one of the two files. */
    public record Keys(List<Column> columns, Origin origin) {
        int rows() {
            return columns.get(0).size();
        }

        /** Returns a row's key with its place: "'0042' (line 7 of endline.csv)". */
        String cite(int row) {
            return text(row) + " (" + origin.place(row) + " of " + origin.name() + ")";
        }

        String text(int row) {
            return Names.quote(
                    columns.stream().map(column -> KeyPart.text(column, row)).collect(Collectors.joining(":")));
        }

        private List<Column> only(int[] rows) {
            return columns.stream()
                    .map(column -> ColumnCopies.withoutUnusedLevels(column.pick(rows)))
                    .toList();
        }
    }

    /**
     * Matches the rows.
     *
     * @throws DataException if a key repeats in the joined file, some would match only as numbers, or none matches
     */
    public Matching(List<KeyPart> key, Keys main, Keys joined) {
        this.key = key;
        this.main = main;
        this.joined = joined;
        RowGroups groups = groups(key, joined.columns, main.columns);
        int[] rowOfGroup = firstRows(groups, joined.rows());
        partners = new int[main.rows()];
        boolean[] used = new boolean[joined.rows()];
        boolean shared = false;
        for (int row = 0; row < partners.length; row++) {
            int group = groups.of(used.length + row);
            int partner = group == RowGroups.NONE ? RowGroups.NONE : rowOfGroup[group];
            partners[row] = partner;
            if (partner != RowGroups.NONE) {
                shared |= used[partner];
                used[partner] = true;
            }
        }
        onePerPartner = !shared;
        unused = Indices.where(used.length, row -> !used[row]);
        for (int row = 0; row < used.length; row++) {
            if (groups.of(row) != RowGroups.NONE && rowOfGroup[groups.of(row)] != row) {
                throw repeated(rowOfGroup[groups.of(row)], row);
            }
        }
        refuseIfOnlyNumbersMatch();
        refuseIfNoneMatches();
    }

    /** Returns the joined file's row for a row of the main file, or -1. */
    public int partner(int row) {
        return partners[row];
    }

    /** Returns a column of the joined file with the rows of the main one. */
    public Column align(Column column) {
        return ColumnCopies.withoutUnusedLevels(column.pick(partners));
    }

    /** Returns the first row with a partner in which an earlier column and an aligned one differ, or -1. */
    public int firstDifference(Column earlier, Column aligned) {
        return IntStream.range(0, partners.length)
                .filter(row -> partners[row] != RowGroups.NONE && !agree(earlier, aligned, row))
                .findFirst()
                .orElse(-1);
    }

    int[] unmatchedInMain() {
        return Indices.where(partners.length, row -> partners[row] == RowGroups.NONE);
    }

    int[] unmatchedInJoined() {
        return unused.clone();
    }

    /** Tells whether no two rows have the same partner, as when the joined file lists people and not schools. */
    boolean isOneToOne() {
        return onePerPartner;
    }

    /** Cites two rows with no partner that would be each other's under another key, if there are any. */
    Optional<String> nearMiss(List<KeyPart> otherKey) {
        int[] alone = unmatchedInMain();
        RowGroups groups = groups(otherKey, joined.only(unused), main.only(alone));
        int[] rowOfGroup = firstRows(groups, unused.length);
        for (int i = 0; i < alone.length; i++) {
            int group = groups.of(unused.length + i);
            if (group != RowGroups.NONE && rowOfGroup[group] != RowGroups.NONE) {
                return Optional.of(main.cite(alone[i]) + " and " + joined.cite(unused[rowOfGroup[group]]));
            }
        }
        return Optional.empty();
    }

    private static RowGroups groups(List<KeyPart> key, List<Column> first, List<Column> second) {
        return IntStream.range(0, key.size())
                .mapToObj(part -> key.get(part).groups(first.get(part), second.get(part)))
                .reduce(RowGroups::within)
                .orElseThrow();
    }

    /** Returns the first row of each group among so many rows, or -1. */
    private static int[] firstRows(RowGroups groups, int rows) {
        int[] first = new int[groups.count()];
        Arrays.fill(first, RowGroups.NONE);
        for (int row = rows - 1; row >= 0; row--) {
            if (groups.of(row) != RowGroups.NONE) {
                first[groups.of(row)] = row;
            }
        }
        return first;
    }

    private static boolean agree(Column first, Column second, int row) {
        if (first.isMissing(row) || second.isMissing(row)) {
            return first.isMissing(row) == second.isMissing(row);
        }
        if (first instanceof NumberColumn a && second instanceof NumberColumn b) {
            boolean single = (a.isSinglePrecision() || b.isSinglePrecision()) && a.get(row) != Math.rint(a.get(row));
            return single ? (float) a.get(row) == (float) b.get(row) : a.get(row) == b.get(row);
        }
        return KeyPart.text(first, row).equals(KeyPart.text(second, row));
    }

    private DataException repeated(int first, int second) {
        Origin origin = joined.origin;
        return new DataException(origin.name() + " has the key " + joined.text(first) + " twice, in "
                + origin.place(first) + " and " + origin.place(second) + ". A joined file needs one row for each "
                + Names.quote(KeyPart.write(key)) + ". Remove one of the rows, add a column to the key, as in"
                + " school:pupil, or make this file the main one.");
    }

    private void refuseIfOnlyNumbersMatch() {
        nearMiss(settled(Rule.NUMBER)).ifPresent(rows -> {
            throw new DataException("The keys " + rows + " are the same number, but are not written alike."
                    + " If they are one id, write the key of --join as "
                    + Names.quote(KeyPart.write(settled(Rule.NUMBER)))
                    + ". If they are two, write it as " + Names.quote(KeyPart.write(settled(Rule.TEXT))) + ".");
        });
    }

    /** Returns the key with a rule for those of its parts that the user has left open. */
    private List<KeyPart> settled(Rule rule) {
        return key.stream()
                .map(part -> part.rule() == Rule.ID ? part.with(rule) : part)
                .toList();
    }

    private void refuseIfNoneMatches() {
        if (unused.length == joined.rows() && joined.rows() > 0 && main.rows() > 0) {
            throw new DataException("No row of " + main.origin.name() + " has a partner in " + joined.origin.name()
                    + ". Their first keys are " + main.cite(0) + " and " + joined.cite(0)
                    + ". Check that " + Names.quote(KeyPart.write(key)) + " holds the same ids in both.");
        }
    }
}
