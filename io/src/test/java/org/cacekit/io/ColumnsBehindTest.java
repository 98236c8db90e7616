package org.cacekit.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.spec.Specification;
import org.cacekit.io.internal.stata.DtaWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The columns that are read though no option names them alone: those behind shorthand, and possible clusters. */
class ColumnsBehindTest {
    private static final ReadOptions SEARCH = ReadOptions.defaults().withClusterSearch("t");
    private static final Map<String, ColumnUse> TREATMENT = Map.of("t", ColumnUse.NUMBER_OR_TEXT);

    private static Table read(byte[] file, Map<String, ColumnUse> columns, Preparation steps, ReadOptions options) {
        return Tables.read(new ByteArrayInputStream(file), "trial", columns, steps, options);
    }

    @Test
    void shorthandReadsTheColumnsBehindIt() {
        byte[] file =
                "d,s,y,t,base_a,other,x,log(w),w,base_b\n01,1,5,0,1,a,2,3,4,5\n1,1,6,1,2,b,3,4,5,6\n".getBytes(UTF_8);
        Specification spec = Specification.builder()
                .outcome("y")
                .treatment("t")
                .cluster("d:s")
                .covariates("base_*,log(w),spline(twice)")
                .build();

        Table table = read(file, spec.columns(), Preparation.none().define("twice=2*x"), ReadOptions.defaults());

        assertThat(table.names()).containsExactly("d", "s", "y", "t", "base_a", "log(w)", "base_b", "x", "twice");
        assertThat(table.column("d").text(0)).isEqualTo("01");
        assertThat(((NumberColumn) table.column("twice")).get(1)).isEqualTo(6);
    }

    /** Schools of twenty, in some order. */
    private static List<Integer> schools(int rows, String order) {
        List<Integer> schools =
                new ArrayList<>(IntStream.range(0, rows).mapToObj(i -> i / 20).toList());
        switch (order) {
            case "shuffled" -> Collections.shuffle(schools, new Random(1));
            case "by arm" -> schools.sort(Comparator.comparingInt(school -> school % 2));
            default -> {}
        }
        return schools;
    }

    @ParameterizedTest
    @CsvSource({"200, by school", "200, shuffled", "60000, by school", "60000, shuffled", "60000, by arm"})
    void onlyPossibleClustersAreAdded(int rows, String order) {
        List<Integer> schools = schools(rows, order);
        StringBuilder csv = new StringBuilder("id,note,age,school_mean,t,school\r\n");
        for (int i = 0; i < rows; i++) {
            int school = schools.get(i);
            csv.append(i + ",\"a, b\"," + i % 7 + "," + (school + 0.5) + "," + school % 2 + ",S" + school + "\r\n");
        }
        byte[] dta = new DtaWriter(118, false)
                .add("id", "long", "%9.0g", cells(rows, i -> i))
                .add("age", "long", "%9.0g", cells(rows, i -> i % 7))
                .add("t", "long", "%9.0g", cells(rows, i -> schools.get(i) % 2))
                .add("school", "long", "%9.0g", cells(rows, schools::get))
                .bytes();

        for (byte[] file : List.of(csv.toString().getBytes(UTF_8), dta)) {
            Table table = read(file, TREATMENT, Preparation.none(), SEARCH);
            assertThat(table.names()).containsExactly("t", "school");
            assertThat(table.column("school").text(rows - 1))
                    .endsWith(schools.get(rows - 1).toString());
        }
    }

    @Test
    void aDefinedAssignmentIsTracedToItsColumns() {
        StringBuilder csv = new StringBuilder("arm,age,school\n");
        IntStream.range(0, 120).forEach(i -> csv.append(i / 10 % 3 + "," + i % 7 + "," + i / 10 + "\n"));
        Table table = read(
                csv.toString().getBytes(UTF_8), TREATMENT, Preparation.none().define("t=arm > 0"), SEARCH);
        assertThat(table.names()).containsExactlyInAnyOrder("arm", "school", "t");
    }

    private static Object[] cells(int rows, IntFunction<Object> value) {
        return IntStream.range(0, rows).mapToObj(value).toArray();
    }
}
