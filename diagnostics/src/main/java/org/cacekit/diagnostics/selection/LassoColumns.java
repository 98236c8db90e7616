package org.cacekit.diagnostics.selection;

import java.util.List;
import java.util.stream.Stream;
import org.cacekit.api.DataException;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Evaluation;
import org.cacekit.api.equations.GroupEffect;
import org.cacekit.api.equations.Quantity;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Names;
import org.cacekit.engine.model.Study;

/** The numbers that the lassos read from a study: its columns, under the whole design weight. */
final class LassoColumns {
    /** With more block effects than this, the outcome's lasso centres within blocks instead of holding an indicator for each. */
    private static final int MOST_INDICATORS = 500;

    private final Study study;
    private final Fit fit;
    private final Quantity d;
    private final boolean centres;

    /**
     * Fits any response models.
     *
     * @throws DataException if one gives no weights
     */
    LassoColumns(Study study) {
        this.study = study;
        d = study.trial().designWeight();
        fit = study.trial().solve(Stacks.behind(d));
        Stacks.behind(d).stream()
                .flatMap(block -> fit.defect(block).stream())
                .findFirst()
                .ifPresent(reason -> {
                    throw new DataException(
                            "No covariates can be selected for " + Names.quote(study.outcome()) + ": " + reason + ".");
                });
        centres = study.columns().absorbs() && study.columns().blockEffects().size() > MOST_INDICATORS;
    }

    /** Returns the columns that the design puts in a model: assignment and block effects, for the outcome alone. */
    List<String> ofDesign(Model model) {
        return model == Model.OUTCOME
                ? Stream.concat(
                                Stream.of(TrialColumns.TREATED),
                                (centres
                                                ? study.columns().unabsorbedEffects()
                                                : study.columns().blockEffects())
                                        .stream().map(Regressor::column))
                        .toList()
                : List.of();
    }

    /** Returns a column of a batch as a model reads it. */
    double[] values(Model model, Batch batch, String name) {
        Evaluation at = new Evaluation(batch, fit.solution().parameters(), fit.backend());
        Quantity x = Quantity.column(name);
        if (name.equals(TrialColumns.WEIGHT)) {
            return at.value(d);
        }
        return at.value(
                centres && model == Model.OUTCOME
                        ? x.minus(Quantity.of(new GroupEffect(TrialColumns.ABSORBED, d, x)))
                        : x);
    }
}
