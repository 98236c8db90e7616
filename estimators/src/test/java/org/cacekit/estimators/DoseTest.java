package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.cacekit.estimators.Fixtures.CLUSTERED;
import static org.cacekit.estimators.Fixtures.TRIAL;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.number;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.junit.jupiter.api.Test;

/** The effect of a dose. {@link ReferenceTest} holds its numbers to the oracle. */
class DoseTest {
    @Test
    void receiptAsTheDoseGivesTheLocalEffectAndChangesNothingElse() {
        Analysis plain = analyse(TRIAL, CLUSTERED + " --covariates x1");
        Analysis dosed = analyse(TRIAL, CLUSTERED + " --covariates x1 --dose r");
        assertThat(plain.find("dose-effect")).isEmpty();
        assertThat(Fixtures.reason(plain, "dose-effect")).isEmpty();
        assertThat(dosed.get("dose-effect").confLow())
                .isCloseTo(plain.get("late").confLow(), within(1e-10));
        assertThat(dosed.get("cace-t")).isEqualTo(plain.get("cace-t"));
    }

    @Test
    void itNeedsNoReceiptAndTheSampleGivesEachArmsMeanDose() {
        Analysis analysis = analyse(TRIAL, "--outcome y --treatment t --cluster cluster --dose hours");
        assertThat(analysis.estimates()).extracting(Estimate::estimator).containsExactly("itt", "dose-effect");
        double[] doses = IntStream.range(0, TRIAL.rows())
                .filter(row -> number("t", row) == 0)
                .mapToDouble(row -> number("hours", row))
                .filter(Double::isFinite)
                .toArray();
        assertThat(analysis.sample().control().meanDose())
                .isCloseTo(Arrays.stream(doses).sum() / doses.length, within(1e-12));
        assertThat(analysis.sample().dropped()).containsOnlyKeys("missing dose");
        assertThat(analysis.get("itt").people()).isEqualTo(TRIAL.rows());
    }

    @Test
    void aDoseThatTheTreatmentHardlyMovesGetsACaveat() {
        assertThat(analyse(Fixtures.with(Fixtures.numbers("hours", row -> row % 3)), CLUSTERED + " --dose hours")
                        .get("dose-effect")
                        .caveats())
                .contains("weak-denominator");
    }

    @Test
    void misuseIsNamed() {
        assertThat(Fixtures.reason(analyse(TRIAL, CLUSTERED + " --estimators itt,dose-effect"), "dose-effect"))
                .contains("--dose");
        assertThatThrownBy(() -> Fixtures.spec(CLUSTERED + " --dose hours --covariates hours"))
                .hasMessageContaining("before assignment");
    }

    @Test
    void receiptThatIsBlankForAWholeArmIsSaidToBe() {
        Table unasked =
                Fixtures.with(Fixtures.numbers("r", row -> number("t", row) == 1 ? number("r", row) : Double.NaN));
        for (String attrition : List.of("drop", "weights")) {
            assertThatThrownBy(() -> analyse(unasked, CLUSTERED + " --attrition " + attrition))
                    .hasMessageContainingAll("blank for all of the control arm", "r=coalesce(r, 0)");
        }
    }
}
