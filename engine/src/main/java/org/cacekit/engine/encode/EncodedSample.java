package org.cacekit.engine.encode;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.result.Sample;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.Regressor;
import org.cacekit.common.Names;
import org.cacekit.engine.sample.Subgroup;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Source;

/**
 * One outcome in one subgroup, as numbers that are ready to fit.
 *
 * @param armsWithAttrition the arms, as true for the treated, in which people stay without the outcome or receipt
 * @param batches the people, in whole units
 * @param warnings what a user should know about the data, the sample and its encoding
 * @param methods the sentences of the methods paragraph on how the outcome was made
 */
public record EncodedSample(
        Source source,
        Specification specification,
        String outcome,
        Subgroup subgroup,
        Sample sample,
        Set<Boolean> armsWithAttrition,
        ModelColumns columns,
        Pieces<Batch> batches,
        List<Warning> warnings,
        List<String> methods) {
    /** The column of each person's position in the table. */
    public static final String ROW = "row";

    /** Returns the columns of a described or further term, which may be shorthand. */
    public List<Regressor> description(Term term) {
        List<Regressor> all = new ArrayList<>();
        for (Term each : specification.resolve(
                List.of(term), source.columns(), source.origin().steps())) {
            List<Regressor> own = columns.described().get(each);
            if (own == null) {
                throw new IllegalArgumentException(
                        "Nothing asked for the term " + Names.quote(each.toString()) + ". List it in Estimator.terms.");
            }
            all.addAll(own);
        }
        return all;
    }
}
