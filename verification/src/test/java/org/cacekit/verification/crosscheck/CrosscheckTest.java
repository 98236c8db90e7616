package org.cacekit.verification.crosscheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.inject.multibindings.Multibinder;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.cacekit.api.ComputationException;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.Progress;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.linalg.Backend;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.solver.Equations;
import org.cacekit.api.solver.Solution;
import org.cacekit.api.solver.Solver;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Estimator;
import org.cacekit.api.variance.Fit;
import org.cacekit.api.variance.Uncertainty;
import org.cacekit.api.variance.VarianceMethod;
import org.cacekit.engine.internal.solve.Newton;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlModule;
import org.cacekit.linalg.nd4j.Nd4jModule;
import org.cacekit.verification.contract.AlteredBackend;
import org.cacekit.verification.contract.PlantedEstimator;
import org.cacekit.verification.contract.internal.SampleTrial;
import org.cacekit.verification.crosscheck.Agreement.Model;
import org.cacekit.verification.crosscheck.Agreement.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CrosscheckTest {
    private static final Cacekit CACEKIT = Cacekit.create(new EjmlModule(), new Nd4jModule());
    private static final Table TRIAL = SampleTrial.table();
    private static final Backend BROKEN = AlteredBackend.withWeights(w -> {
        throw new ComputationException("The libraries are missing.");
    });

    @Test
    void theBuiltInPairsAgreeInEverySubgroup() {
        Specification spec = SampleTrial.specification()
                .covariates("x1")
                .weights("weight")
                .by("kind")
                .build();

        Agreement agreement = Crosscheck.run(CACEKIT, TRIAL, spec, 1e-9, Progress.NONE);

        assertThat(agreement.failures()).isEmpty();
        assertThat(agreement.runs())
                .extracting(Run::backend, Run::solver, run -> run.estimates() != null)
                .containsExactly(
                        tuple("ejml", "newton", false),
                        tuple("ejml", "levenberg-marquardt", true),
                        tuple("nd4j", "newton", true),
                        tuple("nd4j", "levenberg-marquardt", true),
                        tuple("ejml", "newton", true));
        assertThat(agreement.models()).extracting(Model::subgroup).containsOnly("0", "1", "2");
    }

    @Test
    void aSlightlyWrongBackendFailsByAsMuchAsItIsWrong() {
        Cacekit cacekit = AlteredBackend.toolkitWith(Backend.class, AlteredBackend.withWeights(w -> w * (1 + 1e-5)));
        Specification spec = only("itt")
                .settings(Settings.defaults().withVariance("jackknife"))
                .build();

        Agreement agreement = Crosscheck.run(cacekit, TRIAL, spec);

        assertThat(agreement.passed()).isFalse();
        assertThat(agreement.failures()).allMatch(line -> line.startsWith("wrong with"));
        // G is too large by that share, and so the sandwich is too small by it.
        Estimate itt = cacekit.estimate(TRIAL, spec).analysis().get("itt");
        assertThat(agreement.runs().get(3).stdErrors().size())
                .isCloseTo(1e-5 * Objects.requireNonNull(itt.sandwichStdError()) / itt.stdError(), withinPercentage(1));
        assertThat(agreement.runs().get(3).stdErrors().where()).isEqualTo("itt for 'y'");
        assertThat(Crosscheck.run(cacekit, TRIAL, spec, 2e-5, Progress.NONE).passed())
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ejml", "wrong"})
    void aBackendThatCannotRunFailsEvenIfItWasChosen(String chosen) {
        Specification spec =
                only("itt").settings(Settings.defaults().withBackend(chosen)).build();

        Agreement agreement = Crosscheck.run(AlteredBackend.toolkitWith(Backend.class, BROKEN), TRIAL, spec);

        assertThat(agreement.failures())
                .containsExactlyInAnyOrder(
                        "wrong with newton cannot run: The libraries are missing.",
                        "wrong with levenberg-marquardt cannot run: The libraries are missing.");
        assertThat(agreement.provenance().specification().settings().backend()).contains("ejml");
    }

    @Test
    void anEstimateThatOnlySomeRunsGiveFailsAtAnyTolerance() {
        Cacekit cacekit = AlteredBackend.toolkitWith(Solver.class, new GivesUpOnItt());
        Specification spec = only("itt", "share-00").covariates("none").build();

        assertThat(Crosscheck.run(cacekit, TRIAL, spec, 1e9, Progress.NONE).failures())
                .contains("ejml with partial does not give itt for 'y', which the reference does.");
    }

    @Test
    void aWrongJacobianFailsThoughAllRunsShareIt() {
        Cacekit cacekit =
                AlteredBackend.toolkitWith(Estimator.class, new PlantedEstimator(PlantedEstimator.Fault.CROSS_SIGN));

        assertThat(Crosscheck.run(cacekit, TRIAL, only("planted").build()).failures())
                .contains("The Jacobian of the planted model for 'y' is off its differences by 2.0e+00 of its size.");
    }

    @Test
    void aFalseDeclarationFailsBesideThePlainPath() {
        Cacekit cacekit = AlteredBackend.toolkitWith(
                Estimator.class, new PlantedEstimator(PlantedEstimator.Fault.DENIES_READING));

        assertThat(Crosscheck.run(
                                cacekit,
                                TRIAL,
                                only("planted").outcomes(List.of("weight", "y")).build())
                        .failures())
                .anyMatch(line -> line.startsWith("ejml with newton and no shortcuts"));
    }

    @Test
    void theShortcutOfAutoMayMoveAnIntervalALittle() {
        Random random = new Random(1);
        Table large = Table.builder()
                .numbers("y", random.doubles(6000).toArray())
                .numbers("t", random.ints(6000, 0, 2).asDoubleStream().toArray())
                .build();
        Cacekit cacekit = Cacekit.create(new EjmlModule());
        Specification spec = Specification.builder().outcome("y").treatment("t").build();

        assertThat(cacekit.estimate(large, spec).analysis().get("itt").shortcut())
                .isTrue();
        assertThat(Crosscheck.run(cacekit, large, spec).failures()).isEmpty();
    }

    @Test
    void degreesOfFreedomMustAgreeBeyondTheirWholePart() {
        Cacekit cacekit = Cacekit.create(
                new EjmlModule(),
                binder -> Multibinder.newSetBinder(binder, VarianceMethod.class)
                        .addBinding()
                        .toInstance(new DfBySolver()));
        Specification spec =
                only("itt").settings(Settings.defaults().withVariance("df")).build();

        assertThat(Crosscheck.run(cacekit, TRIAL, spec).failures())
                .containsExactly(
                        "ejml with levenberg-marquardt moves the degrees of freedom of itt for 'y' by 1.0e-02 of their size.");
    }

    private record DfBySolver() implements VarianceMethod {
        @Override
        public String id() {
            return "df";
        }

        @Override
        public String description() {
            return "has degrees of freedom that depend on the solver";
        }

        @Override
        public List<Uncertainty> assess(Fit fit, List<Estimand> estimands) {
            double df = fit.settings().solver().equals("newton") ? 10 : 10.1;
            return Collections.nCopies(estimands.size(), Uncertainty.StandardError.of(1, df, List.of()));
        }
    }

    /** Scaled, the Jacobian is the identity but for the arms' cosines c with x, so its eigenvalues are 1 and 1 ± |c|. */
    @Test
    void theConditionNumberMatchesItsClosedForm() {
        Table table = Table.builder()
                .numbers("y", 3, 1, 4, 1, 5, 9, 2, 6)
                .numbers("t", 1, 1, 1, 1, 0, 0, 0, 0)
                .numbers("r", 1, 0, 1, 0, 1, 0, 0, 0)
                .numbers("x1", 7, 7, -1, -1, 1, 1, -7, -7)
                .build();
        Specification spec = only("itt").cluster(null).covariates("x1").build();
        double c = Math.hypot(12, 12) / (2 * Math.sqrt(200));

        Model model = Crosscheck.run(CACEKIT, table, spec).models().get(0);

        assertThat(model.parameters()).isEqualTo(3);
        assertThat(model.conditionNumber()).isCloseTo((1 + c) / (1 - c), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-20, 1e-12, 1, 1e12})
    void unitsSeparationAndDependentColumnsRaiseNoFalseAlarm(double unit) {
        Table.Builder table = Table.builder();
        TRIAL.columns().forEach(table::add);
        table.numbers("scaled", column(i -> unit * value("y", i)));
        table.numbers("sure", column(i -> i % 5 == 0 ? value("r", i) : 0));
        table.numbers("sum", column(i -> value("x1", i) + value("x2", i)));

        for (String covariates : List.of("none", "x1,x2,sum,sure")) {
            Specification spec = SampleTrial.specification()
                    .outcome("scaled")
                    .covariates(covariates)
                    .build();
            assertThat(Crosscheck.run(CACEKIT, table.build(), spec).failures()).isEmpty();
        }
    }

    @Test
    void wrongRequestsAndUnusableDataAreRefusedAsByEstimate() {
        assertThatThrownBy(() -> Crosscheck.run(CACEKIT, TRIAL, only("itt").build(), Double.NaN, Progress.NONE))
                .isInstanceOf(OptionException.class)
                .hasMessageStartingWith("--tolerance is NaN.");
        assertThatThrownBy(() -> Crosscheck.run(CACEKIT, TRIAL, only("it").build()))
                .isInstanceOf(OptionException.class);
        assertThatThrownBy(() -> Crosscheck.run(
                        CACEKIT, TRIAL, only("itt").treatment("weight").build()))
                .isInstanceOf(DataException.class);
    }

    /** Finds the right root, but calls the parameters of one block undetermined. */
    private record GivesUpOnItt() implements Solver {
        @Override
        public String id() {
            return "partial";
        }

        @Override
        public String description() {
            return "has a planted fault";
        }

        @Override
        public Solution solve(Equations equations) {
            Solution sound = new Newton().solve(equations);
            Map<Block, List<Solution.Status>> statuses = new HashMap<>();
            for (Block block : equations.blocks()) {
                statuses.put(
                        block,
                        block.name().equals("itt")
                                ? Collections.nCopies(block.parameters().size(), Solution.Status.DROPPED)
                                : sound.statuses(block));
            }
            return new Solution(sound.parameters(), statuses);
        }
    }

    private static Specification.Builder only(String... ids) {
        return SampleTrial.specification().estimators(List.of(ids));
    }

    private static double[] column(IntToDoubleFunction value) {
        return IntStream.range(0, TRIAL.rows()).mapToDouble(value).toArray();
    }

    private static double value(String name, int row) {
        return ((NumberColumn) TRIAL.column(name)).get(row);
    }
}
