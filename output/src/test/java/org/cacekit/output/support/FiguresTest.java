package org.cacekit.output.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.665|3.24349|3.243",
                "312.7|-123456.7|-123,457",
                "12.1|999.96|1,000.0",
                "0.5|-0.0001|0.000",
                "2e-9|3.14159e-8|3.14e-08",
                "5e9|2.5e10|2.50e+10"
            })
    void showsTheDigitsThatTheErrorWarrants(double error, double value, String shown) {
        assertThat(Figures.showing(error).of(value)).isEqualTo(shown);
    }

    @Test
    void levelsAndPValues() {
        assertThat(List.of(Figures.level(0.9), Figures.level(0.975), Figures.pValue(0.00099), Figures.pValue(0.0496)))
                .containsExactly("90%", "97.5%", "<0.001", "0.050");
    }
}
