package org.cacekit.output.support.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.WarningLines;
import org.cacekit.output.support.Words;

/** The sentences that say why some numbers carry a dagger. */
public final class Caveats {
    private static final int MOST_NAMES = 4;

    private Caveats() {}

    /** Returns a line for each kind of caveat that doubts one of the effects shown of a table's rows. */
    public static List<String> under(ResultsTable table, Function<ResultsTable.Row, List<Effect>> shown) {
        return marked(table.lines(row -> about(row.analysis().warnings(), shown.apply(row))));
    }

    /** Does the same for the warnings of one analysis. */
    public static List<String> under(List<Warning> warnings, List<Effect> shown) {
        return marked(WarningLines.of(List.of(warnings), all -> about(all, shown), all -> ""));
    }

    /** Returns every caveat, for a reader who is not looking at a table. */
    public static List<String> all(ResultsTable table) {
        List<String> lines = new ArrayList<>(table.lines(row ->
                row.analysis().warnings().stream().filter(Warning::isCaveat).toList()));
        lines.addAll(skipped(table));
        return lines;
    }

    /** Says that the checks did not run, if so, since a table without daggers would otherwise pass for a checked one. */
    public static Optional<String> skipped(Specification spec) {
        return spec.checks()
                ? Optional.empty()
                : Optional.of("The checks were skipped (--checks off), so caveats may be missing.");
    }

    /** Says of which rows the checks were skipped, if of any. */
    public static List<String> skipped(ResultsTable table) {
        return table.lines(row -> skipped(row.view().spec()).map(text -> new Warning("checks-off", text)).stream()
                .toList());
    }

    /** A caveat names its effects where other effects have daggers too, unless its message does so already. */
    private static List<Warning> about(List<Warning> warnings, List<Effect> shown) {
        long daggers = shown.stream().filter(Effect::isDoubted).count();
        List<Warning> caveats = new ArrayList<>();
        for (Warning warning : warnings) {
            List<Effect> doubted =
                    shown.stream().filter(effect -> effect.isDoubtedBy(warning)).toList();
            if (!doubted.isEmpty()) {
                boolean clear = doubted.size() >= daggers
                        || doubted.stream().allMatch(effect -> warning.message().contains(effect.id()));
                caveats.add(
                        new Warning(warning.code(), (clear ? "" : "For " + names(doubted) + ": ") + warning.message()));
            }
        }
        return caveats;
    }

    private static List<String> marked(List<String> lines) {
        return lines.stream().map(line -> Figures.DAGGER + " " + line).toList();
    }

    private static String names(List<Effect> effects) {
        List<String> labels = effects.stream().map(Effect::label).toList();
        return labels.size() <= MOST_NAMES
                ? Words.list(labels)
                : String.join(", ", labels.subList(0, MOST_NAMES - 1)) + " and " + (labels.size() - MOST_NAMES + 1)
                        + " more";
    }
}
