package org.cacekit.engine.internal.encode;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.cacekit.api.DataException;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.result.Arm;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.common.Moments;
import org.cacekit.engine.internal.sample.Blocking;
import org.cacekit.engine.internal.sample.Census;
import org.cacekit.engine.internal.sample.Limits;
import org.cacekit.engine.internal.sample.People;
import org.cacekit.engine.internal.sample.Selection;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;

/** The plan for a sample's covariates: each distinct feature is one standardized column, shared among the models. */
public final class Encoding {
    private final Selection selection;
    private final Blocking blocking;
    private final Map<List<List<Object>>, Feature> features = new LinkedHashMap<>();
    private final Map<List<List<Object>>, Regressor> regressors = new LinkedHashMap<>();
    private final Map<Term, List<Feature>> descriptions = new LinkedHashMap<>();
    private final Models models;
    private final List<Warning> warnings;

    /** Also plans columns that describe some terms, which the census must have counted. No model changes. */
    public Encoding(Pieces<Rows> rows, Selection selection, Blocking blocking, Census census, List<Term> described) {
        this.selection = selection;
        this.blocking = blocking;
        Specification spec = selection.spec();
        Expansion expansion = new Expansion(census);
        List<Feature> outcome = expansion.outcomeModel(spec.covariates());
        List<List<Feature>> receipt = List.of(
                expansion.receiptModel(ifFitted(spec.receiptCovariatesTreatment(), census.arm(true)), true),
                expansion.receiptModel(ifFitted(spec.receiptCovariatesControl(), census.arm(false)), false));
        List<List<Feature>> response = Stream.of(true, false)
                .map(arm -> expansion.responseModel(
                        census.nonRespondents(arm) > 0 ? spec.responseCovariates() : List.of(), arm))
                .toList();
        Stream.concat(spec.furtherTerms().stream(), described.stream())
                .forEach(term -> descriptions.put(term, new Expansion(census).description(term)));
        Stream.of(List.of(outcome), receipt, response, descriptions.values())
                .flatMap(Collection::stream)
                .flatMap(List::stream)
                .forEach(feature -> features.putIfAbsent(feature.key(), feature));
        standardize(rows, census);
        if (outcome.size() + blockEffects(false).size() > Limits.COLUMNS) {
            throw new DataException(
                    "With the block effects that cannot be absorbed, the outcome model has more than " + Limits.COLUMNS
                            + " columns. Merge blocks with equal assignment rates, or use a built-in variance whose clusters do not cut across blocks.");
        }
        models = new Models(
                regressors(outcome),
                receipt.stream().map(this::regressors).toList(),
                response.stream().map(this::regressors).toList());
        warnings = expansion.warnings();
    }

    public Models models() {
        return models;
    }

    /** Returns the columns of each described term, with one for every level of a category. */
    public Map<Term, List<Regressor>> descriptions() {
        Map<Term, List<Regressor>> columns = new LinkedHashMap<>();
        descriptions.forEach((term, own) -> columns.put(term, regressors(own)));
        return columns;
    }

    public List<Warning> warnings() {
        return warnings;
    }

    /** Returns the function that turns a piece of raw rows into batches. */
    public Pieces.Splitter<Rows, Batch> encoder(boolean numbered, List<String> laterOutcomes) {
        return new Encoder(
                selection,
                blocking,
                numbered,
                laterOutcomes,
                List.copyOf(features.values()),
                List.copyOf(regressors.values()));
    }

    /** An arm in which receipt is constant has no model. */
    private static List<Term> ifFitted(List<Term> terms, Arm arm) {
        return arm.recipients() == 0 || arm.recipients() == arm.people() ? List.of() : terms;
    }

    /** Returns the indicators of the blocks that have effects, with or without those that are absorbed. */
    public List<Regressor> blockEffects(boolean absorbedToo) {
        String column = selection.spec().block().orElse("");
        return blocking.withEffects().stream()
                .filter(block -> absorbedToo || !blocking.isAbsorbed(blocking.position(block.text())))
                .map(block -> new Regressor(
                        Batch.indicator(TrialColumns.BLOCK, blocking.position(block.text())),
                        column + "=" + block.label(),
                        column,
                        0,
                        1))
                .toList();
    }

    private List<Regressor> regressors(List<Feature> model) {
        return model.stream()
                .map(feature -> Objects.requireNonNull(regressors.get(feature.key())))
                .toList();
    }

    /** The census knows single numbers already. Products and splines take a pass of their own. */
    private void standardize(Pieces<Rows> rows, Census census) {
        List<Feature> products =
                features.values().stream().filter(Feature::needsMoments).toList();
        Moments[] ofProducts =
                products.isEmpty() ? new Moments[0] : rows.fold(new FeatureMoments(selection, blocking, products));
        int nextProduct = 0;
        for (Feature feature : features.values()) {
            Moments moments = new Moments();
            if (!feature.isIndicator()) {
                moments = feature.needsMoments()
                        ? ofProducts[nextProduct++]
                        : census.moments(feature.term().variables().get(0));
            }
            regressors.put(
                    feature.key(),
                    new Regressor(
                            "x" + regressors.size(),
                            feature.label(),
                            feature.term().toString(),
                            moments.mean(),
                            moments.sd() > 0 ? moments.sd() : 1));
        }
    }

    private record FeatureMoments(Selection selection, Blocking blocking, List<Feature> features)
            implements Fold<Rows, Moments[]> {
        @Override
        public Moments[] empty() {
            return features.stream().map(feature -> new Moments()).toArray(Moments[]::new);
        }

        @Override
        public void add(Moments[] result, Rows piece) {
            People people = new People(piece, selection, blocking);
            for (int f = 0; f < result.length; f++) {
                result[f].add(features.get(f).values(people.rows), people.weight);
            }
        }

        @Override
        public void merge(Moments[] result, Moments[] later) {
            for (int f = 0; f < result.length; f++) {
                result[f].merge(later[f]);
            }
        }
    }
}
