package org.cacekit.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.special.Erf;
import org.cacekit.api.data.Table;
import org.cacekit.api.spec.Specification;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OmittedTermsTest {
    private static final Diagnostics DIAGNOSTICS = new Diagnostics(Reference.CACEKIT);

    @Test
    void agreesWithLeastSquaresResidualsInR() {
        List<ReceiptModel> models =
                DIAGNOSTICS.diagnose(Reference.TABLE, Reference.SPEC).analysis().models();
        assertThat(models).hasSize(2).allSatisfy(model -> {
            String key = "omitted/" + model.condition().id();
            Reference.agrees(model.omitted().statistic(), key, "statistic");
            assertThat(model.omitted().tried()).isEqualTo(3);
            assertThat(model.omitted().term())
                    .startsWith(List.of("x:x", "x:g=", "x:g=").get((int) Reference.expected(key, "term") - 1));
            // Three standard errors of 999 flips.
            assertThat(model.omitted().pValue()).isCloseTo(Reference.expected(key, "p"), within(0.048));
        });
    }

    @ParameterizedTest
    @CsvSource({"logit, c", "probit, c", "logit,"})
    void namesAMissingSquareAndNotOneThatIsThere(String model, @Nullable String cluster) {
        Table trial = DiagnosticRates.trial(60, 0.5, 0, new SplittableRandom(1));
        Specification.Builder spec = Specification.builder()
                .outcome("y")
                .treatment("t")
                .receipt("r")
                .cluster(cluster)
                .receiptModel(model);
        Diagnosis wrong =
                DIAGNOSTICS.diagnose(trial, spec.covariates("x1,x2").build()).analysis();
        assertThat(wrong.models().get(0).omitted().term()).isEqualTo("x1:x1");
        assertThat(wrong.verdict()).anySatisfy(finding -> {
            assertThat(finding.status()).isEqualTo(Finding.Status.CONCERN);
            assertThat(finding.message()).contains("'x1:x1'");
        });
        Diagnosis right = DIAGNOSTICS
                .diagnose(trial, spec.covariates("x1,x2,x1:x1").build())
                .analysis();
        assertThat(right.models())
                .hasSize(2)
                .allSatisfy(own -> assertThat(own.omitted().term()).isNotEqualTo("x1:x1"));
    }

    /** With one term and many units, the flips' limit is the two-sided normal test. */
    @Test
    void manyUnitsGetTheNormalLimit() {
        Specification spec = Specification.builder()
                .outcome("y")
                .treatment("t")
                .receipt("r")
                .covariates("x2")
                .build();
        ReceiptModel.OmittedTerms test = DIAGNOSTICS
                .diagnose(DiagnosticRates.trial(40, 0, 0, new SplittableRandom(2)), spec)
                .analysis()
                .models()
                .get(0)
                .omitted();
        assertThat(test.pValue()).isCloseTo(Erf.erfc(test.statistic() / Math.sqrt(2)), within(0.048));
    }
}
