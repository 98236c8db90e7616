package org.cacekit.spark;

import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cacekit.spark.Trials.TRIAL;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.io.Preparation;
import org.cacekit.io.ReadOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Floats, codes, spellings and times mean on Spark what they mean locally. */
class ValuesTest {
    private static final Specification SPEC =
            Trials.model().estimators(List.of("itt", "cace-t")).build();
    private static final ReadOptions DEFAULTS = ReadOptions.defaults();
    private static final Analysis PLAIN = Trials.LOCAL.estimate(TRIAL, SPEC).analysis();

    private static Analysis analyse(String column, ReadOptions options, Preparation steps, Specification spec) {
        Dataset<Row> data = Trials.dataset(TRIAL, 3).withColumn("v", expr(column));
        return Trials.ON_SPARK.with(options).with(steps).estimate(data, spec).analysis();
    }

    private static List<String> said(Analysis analysis, String code) {
        return analysis.warnings().stream()
                .filter(warning -> warning.code().equals(code))
                .map(Warning::message)
                .toList();
    }

    /** Each column holds the receipt in some disguise, which the expression takes off. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            float(0.6 + r / 10)                                      | V >= 0.7
            if(r = 1, '1.10', '1.1')                                 | v == '1.10'
            if(r = 1, 5, 97)                                         | if(v == 97, 0, v >= 3)
            if(r = 1, '5', if(x > 0, 'skipped', '.a'))               | if(v in ('skipped', .a), 0, v >= 3)
            timestamp_seconds(86400 * bigint(40 - 10 * r))           | v - '1970-01-01' <= 30
            timestamp_seconds(86400 * bigint(40 - 10 * r) + if(x > 2.5, 1, 0)) | v - '1970-01-01' < 3000000
            """)
    void expressionsSeeWhatWasMeant(String column, String receipt) {
        Analysis found = analyse(
                column,
                DEFAULTS.withMissingTokensIn("v", List.of("97", "skipped")),
                Preparation.none().define("r=" + receipt),
                SPEC);
        Trials.assertAlike(found.estimates(), PLAIN.estimates());
        assertThat(said(found, "value-not-found")).isEmpty();
    }

    @Test
    void warningsCountAllPartitions() {
        Preparation steps = Preparation.none().where("!(grade %in% c('none')) or v == 7 or v == 8");
        Analysis found = analyse("if(x > 2.5, 8, 0)", DEFAULTS, steps, SPEC);
        // Every seventeenth of the 1,500 rows lacks its grade.
        assertThat(said(found, "in-with-missing")).singleElement().asString().contains("in 89 rows");
        assertThat(said(found, "value-not-found")).hasSize(2).anyMatch(said -> said.endsWith("no row has 7."));
    }

    @Test
    void floatsAreNamedAndIdsWarnedOf() {
        Specification arms = SPEC.toBuilder().treatment("v").treatedValue("0.1").build();
        Trials.assertAlike(
                analyse("float(t / 10)", DEFAULTS, Preparation.none(), arms).estimates(), PLAIN.estimates());
        Analysis ids = analyse(
                "float(170000000 + 1000 * t + 2 * pair)",
                DEFAULTS,
                Preparation.none(),
                SPEC.toBuilder().cluster("v").build());
        assertThat(said(ids, "rounded-identifiers")).singleElement().asString().contains("'v'", "digits");
    }

    @Test
    void aCodeForAllColumnsWarnsOfTheIdsThatItBlanks() {
        Specification spec = SPEC.toBuilder().cluster("v").build();
        long nines = IntStream.range(0, TRIAL.rows())
                .filter(row -> TRIAL.column("pair").text(row).equals("4")
                        && TRIAL.column("t").text(row).equals("1"))
                .count();
        assertThat(said(
                        analyse(
                                "int(2 * pair + t)",
                                DEFAULTS.withMissingTokens(List.of("9")),
                                Preparation.none(),
                                spec),
                        "na-in-design"))
                .singleElement()
                .asString()
                .contains("'v' too, in " + nines + " rows");
    }

    @Test
    void subgroupsWarnOfMergedSpellingsAndNamesAreResolvedOnce() {
        Dataset<Row> data = Trials.dataset(TRIAL, 2).withColumn("v", expr("if(x > 0, '1.10', '1.1')"));
        assertThat(said(
                        Trials.ON_SPARK
                                .estimate(data, SPEC.toBuilder().by("v").build())
                                .analyses()
                                .get(0),
                        "spellings-merged"))
                .hasSize(1);
        assertThatThrownBy(() ->
                        Trials.ON_SPARK.estimate(data, SPEC.toBuilder().by("R").build()))
                .hasMessageContaining("its own column");
        Analysis defined =
                analyse("1", DEFAULTS, Preparation.none().define("x=X - 100").where("X < -50"), SPEC);
        Trials.assertAlike(defined.estimates(), PLAIN.estimates());
    }
}
