package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cacekit.estimators.Fixtures.BASIC;
import static org.cacekit.estimators.Fixtures.CLUSTERED;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.number;
import static org.cacekit.estimators.Fixtures.numbers;
import static org.cacekit.estimators.Fixtures.texts;
import static org.cacekit.estimators.Fixtures.where;
import static org.cacekit.estimators.Fixtures.with;

import java.util.List;
import java.util.Map;
import org.cacekit.api.CacekitException;
import org.cacekit.api.ComputationException;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Input that gets a one-line message which names the place and the remedy. */
class RefusalTest {
    private static void refused(Table table, String options, Class<? extends CacekitException> kind, String... parts) {
        assertThatThrownBy(() -> Fixtures.results(table, options))
                .isInstanceOf(kind)
                .hasMessageContainingAll(parts)
                .hasMessageNotContainingAny("\n", "NaN");
    }

    @Test
    void unknownNames() {
        refused(TRIAL, BASIC + " --cluster clutser", OptionException.class, "'clutser'", "Did you mean 'cluster'?");
        refused(TRIAL, BASIC + " --estimators cace-x", OptionException.class, "--estimators", "'cace-t'");
        refused(TRIAL, BASIC + " --variance jacknife", OptionException.class, "--variance", "'jackknife'");
    }

    @Test
    void assignmentThatVariesWithinACluster() {
        refused(TRIAL, BASIC + " --cluster site", DataException.class, "within cluster '1'", "--block", "column 't'");
    }

    @Test
    void clusterInTwoBlocks() {
        refused(
                with(numbers("site", row -> row == 3 ? 9 : number("site", row))),
                CLUSTERED + " --block site",
                DataException.class,
                "row 4",
                "cluster '1'",
                "block '9'");
    }

    @Test
    void emptyArmOrSample() {
        refused(where(row -> number("t", row) == 1), BASIC, DataException.class, "the control arm is empty");
        refused(where(row -> false), BASIC, DataException.class, "no rows");
        refused(with(numbers("y", row -> Double.NaN)), BASIC, DataException.class, "nobody is left", "missing outcome");
    }

    @Test
    void nothingToTakeAVarianceFrom() {
        refused(
                where(row -> number("t", row) == 1 || number("cluster", row) == 2),
                CLUSTERED,
                DataException.class,
                "control arm has only one cluster");
        refused(with(numbers("y", row -> 0.1)), CLUSTERED, DataException.class, "'y' is 0.1 for everyone");
    }

    @ParameterizedTest
    @ValueSource(strings = {"newton", "levenberg-marquardt"})
    void fitThatDoesNotConverge(String solver) {
        refused(
                TRIAL,
                CLUSTERED + " --covariates x1 --estimators cace-t --max-iterations 1 --solver " + solver,
                ComputationException.class,
                "did not converge",
                "--max-iterations");
    }

    @Test
    void unclearCodes() {
        refused(
                with(numbers("t", row -> number("t", row) + 1)),
                BASIC,
                DataException.class,
                "'1', '2'",
                "--treated-value");
        refused(
                with(numbers("r", row -> number("r", row) + 1)),
                BASIC,
                DataException.class,
                "'1', '2'",
                "--received-value");
        refused(
                with(numbers("r", row -> row == 5 ? 9 : number("r", row))),
                BASIC + " --received-value 1",
                DataException.class,
                "'0', '1', '9'",
                "row 6");
        refused(TRIAL, BASIC + " --treated-value 2", OptionException.class, "not '2'");
        Column swapped = numbers("t", row -> number("t", row)).withLabels(Map.of(0.0, "Treatment", 1.0, "Control"));
        refused(with(swapped), BASIC, DataException.class, "0 = Treatment", "--treated-value");
    }

    @Test
    void badNumbers() {
        refused(
                with(numbers("w", row -> row == 7 ? -2 : 1)),
                BASIC + " --weights w",
                DataException.class,
                "row 8",
                "'w'",
                "-2");
        refused(
                with(numbers("x1", row -> row == 9 ? Double.POSITIVE_INFINITY : row)),
                BASIC + " --covariates x1",
                DataException.class,
                "row 10",
                "'x1'",
                "Infinity");
        Column stray = texts("x", row -> row == 2 ? "refused" : Fixtures.text("x1", row));
        refused(with(stray), BASIC + " --covariates x", DataException.class, "row 3", "'x'", "'refused'");
        refused(with(stray), "--outcome x --treatment t --receipt r", DataException.class, "row 3", "'x'", "'refused'");
    }

    @Test
    void covariatesThatCannotBe() {
        for (String column : List.of("y", "t", "r", "Y", "x1:r")) {
            refused(TRIAL, BASIC + " --covariates " + column, OptionException.class, "Remove it from the covariates");
        }
        refused(
                TRIAL,
                CLUSTERED + " --receipt-covariates factor(cluster)",
                OptionException.class,
                "other arm's clusters");
        refused(
                with(texts("note", row -> "note " + row)),
                BASIC + " --covariates note",
                DataException.class,
                "'note'",
                "more than 200 levels");
        refused(TRIAL, BASIC + " --covariates factor(cluster)", DataException.class, "'cluster'", "one arm only");
        Table wide = with(numbers("a", row -> row % 50), numbers("b", row -> row % 49));
        refused(wide, BASIC + " --covariates factor(a):factor(b)", DataException.class, "more than 2000 columns");
    }

    @Test
    void contradictoryOptions() {
        refused(TRIAL, BASIC + " --equal-clusters", OptionException.class, "--cluster");
        refused(TRIAL, "--outcome y --treatment t --receipt t", OptionException.class, "--treatment", "--receipt");
        refused(TRIAL, BASIC + " --by x1", DataException.class, "--by", "50");
        refused(
                TRIAL,
                CLUSTERED + " --block site --variance design",
                DataException.class,
                "without blocks",
                "jackknife");
    }
}
