package org.cacekit.engine.internal.encode;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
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
import org.cacekit.engine.encode.Category;
import org.cacekit.engine.encode.EncodedSample;
import org.cacekit.engine.encode.ModelColumns;
import org.cacekit.engine.internal.sample.Blocking;
import org.cacekit.engine.internal.sample.Census;
import org.cacekit.engine.internal.sample.Limits;
import org.cacekit.engine.internal.sample.People;
import org.cacekit.engine.internal.sample.SelectedSample;
import org.cacekit.engine.internal.sample.Selection;
import org.cacekit.engine.source.Grouping;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;

/** The plan for a sample's covariates: each distinct feature is one standardized column, shared among the models. */
public final class Encoding {
    private final SelectedSample selected;
    private final Map<List<List<Object>>, Feature> features = new LinkedHashMap<>();
    private final Map<List<List<Object>>, Regressor> regressors = new LinkedHashMap<>();

    private final ModelColumns columns;
    private final List<Warning> warnings;

    /** Also plans columns that describe some terms, which the census must have counted. No model changes. */
    public Encoding(SelectedSample selected, List<Term> described) {
        this.selected = selected;
        Census census = selected.covariates();
        Specification spec = selected.specification();
        Map<Term, List<Feature>> descriptions = new LinkedHashMap<>();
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
        standardize(census);
        if (outcome.size() + blockEffects(false).size() > Limits.COLUMNS) {
            throw new DataException(
                    "With the block effects that cannot be absorbed, the outcome model has more than " + Limits.COLUMNS
                            + " columns. Merge blocks with equal assignment rates, or use a built-in variance whose clusters do not cut across blocks.");
        }
        Map<Term, List<Regressor>> ofTerms = new LinkedHashMap<>();
        descriptions.forEach((term, own) -> ofTerms.put(term, regressors(own)));
        columns = new ModelColumns(
                regressors(outcome),
                receipt.stream().map(this::regressors).toList(),
                response.stream().map(this::regressors).toList(),
                blockEffects(true),
                blockEffects(false),
                categories(outcome, expansion),
                Collections.unmodifiableMap(ofTerms));
        warnings = expansion.warnings();
    }

    /** Encodes the people, in batches that the caller must close. They also carry some later outcomes of the same people. */
    public EncodedSample encode(List<String> laterOutcomes) {
        Encoder encoder = new Encoder(
                selected.selection(),
                selected.blocking(),
                laterOutcomes,
                List.copyOf(features.values()),
                List.copyOf(regressors.values()));
        Specification spec = selected.specification();
        Grouping grouping = selected.blocking().grouping(spec);
        if (grouping.equals(Grouping.byCluster(spec.cluster().orElse(null)))) {
            return encoded(selected, selected.data().rows().flatMap(encoder));
        }
        // The clusters alone are not what must stay together.
        try (Pieces<Rows> regrouped = selected.data().source().rows(grouping)) {
            return encoded(selected, regrouped.flatMap(encoder));
        }
    }

    /** Returns the sample of one of those later outcomes, from batches that carry it. */
    public EncodedSample encodeLater(SelectedSample later, Pieces<Batch> batches) {
        return encoded(
                later, batches.flatMap(Encoder.turningTo(later.selection().outcome())));
    }

    private EncodedSample encoded(SelectedSample people, Pieces<Batch> batches) {
        return new EncodedSample(
                people.data().source(),
                people.specification(),
                people.selection().outcome(),
                people.subgroup(),
                people.sample(),
                Stream.of(true, false)
                        .filter(arm -> people.census().nonRespondents(arm) > 0)
                        .collect(Collectors.toUnmodifiableSet()),
                columns,
                batches,
                Stream.of(people.data().warnings(), people.warnings(), warnings)
                        .flatMap(List::stream)
                        .toList(),
                people.methods());
    }

    /** An arm in which receipt is constant has no model. */
    private static List<Term> ifFitted(List<Term> terms, Arm arm) {
        return arm.recipients() == 0 || arm.recipients() == arm.people() ? List.of() : terms;
    }

    /** Returns the indicators of the blocks that have effects, with or without those that are absorbed. */
    private List<Regressor> blockEffects(boolean absorbedToo) {
        String column = selected.specification().block().orElse("");
        Blocking blocking = selected.blocking();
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

    private List<Category> categories(List<Feature> model, Expansion expansion) {
        // For each column, its features by the key of what its levels multiply.
        Map<String, Map<List<List<Object>>, List<Feature>>> byColumn = new LinkedHashMap<>();
        for (Feature feature : model) {
            for (Factor factor : feature.factors()) {
                if (factor.kind() == Factor.Kind.LEVEL) {
                    List<List<Object>> rest = new ArrayList<>(feature.key());
                    rest.remove(factor.key());
                    byColumn.computeIfAbsent(factor.column(), key -> new LinkedHashMap<>())
                            .computeIfAbsent(rest, key -> new ArrayList<>())
                            .add(feature);
                }
            }
        }
        List<Category> categories = new ArrayList<>();
        byColumn.forEach((column, sets) -> {
            List<Feature> indicators = sets.remove(List.of());
            List<Category.Product> products = new ArrayList<>();
            sets.forEach((rest, columns) -> products.add(new Category.Product(
                    model.stream().anyMatch(feature -> feature.key().equals(rest)) ? regressors.get(rest) : null,
                    regressors(columns))));
            if (indicators != null) {
                categories.add(new Category(
                        column,
                        expansion.labels(indicators.get(0).term().variables().get(0)),
                        regressors(indicators),
                        products));
            }
        });
        return categories;
    }

    private List<Regressor> regressors(List<Feature> model) {
        return model.stream()
                .map(feature -> Objects.requireNonNull(regressors.get(feature.key())))
                .toList();
    }

    /** The census knows single numbers already. Products and splines take a pass of their own. */
    private void standardize(Census census) {
        List<Feature> products =
                features.values().stream().filter(Feature::needsMoments).toList();
        Moments[] ofProducts = products.isEmpty()
                ? new Moments[0]
                : selected.data().rows().fold(new FeatureMoments(selected.selection(), selected.blocking(), products));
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
