package org.cacekit.engine.internal.sample;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.ColumnMaker;
import org.cacekit.api.trial.OutcomeTransform;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.common.Indices;
import org.cacekit.common.Vectors;
import org.cacekit.engine.source.Rows;

/** The analysed people of one piece of the data, with their assignment and weights. Arrays must not be changed. */
public final class People {
    public final Rows rows;
    public final double[] treated;

    /** 1 for those who have the outcome, and any receipt and dose. For the others those are 0. */
    public final double[] responds;

    public final double[] receipt;
    /** The outcome as the data have it. */
    public final double[] recorded;
    /** The outcome that is analysed. */
    public final double[] outcome;
    /** Where each cluster starts, and then the number of people. */
    public final int[] clusterStarts;
    /** The weight before it is divided by the chance of the person's arm. */
    public final double[] surveyWeight;
    /** The design weight d, before any attrition weights. */
    public final double[] weight;
    /** Each person's position among the kept blocks; 0 without blocks. */
    public final double[] block;

    public People(Rows piece, Selection selection, Blocking blocking) {
        Rows analysed = selection.analysed(piece);
        Optional<String> blockColumn = selection.spec().block();
        if (blockColumn.isEmpty()) {
            rows = analysed;
            block = new double[rows.size()];
        } else {
            double[] positions = analysed.levels(blockColumn.get()).map(blocking::position);
            int[] inKeptBlock = Indices.where(positions.length, i -> positions[i] >= 0);
            rows = analysed.pick(inKeptBlock);
            block = Indices.pick(positions, inKeptBlock);
        }

        treated = selection.treatment().decode(rows);
        responds = selection.keepsNonRespondents() ? selection.responding(rows) : Vectors.filled(rows.size(), 1);
        receipt = ofRespondents(selection.receipt().decode(rows), responds);
        recorded = ofRespondents(selection.outcomes(rows), responds);
        clusterStarts = selection.clusterStarts(rows);
        surveyWeight = selection.surveyWeights(rows, clusterStarts);
        weight = chances(selection.spec(), blocking).map(this::divided).orElse(surveyWeight);
        ColumnMaker transformed = selection.transformed();
        outcome = transformed == null
                ? recorded
                : ofRespondents(transformed.values(batch(selection.spec()))[0].clone(), responds);
    }

    /** Sets the values of those who do not respond to 0, and returns the array. */
    public static double[] ofRespondents(double[] values, double[] responds) {
        for (int i = 0; i < responds.length; i++) {
            values[i] = responds[i] == 1 ? values[i] : 0;
        }
        return values;
    }

    /** Returns a column, with 0 for those who do not respond. */
    double[] numbers(String column) {
        return ofRespondents(rows.numbers(column), responds);
    }

    /** Returns what an {@link OutcomeTransform} reads. */
    Batch batch(Specification spec) {
        Map<String, double[]> columns = new HashMap<>(Map.of(
                TrialColumns.TREATED,
                treated,
                TrialColumns.RECEIPT,
                receipt,
                TrialColumns.RESPONDS,
                responds,
                TrialColumns.WEIGHT,
                weight,
                TrialColumns.OUTCOME,
                recorded));
        spec.furtherOutcomes().forEach(name -> columns.put(TrialColumns.furtherOutcome(name), numbers(name)));
        return Batch.of(columns, clusterStarts);
    }

    /** Divides a weight by the chance of the person's own arm. */
    public static double designWeight(double surveyWeight, double treated, double chanceOfTreatment) {
        return surveyWeight / (treated == 1 ? chanceOfTreatment : 1 - chanceOfTreatment);
    }

    /** Returns each person's chance of treatment, unless all have one and the same that need not be known. */
    private Optional<double[]> chances(Specification spec, Blocking blocking) {
        if (spec.assignmentProbability().isPresent()) {
            return Optional.of(
                    Vectors.filled(rows.size(), spec.assignmentProbability().getAsDouble()));
        }
        return spec.assignmentProbabilityColumn()
                .map(rows::numbers)
                .or(() -> spec.block()
                        .map(name -> Arrays.stream(block)
                                .map(position ->
                                        blocking.kept().get((int) position).shareTreated())
                                .toArray()));
    }

    private double[] divided(double[] chances) {
        Arrays.setAll(chances, i -> designWeight(surveyWeight[i], treated[i], chances[i]));
        return chances;
    }
}
