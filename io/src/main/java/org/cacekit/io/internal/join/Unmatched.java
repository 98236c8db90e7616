package org.cacekit.io.internal.join;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.Join;
import org.cacekit.api.data.Origin;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;
import org.cacekit.io.internal.RowGroups;
import org.cacekit.io.internal.join.KeyPart.Rule;
import org.cacekit.io.internal.join.Matching.Keys;
import org.jspecify.annotations.Nullable;

/** Counts the rows of a join that have no partner, and words the warnings about them. */
public final class Unmatched {
    /** A column with more values is no assignment, and the analysis will say so. */
    private static final int MOST_ARMS = 50;

    private final Matching matching;
    private final Join join;

    /**
     * Counts the rows.
     *
     * @param mainArms the assignment of the main file's rows, if it is known
     * @param joinedArms that of the joined file's rows, if that file holds it
     */
    public Unmatched(
            Matching matching, @Nullable String assignment, @Nullable Column mainArms, @Nullable Column joinedArms) {
        this.matching = matching;
        Origin origin = matching.joined.origin();
        join = new Join(
                KeyPart.write(matching.key),
                origin.name(),
                origin.sha256().orElse(null),
                assignment,
                side(matching.main, matching.unmatchedInMain(), mainArms),
                side(matching.joined, matching.unmatchedInJoined(), joinedArms));
    }

    /** Returns the counts. */
    public Join counts() {
        return join;
    }

    /** Returns a warning for each of the two files that has such rows. */
    public List<Warning> warnings() {
        String main = matching.main.origin().name();
        List<Warning> warnings = new ArrayList<>();
        if (join.main().unmatched() > 0) {
            String loosely = matching.nearMiss(matching.key.stream()
                            .map(part -> part.with(Rule.LOOSE))
                            .toList())
                    .map(rows -> " The keys " + rows + " differ only in case or spacing. If they are one id, write"
                            + " them alike.")
                    .orElse("");
            warnings.add(new Warning(
                    "join-unmatched",
                    count(join.main(), matching.main, matching.unmatchedInMain(), join.input())
                            + " Such rows stay, and lack that file's columns." + loosely));
        }
        if (join.joined().unmatched() > 0) {
            String count = count(join.joined(), matching.joined, matching.unmatchedInJoined(), main);
            String remedy = matching.isOneToOne()
                    ? "make " + join.input() + " the main file, and join " + main + " to it."
                    : "the main file should list everyone who was assigned, with " + main + " joined to it.";
            boolean assigned = join.joined().unmatchedByArm().values().stream().anyMatch(rows -> rows > 0);
            warnings.add(
                    assigned
                            ? new Warning(
                                    "join-attrition",
                                    count + " They were assigned, so they are attrition, which the results do not"
                                            + " count. To count it, " + remedy)
                            : new Warning(
                                    "join-unmatched",
                                    count + " Such rows are not used. If they were in the trial, they are attrition:"
                                            + " to count it, " + remedy));
        }
        return warnings;
    }

    private static Join.Side side(Keys keys, int[] unmatched, @Nullable Column arms) {
        Map<String, Long> byArm = new HashMap<>();
        RowGroups groups = arms == null ? null : RowGroups.of(List.of(arms), arms.size());
        if (arms != null && groups != null && groups.count() <= MOST_ARMS) {
            long[] counts = new long[groups.count()];
            for (int row : unmatched) {
                if (!arms.isMissing(row)) {
                    counts[groups.of(row)]++;
                }
            }
            for (int row = 0; byArm.size() < counts.length && row < arms.size(); row++) {
                if (!arms.isMissing(row)) {
                    byArm.put(arms.text(row), counts[groups.of(row)]);
                }
            }
        }
        return new Join.Side(keys.rows(), unmatched.length, byArm);
    }

    private String count(Join.Side side, Keys keys, int[] unmatched, String other) {
        List<String> arms = new ArrayList<>();
        side.unmatchedByArm()
                .forEach((arm, rows) ->
                        arms.add(String.format(Locale.ROOT, "%,d with %s = %s", rows, join.assignment(), arm)));
        long inArms = side.unmatchedByArm().values().stream()
                .mapToLong(Long::longValue)
                .sum();
        if (inArms < side.unmatched()) {
            arms.add(String.format(Locale.ROOT, "%,d with no assignment", side.unmatched() - inArms));
        }
        int first = unmatched[0];
        boolean keyless = keys.columns().stream().anyMatch(column -> column.isMissing(first));
        return String.format(
                Locale.ROOT,
                "%,d of the %s of %s %s no partner in %s%s. %s in %s, %s.",
                side.unmatched(),
                Names.rows(side.rows()),
                keys.origin().name(),
                side.unmatched() == 1 ? "has" : "have",
                other,
                inArms == 0 ? "" : arms.stream().map(Names::printable).collect(Collectors.joining(", ", " (", ")")),
                side.unmatched() == 1 ? "It is" : "The first is",
                keys.origin().place(first),
                keyless ? "where the key is missing" : "with the key " + keys.text(first));
    }
}
