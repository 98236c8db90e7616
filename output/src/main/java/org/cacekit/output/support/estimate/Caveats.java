package org.cacekit.output.support.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Provenance;
import org.cacekit.api.result.Warning;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Naming;
import org.cacekit.output.support.WarningLines;
import org.cacekit.output.support.Words;

/** The sentences that say why some numbers carry a dagger. */
public record Caveats(Provenance provenance) {
    private static final int MOST_NAMES = 4;

    /** Returns a line for each kind of caveat that doubts one of the effects shown of some analyses. */
    public List<String> under(List<Analysis> analyses, Function<Analysis, List<Effect>> shown) {
        return marked(WarningLines.of(
                analyses,
                analysis -> about(analysis.warnings(), shown.apply(analysis)),
                new Naming(provenance)::brief));
    }

    /** Does the same for the warnings of one analysis. */
    public static List<String> under(List<Warning> warnings, List<Effect> shown) {
        return marked(WarningLines.of(List.of(warnings), all -> about(all, shown), all -> ""));
    }

    /** Returns every caveat, for a reader who is not looking at a table. */
    public List<String> all(List<Analysis> analyses) {
        List<String> lines = new ArrayList<>(WarningLines.of(
                analyses,
                analysis ->
                        analysis.warnings().stream().filter(Warning::isCaveat).toList(),
                new Naming(provenance)::brief));
        skipped().ifPresent(lines::add);
        return lines;
    }

    /** Says that the checks did not run, if so, since a table without daggers would otherwise pass for a checked one. */
    public Optional<String> skipped() {
        return provenance.specification().checks()
                ? Optional.empty()
                : Optional.of("The checks were skipped (--checks off), so caveats may be missing.");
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
