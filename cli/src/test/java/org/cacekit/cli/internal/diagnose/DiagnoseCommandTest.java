package org.cacekit.cli.internal.diagnose;

import static org.assertj.core.api.Assertions.assertThat;

import org.cacekit.cli.internal.Invocation;
import org.junit.jupiter.api.Test;

class DiagnoseCommandTest {
    private static final String MODEL =
            "--covariates pretest,grade --balance pretest:pretest,low_income --refit-by district";

    @Test
    void theTableOpensWithTheVerdictAndFitsATerminal() {
        Invocation run = Invocation.example("diagnose", MODEL);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out())
                .containsSubsequence(
                        "Diagnostics for math_score",
                        "Looks fine",
                        "share-gap",
                        "Balance: treated recipients",
                        "grade=eighth",
                        "pretest:pretest [+]",
                        "Shaikh test: Z",
                        "district=North",
                        "Test of equal coefficients",
                        "Effective sample sizes");
        assertThat(run.out().lines()).allMatch(line -> line.length() <= 80);
    }

    @Test
    void jsonHasThePromisedKeysAndRecordsTheChecks() {
        assertThat(Invocation.example("diagnose", MODEL + " --format json").out())
                .containsSubsequence(
                        "\"schema\" : 1",
                        "\"refit-by\" : \"district\"",
                        "\"analyses\"",
                        "\"balance\" : [",
                        "\"condition\" : \"treatment\"",
                        "\"term\" : \"pretest\"",
                        "\"actual\"",
                        "\"weighted\"",
                        "\"std_diff\"",
                        "\"condition\" : \"control\"",
                        "\"shaikh_z\"")
                .doesNotContain("NaN");
    }

    @Test
    void csvHasOneValueOnALine() {
        assertThat(Invocation.example("diagnose", MODEL + " --format csv").out())
                .startsWith(
                        "outcome,subgroup,section,row,condition,group,term,quantity,value,outcome_label,term_label,arm\n")
                .contains("math_score,,balance,1,treatment,,pretest,in_model,true,,,\n");
    }

    @Test
    void anUnknownColumnIsAWrongOption() {
        Invocation run = Invocation.example("diagnose", "--balance pretst");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("Did you mean 'pretest'?");
    }
}
