package org.cacekit.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cacekit.estimators.Fixtures.CLUSTERED;
import static org.cacekit.estimators.Fixtures.analyse;
import static org.cacekit.estimators.Fixtures.assertSame;
import static org.cacekit.estimators.Fixtures.number;
import static org.cacekit.estimators.Fixtures.numbers;
import static org.cacekit.estimators.Fixtures.warning;
import static org.cacekit.estimators.Fixtures.with;

import java.util.Map;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.result.Analysis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Outcomes that are known by their labels, and receipt that was not asked of one arm. */
class CodedValuesTest {
    private static NumberColumn outcome(double above, double below) {
        return numbers("y", row -> number("y", row) > number("y", 0) ? above : below);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1|Yes|2|No", "2|2. YES|1|1. No, never", "0|Oui|1|Non", "5|true|0|false"})
    void yesIsOneWhateverItsCode(double yes, String yesLabel, double no, String noLabel) {
        Analysis found = analyse(
                with(outcome(yes, no).withLabels(Map.of(yes, yesLabel, no, noLabel, 9.0, "Refused"))), CLUSTERED);
        assertSame(found, analyse(with(outcome(1, 0)), CLUSTERED), 1e-12);
        assertThat(warning(found, "coded-by-labels")).contains("'" + yesLabel + "' is 1");
    }

    @Test
    void otherLabelsKeepTheirCodesAndTheHigherIsNamed() {
        Analysis found = analyse(with(outcome(1, 2).withLabels(Map.of(1.0, "Improved", 2.0, "No change"))), CLUSTERED);
        assertSame(found, analyse(with(outcome(1, 2)), CLUSTERED), 1e-12);
        assertThat(warning(found, "coded-by-labels")).contains("'No change' is higher");
    }

    @Test
    void receiptThatIsBlankInAWholeArmGetsTheDefinitionThatFillsIt() {
        NumberColumn unasked = numbers("r", row -> number("t", row) == 1 ? number("r", row) : Double.NaN);
        assertThatThrownBy(() -> analyse(with(unasked), CLUSTERED))
                .hasMessageContainingAll("control arm", "is blank", "coalesce(r, 0)")
                .hasMessageNotContaining("--treated-value");
    }
}
