package org.cacekit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.cacekit.io.Prepared.show;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.cacekit.api.CacekitException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Step;
import org.cacekit.api.data.Table;
import org.cacekit.api.data.TextColumn;
import org.cacekit.api.result.Warning;
import org.cacekit.io.describe.Description;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreparationTest {
    private static final String FILE = """
            x,z,arm,grade,day,seen,ok,test score,id
            1,0,Control,K,2021-05-19,2021-05-19 12:00,yes,10,9007199254740993

            4,NA,small class,1,2021-06-01,2021-06-02 00:00,no,20,9007199254740992
            NA,2,NA,2,NA,NA,NA,30,7
            -2,1,Aide,K,2020-12-31,2021-01-01 06:00,yes,40,8
            """;

    private static Table prepare(String file, Preparation steps, Map<String, ColumnUse> wanted) {
        return steps.apply(Tables.read(
                new ByteArrayInputStream(file.getBytes(StandardCharsets.UTF_8)),
                "trial.csv",
                steps.columns(wanted),
                ReadOptions.defaults()));
    }

    private static Table define(String expression) {
        return prepare(FILE, Preparation.none().define("v=" + expression), Map.of("x", ColumnUse.NUMBER));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
            1 + 2 * x - 6 / 3;                     1 7 ? -5
            -x ^ 2;                                -1 -16 ? -4
            -2 ^ 2 + 2 ^ 3 ^ 2 + 2 ^ -1 - - 1;     509.5 509.5 509.5 509.5
            10 - 4 - 3;                            3 3 3 3
            x % 3;                                 1 1 ? 1
            x ^ 0;                                 1 1 ? 1
            x >= 1;                                1 1 ? 0
            x < 1 or x > 1;                        0 1 ? 1
            x <= 1 && !(x = -2);                   1 0 ? 0
            x > 0 and z > 0;                       0 ? ? 0
            x < 0 and z > 0;                       0 0 ? 1
            x > 0 and z < 2;                       1 ? 0 0
            x > 0 or z > 0;                        1 1 1 1
            x < 0 | z > 5;                         0 ? ? 1
            not x == 1 AND true;                   0 1 ? 1
            x in (4, -2);                          0 1 ? 1
            x not in (4, -2);                      1 0 ? 0
            x %in% c(z + 1, 4);                    1 1 ? 0
            missing(x) + missing(arm);             0 0 2 0
            arm == 'control';                      1 0 ? 0
            "Small  Class" <> arm;                 1 0 ? 1
            arm in ('aide', 'control');            1 0 ? 1
            grade == 'K' or grade > 1;             1 0 1 1
            grade == 1;                            0 1 0 0
            grade == arm;                          0 0 ? 0
            ok;                                    yes no ? yes
            ok and x > 0;                          1 0 ? 0
            ok == true;                            1 0 ? 1
            `test score` / 10;                     1 2 3 4
            id == 9007199254740993;                1 0 0 0
            if(x > 0, sqrt(x), NA);                1 2 ? ?
            if(x > 0, 'it''s', arm);               it's it's ? Aide
            if(grade == 'K', 0, grade);            0 1 2 0
            coalesce(z, x, 9);                     0 4 2 1
            coalesce(arm, 'none');                 Control small class none Aide
            min(x, z, 0.5) + max(x, 2);            2 ? ? 0
            round(x / 2) + floor(-0.5) + ceiling(0.5) + abs(x);  1 6 ? 1
            round(log(exp(x)));                    1 4 ? -2
            z != 0 and x / z < 0;                  0 ? ? 1
            day >= '2021-05-19';                   1 1 ? 0
            day == '1 June 2021';                  0 1 ? 0
            day - '2021-01-01';                    138 151 ? -1
            day + 1 > '2020-12-31';                1 1 ? 1
            (seen - day) / 3600;                   12 24 ? 30
            seen < '2021-06-02';                   1 0 ? 1
            year(seen) - year(day);                0 0 ? 1
            number(coalesce(day, '1970-01-02'));   18766 18779 1 18627
            """)
    void worksOut(String expression, String expected) {
        assertThat(show(define(expression).column("v"))).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
            x +;                  "v=x +»", at the end: a column, a number or text in quotes is expected
            (x + 1;               at the end: ')' is expected
            x $ 1;                "v=x »$ 1", at character 5: '$' has no meaning
            test score > 1;       at character 8: an operator is expected. Put text in quotes
            arm == 'a;            at character 10: the quote is never closed
            0 < x < 2;            at character 9: comparisons do not chain
            x == NA;              Use missing(x)
            System.exit(1);       at character 3: there is no function 'System.exit'
            log(x, 2);            log takes 1 argument, not 2
            day > 2021-01-01;     a date goes in quotes
            day > 2021;           a date meets a plain number
            x == '2021-01-01';    a date meets a plain number
            x == 'one';           'one' is compared with numbers
            log(x);               at character 3: in line 6 of trial.csv, log(-2) has no finite value
            x / z;                at character 5: in line 2 of trial.csv, 1 / 0 has no finite value
            x and true;           in line 4 of trial.csv, this is 4, where true or false is needed
            grade > 1;            line 2, column 'grade': 'K' is not a number
            grade == 'Z' or grade > 1;  in line 2 of trial.csv, 'K' stands where a number is needed
            if(x > 0, 1, 'low');  at character 16: a number, or a date
            """)
    void pointsToTheFault(String expression, String message) {
        assertThatThrownBy(() -> define(expression))
                .isInstanceOf(CacekitException.class)
                .hasMessageContaining(message);
    }

    @Test
    void comparesTextWithLabelsAndCodes() {
        Table table = Table.builder()
                .add(NumberColumn.of("arm", 1, 2, 3).withLabels(Map.of(1.0, "None", 2.0, "Low", 3.0, "High")))
                .build();
        Map.of("arm == 'low'", "2", "arm == '2'", "2", "arm in (1, 'High')", "1 3", "arm >= 'Low'", "2 3")
                .forEach((condition, kept) -> assertThat(show(
                                Preparation.none().where(condition).apply(table).column("arm")))
                        .isEqualTo(kept));
        assertThatThrownBy(() -> Preparation.none().where("arm == 'Lo'").apply(table))
                .hasMessageContaining("none of the column's labels. Did you mean 'Low'?");
        assertThatThrownBy(() -> Preparation.none().where("1 == am").apply(table))
                .hasMessageContainingAll("at character 6", "no column 'am'", "'arm'");
    }

    @Test
    void aNumberThatIsAnotherCodesLabelGetsAWarning() {
        Table table = Table.builder()
                .add(NumberColumn.wrap("served", new double[] {1, 2, 2}).withLabels(Map.of(1.0, "0", 2.0, "1")))
                .build();

        for (String condition : List.of("served == 1", "served >= 1")) {
            assertThat(Preparation.none().where(condition).apply(table).warnings())
                    .singleElement()
                    .asString()
                    .contains("code-or-label", "'1' with its quotes");
        }
        Table byLabel = Preparation.none().where("served == '1'").apply(table);
        assertThat(byLabel.rows()).isEqualTo(2);
        assertThat(byLabel.warnings()).isEmpty();
    }

    @Test
    void countsWhomAFilterDropsAndKeepsEachRowsPlace() {
        Preparation steps =
                Preparation.none().define("root=sqrt(x)").where("root > 1").where("x > 0");
        Table table = prepare(FILE, steps, Map.of("root", ColumnUse.NUMBER, "arm", ColumnUse.CATEGORY));
        assertThat(table.origin().steps())
                .containsExactly(
                        Step.where("x > 0", 1, 1),
                        Step.define("root=sqrt(x)", "root", List.of("x")),
                        Step.where("root > 1", 1, 0));
        assertThat(show(table.column("root"))).isEqualTo("2");
        assertThat(((TextColumn) table.column("arm")).levels()).containsExactly("small class");
        assertThat(table.origin().place(0)).isEqualTo("line 4");
        assertThat(table.origin().inputRow(0)).isEqualTo(1);
        assertThat(table.origin().sha256()).isPresent();
    }

    @Test
    void readsOnlyWhatIsNeededAndAsItIsNeeded() {
        Preparation steps = Preparation.none()
                .define("y=y == 'pass'")
                .define("site=coalesce(school, centre)")
                .where("age > 3 and not missing(w)");
        assertThat(steps.columns(
                        Map.of("y", ColumnUse.NUMBER, "site", ColumnUse.IDENTIFIER, "age", ColumnUse.CATEGORY)))
                .isEqualTo(Map.of(
                        "y", ColumnUse.CATEGORY,
                        "school", ColumnUse.IDENTIFIER,
                        "centre", ColumnUse.IDENTIFIER,
                        "age", ColumnUse.CATEGORY,
                        "w", ColumnUse.ANY));
        assertThatThrownBy(() -> steps.columns(Map.of("Y", ColumnUse.NUMBER))).hasMessageContaining("names alike");
    }

    @Test
    void theManualsExampleWorks(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("a.csv"), "wave,sessions\n1,5\n2,2\n2,3\n");
        Map<String, ColumnUse> wanted = Map.of("served", ColumnUse.NUMBER_OR_TEXT);
        Preparation steps = Preparation.none().define("served=sessions >= 3").where("wave == 2");
        Table table = steps.apply(Tables.read(file, steps.columns(wanted), ReadOptions.defaults()));
        assertThat(show(table.column("served"))).isEqualTo("0 1");
        Description description = Description.of(Tables.readAll(file, ReadOptions.defaults()));
        assertThat(description.rows()).isEqualTo(3);
    }

    @Test
    void warnsOfAValueThatNoRowHas() {
        assertThat(define("arm != 'Contrl'").warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.message()).contains("Did you mean 'Control'?"));
    }

    @Test
    void withdrawsTheWarningAboutACodeThatIsFilteredOut() {
        String file = "x,w\n-99,1\n" + "1,1\n2,0\n".repeat(10) + "-99,0\n2,1\n";
        Map.of("x != -99", List.of(), "w == 1", List.of("possible-missing-code"))
                .forEach((condition, codes) -> assertThat(
                                prepare(file, Preparation.none().where(condition), Map.of("x", ColumnUse.NUMBER))
                                        .warnings()
                                        .stream()
                                        .map(Warning::code)
                                        .toList())
                        .isEqualTo(codes));
    }

    @Test
    void hasLimitsOfLengthAndDepth() {
        assertThat(show(define("x" + "+1".repeat(200)).column("v"))).isEqualTo("201 204 ? 198");
        assertThat(show(define("(".repeat(200) + "x" + ")".repeat(200)).column("v")))
                .isEqualTo("1 4 ? -2");
        for (String deep : List.of("x" + "+1".repeat(201), "(".repeat(5000), "-".repeat(5000), "!".repeat(5000))) {
            assertThatThrownBy(() -> define(deep)).hasMessageContaining("200 operations deep");
        }
        assertThatThrownBy(() -> define("x in (" + "1,".repeat(5000) + "1)")).hasMessageContaining("10,000 characters");
        assertThatThrownBy(() -> Preparation.none().define("x == 1"))
                .isInstanceOf(OptionException.class)
                .hasMessageContaining("a name and =");
    }

    @Test
    void randomExpressionsGiveAColumnOrAMessage() {
        Random random = new Random(1);
        Table table = prepare(
                FILE,
                Preparation.none(),
                Map.of("x", ColumnUse.NUMBER, "arm", ColumnUse.ANY, "day", ColumnUse.ANY, "grade", ColumnUse.ANY));
        int columns = 0;
        for (int i = 0; i < 5000; i++) {
            String expression = expression(random, 3);
            String text = i % 4 == 0 ? expression.substring(random.nextInt(expression.length())) : expression;
            try {
                assertThat(Preparation.none()
                                .define("v= " + text)
                                .apply(table)
                                .column("v")
                                .size())
                        .isEqualTo(4);
                columns++;
            } catch (CacekitException e) {
                assertThat(e.getMessage()).contains("»");
            }
        }
        assertThat(columns).isGreaterThan(500);
    }

    private static String expression(Random random, int depth) {
        List<String> leaves = List.of("x", "arm", "day", "grade", "0", "1", "NA", "'K'", "'2021-01-01'");
        List<String> forms = List.of(
                "(@ + @)",
                "@ / @",
                "(@ == @)",
                "(@ < @)",
                "@ and @",
                "not @",
                "@ in (@, @)",
                "if(@, @, @)",
                "coalesce(@, @)",
                "missing(@)",
                "log(@)",
                "year(@)",
                "min(@, @)");
        if (depth == 0 || random.nextInt(3) == 0) {
            return leaves.get(random.nextInt(leaves.size()));
        }
        String form = forms.get(random.nextInt(forms.size()));
        while (form.contains("@")) {
            form = form.replaceFirst("@", expression(random, depth - 1));
        }
        return form;
    }
}
