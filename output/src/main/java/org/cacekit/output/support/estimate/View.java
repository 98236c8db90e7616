package org.cacekit.output.support.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.cacekit.diagnostics.selection.SelectedModels;
import org.cacekit.output.support.Naming;

/**
 * Results, and what a reader is shown of them.
 *
 * @param plugins the ids of estimators that plug-ins brought
 * @param selected what the lasso chose for each outcome, if it ran
 */
public record View(Results results, Set<String> plugins, List<SelectedModels> selected) {
    private static final int FIRST_PLUGIN_RANK = 1000;

    public static View of(Results results, List<Estimator> known, List<SelectedModels> selected) {
        return new View(
                results,
                known.stream()
                        .filter(estimator -> estimator.rank() >= FIRST_PLUGIN_RANK)
                        .map(Estimator::id)
                        .collect(Collectors.toSet()),
                selected);
    }

    public Specification spec() {
        return results.provenance().specification();
    }

    public Naming naming() {
        return new Naming(results.provenance());
    }

    /** Names what p-values are adjusted across, such as "the arms", if they are. */
    public Optional<String> family() {
        List<String> parts = new ArrayList<>();
        if (spec().outcomes().size() > 1) {
            parts.add("outcomes");
        }
        if (results.analyses().stream().anyMatch(analysis -> analysis.arm() != null)) {
            parts.add("arms");
        }
        return parts.isEmpty() ? Optional.empty() : Optional.of("the " + String.join(" and ", parts));
    }

    /** Returns the effects that are shown without {@code --details}: the main ones, those named, and plug-ins. */
    List<Effect> chosen(Analysis analysis) {
        return Effect.of(Stream.concat(analysis.estimates().stream(), analysis.strata().stream())
                .filter(estimate -> isChosen(estimate.estimator()))
                .toList());
    }

    List<Unavailable> chosenButUnavailable(Analysis analysis) {
        return analysis.unavailable().stream()
                .filter(entry -> isChosen(entry.estimator()))
                .toList();
    }

    private boolean isChosen(String id) {
        return !spec().estimators().isEmpty() || Naming.MAIN.contains(id) || plugins.contains(id);
    }
}
