package org.cacekit.diagnostics.selection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Attrition;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlModule;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LassoTest {
    private static final Cacekit CACEKIT = Cacekit.create(new EjmlModule());
    private static final Lasso LASSO = new Lasso(CACEKIT).withFolds(5);
    private static final int PEOPLE = 2400;
    private static final Table TRIAL = trial();

    /** y depends on a, b, a:b and one site. Receipt depends on c, d and c:d if treated, and on e if not. */
    private static Table trial() {
        Random random = new Random(3);
        Map<String, double[]> columns = new LinkedHashMap<>();
        for (int i = 0; i < PEOPLE; i++) {
            Map<String, Number> row = new LinkedHashMap<>();
            double[] x = DoubleStream.generate(random::nextGaussian).limit(5).toArray();
            IntStream.range(0, 5).forEach(k -> row.put("abcde".substring(k, k + 1), x[k]));
            int t = i / 20 % 2;
            int block = i / 400;
            int four = i / 40 * 10 + i % 10;
            int site = random.nextInt(4);
            int r = random.nextDouble() < 1 / (1 + Math.exp(t == 1 ? -x[2] - x[3] - x[2] * x[3] : -x[4])) ? 1 : 0;
            row.putAll(Map.of(
                    "t",
                    t,
                    "cluster",
                    i / 20,
                    "pair",
                    i / 40,
                    "block",
                    block,
                    "site",
                    site,
                    "r",
                    r,
                    "one-sided",
                    r * t,
                    "half",
                    i % 2));
            row.put("y", t + x[0] + x[1] + x[0] * x[1] + (site == 2 ? 1 : 0) + random.nextGaussian());
            row.put("z", 0.1 * t + x[4] + random.nextGaussian());
            row.put("assignment again", t);
            row.put("block level", block * block);
            row.put("by block", block * block + random.nextGaussian());
            row.put("constant", 7);
            row.put("tells receipt", r + 0.1 * random.nextDouble());
            row.put("gappy", i % 7 == 0 ? Double.NaN : random.nextGaussian());
            // The halves' slopes cancel unless the weights favour one.
            row.put("crossed", (i % 2 == 0 ? x[0] : -x[0]) + 0.1 * random.nextGaussian());
            // The slopes cancel among those who respond, but not once the few of the odd half stand for it all.
            row.put("thinned", i % 2 == 0 || i % 22 == 1 ? (i % 2 == 0 ? 1 : -11) * x[0] : Double.NaN);
            row.put("four", four);
            row.put("by four", 3 * Math.sin(four) + x[0] + 0.1 * x[4] * x[3]);
            row.put("of four", Math.sin(four));
            row.put("w", i % 2 == 0 ? 50 : 1);
            for (Map.Entry<String, Number> cell : row.entrySet()) {
                columns.computeIfAbsent(cell.getKey(), name -> new double[PEOPLE])[i] =
                        cell.getValue().doubleValue();
            }
        }
        Table.Builder table = Table.builder();
        columns.forEach(table::numbers);
        return table.build();
    }

    private static Specification.Builder spec() {
        return Specification.builder()
                .outcome("y")
                .treatment("t")
                .receipt("r")
                .cluster("cluster")
                .covariates("a,b,c,d,e,factor(site)");
    }

    private static SelectedModels select(Specification.Builder spec) {
        return LASSO.select(TRIAL, spec.build()).get(0);
    }

    private static Set<Term> union(List<Term> first, Stream<Term> second) {
        return Stream.concat(first.stream(), second).collect(Collectors.toSet());
    }

    @ParameterizedTest
    @ValueSource(strings = {"block", "pair"})
    void eachLassoFindsItsTermsAndTheModelsShareThem(String block) {
        SelectedModels models = select(spec().block(block));
        assertThat(models.outcomePicks()).containsAll(Term.parse("a,b,factor(site),a:b"));
        assertThat(models.treatmentPicks()).containsAll(Term.parse("c,d,c:d"));
        assertThat(models.controlPicks()).contains(Term.of("e")).hasSizeLessThan(10);
        for (List<Term> picks : List.of(models.outcomePicks(), models.treatmentPicks(), models.controlPicks())) {
            picks.forEach(term ->
                    term.variables().forEach(variable -> assertThat(picks).contains(new Term(List.of(variable)))));
        }
        List<Term> main = models.outcomePicks().stream()
                .filter(term -> term.variables().size() == 1)
                .toList();
        Specification chosen = models.specification();
        assertThat(chosen.covariates())
                .containsExactlyInAnyOrderElementsOf(union(
                        models.outcomePicks(),
                        Stream.concat(models.treatmentPicks().stream(), models.controlPicks().stream())));
        assertThat(chosen.receiptCovariatesTreatment())
                .containsExactlyInAnyOrderElementsOf(union(main, models.treatmentPicks().stream()));
        assertThat(chosen.receiptCovariatesControl())
                .containsExactlyInAnyOrderElementsOf(union(main, models.controlPicks().stream()));
    }

    @Test
    void assignmentAndBlockEffectsAreNotPenalized() {
        assertThat(select(spec().covariates("assignment again,constant")).outcomePicks())
                .isEmpty();
        Specification.Builder spec = spec().outcome("by block").covariates("block level");
        assertThat(select(spec).outcomePicks()).containsExactly(Term.of("block level"));
        assertThat(select(spec.block("block")).outcomePicks()).isEmpty();
    }

    @Test
    void weightsCount() {
        Specification.Builder spec = spec().outcome("crossed").covariates("a").weights("w");
        assertThat(select(spec).outcomePicks()).containsExactly(Term.of("a"));
        assertThat(select(spec.weights(null)).outcomePicks()).isEmpty();
    }

    @Test
    void threadsAndSubgroupsDoNotChangeTheChoice() {
        Specification.Builder spec =
                spec().cluster(null).settings(Settings.defaults().withThreads(1));
        Warning choice = select(spec).warning();
        assertThat(select(spec.settings(Settings.defaults().withThreads(3))).warning())
                .isEqualTo(choice);
        assertThat(select(spec.by("half")).warning()).isEqualTo(choice);
        assertThat(select(spec).specification().by()).contains("half");
    }

    @Test
    void anArmWithoutRecipientsPicksNothing() {
        SelectedModels models = select(spec().receipt("one-sided"));
        assertThat(models.controlPicks()).isEmpty();
        assertThat(models.treatmentPicks()).containsAll(Term.parse("c,d,c:d"));
    }

    @Test
    void separationGapsAndRepeatedTermsAreSurvived() {
        SelectedModels models = select(spec().covariates("a,a,b,b:a,gappy,constant,tells receipt"));
        assertThat(models.treatmentPicks()).contains(Term.of("tells receipt"));
        assertThat(models.specification().covariates())
                .doesNotHaveDuplicates()
                .containsAll(Term.parse("b:a"))
                .doesNotContainAnyElementsOf(Term.parse("a:b,constant"));
    }

    @Test
    void eachOutcomeHasItsOwnModelsAndTheAdjustmentSpansThem() {
        Cacekit cacekit = CACEKIT;
        Table table = TRIAL;
        Specification candidates =
                spec().outcomes(List.of("y", "z")).estimators(List.of("cace-t")).build();
        Lasso lasso = new Lasso(cacekit).withFolds(10);
        List<SelectedModels> selected = lasso.select(table, candidates);
        Results results = lasso.estimate(table, candidates, selected, Progress.NONE);

        assertThat(selected.get(1).outcomePicks())
                .contains(Term.of("e"))
                .isNotEqualTo(selected.get(0).outcomePicks());
        for (int k = 0; k < 2; k++) {
            Analysis alone =
                    cacekit.estimate(table, selected.get(k).specification()).analysis();
            assertThat(results.analyses().get(k).get("cace-t").estimate())
                    .isEqualTo(alone.get("cace-t").estimate());
            assertThat(results.analyses().get(k).warnings())
                    .contains(selected.get(k).warning())
                    .doesNotContain(selected.get(1 - k).warning());
        }
        Estimate stronger = results.analyses().get(0).get("cace-t");
        assertThat(stronger.adjustedPValue()).isEqualTo(2 * stronger.pValue());
    }

    @Test
    void wrongRequestsAreRefused() {
        assertThatThrownBy(() -> select(spec().covariates("none")))
                .isInstanceOf(OptionException.class)
                .hasMessageContaining("--covariates");
        assertThatThrownBy(() -> LASSO.withFolds(1))
                .isInstanceOf(OptionException.class)
                .hasMessageContaining("--folds");
        assertThatThrownBy(() -> select(spec().outcome("constant")))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("'constant' is 7 for everyone");
    }

    @Test
    void attritionWeightsWeighTheLassoAndKeepTheirOwnCovariates() {
        SelectedModels models =
                select(spec().outcome("thinned").covariates("a,half").attrition(Attrition.WEIGHTS));
        assertThat(Term.format(models.outcomePicks())).isEqualTo("a");
        assertThat(select(spec().outcome("thinned").covariates("a,half")).outcomePicks())
                .isEmpty();
        assertThat(Term.format(models.specification().responseCovariates())).isEqualTo("a,half,r");
        assertThat(models.warning().message()).endsWith("--response-covariates=a,half,r");
    }

    @Test
    void manyBlocksAreAbsorbedSoThatWhatIsConstantInThemIsNotPicked() {
        SelectedModels models =
                select(spec().outcome("by four").cluster(null).block("four").covariates("a,of four"));
        assertThat(Term.format(models.outcomePicks())).isEqualTo("a");
    }
}
