package org.cacekit.linalg.nd4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.cacekit.api.DataException;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;

class Nd4jTablesTest {
    private static final List<String> NAMES = List.of("a", "b");

    @ParameterizedTest
    @EnumSource(names = {"DOUBLE", "FLOAT", "HALF", "BFLOAT16", "LONG", "INT", "SHORT", "BYTE", "UBYTE", "UINT64"})
    void everyTypeOrderAndViewGivesTheSameColumns(DataType type) {
        INDArray plain = Nd4j.create(new double[][] {{1, 2}, {3, 4}, {5, 6}}).castTo(type);
        INDArray wide = Nd4j.create(new double[][] {{9, 9, 9}, {9, 1, 2}, {9, 3, 4}, {9, 5, 6}})
                .castTo(type);
        INDArray view = wide.get(NDArrayIndex.interval(1, 4), NDArrayIndex.interval(1, 3));

        for (INDArray matrix :
                List.of(plain, plain.dup('f'), plain.transpose().dup('c').transpose(), view)) {
            Table table = Nd4jTables.of(matrix, NAMES);
            assertThat(numbers(table.column("a"))).containsExactly(1, 3, 5);
            assertThat(numbers(table.column("b"))).containsExactly(2, 4, 6);
        }
    }

    /** The two lines of docs/embedding.md. */
    @Test
    void aTableComesFromAMatrixOrFromVectorsBesideOtherColumns() {
        INDArray matrix = Nd4j.create(new double[][] {{1, 1, 1, 52.5}, {2, 0, 0, 48}});
        INDArray scores = matrix.getColumn(3);
        String[] schools = {"north", "south"};

        Table whole = Nd4jTables.of(matrix, List.of("school", "offered", "tutored", "score"));
        Table mixed = Table.builder()
                .text("school", schools)
                .add(Nd4jTables.column("score", scores))
                .build();

        assertThat(numbers(whole.column("score"))).containsExactly(52.5, 48);
        assertThat(numbers(mixed.column("score"))).containsExactly(52.5, 48);
        assertThat(mixed.column("school").text(1)).isEqualTo("south");
    }

    @Test
    void theTableOutlivesTheArrayAndKeepsEveryBit() {
        INDArray matrix = Nd4j.create(new double[][] {{0.1, Double.NaN}, {1e-300, 2}});
        Table table = Nd4jTables.of(matrix, NAMES);
        matrix.assign(0).close();

        assertThat(numbers(table.column("a"))).containsExactly(0.1, 1e-300);
        assertThat(table.column("b").isMissing(0)).isTrue();
        refused(() -> Nd4jTables.of(matrix, NAMES), "is closed");
    }

    @Test
    void oneRowOneColumnAndNoRowsAreMatricesToo() {
        INDArray row = Nd4j.create(new double[][] {{1, 2}});

        assertThat(numbers(Nd4jTables.of(row, NAMES).column("b"))).containsExactly(2);
        assertThat(numbers(Nd4jTables.of(row.transpose(), List.of("a")).column("a")))
                .containsExactly(1, 2);
        assertThat(Nd4jTables.of(Nd4j.create(DataType.DOUBLE, 0, 2), NAMES).rows())
                .isZero();
    }

    @Test
    void truthValuesAreOneAndZero() {
        assertThat(numbers(Nd4jTables.column("t", Nd4j.createFromArray(true, false))))
                .containsExactly(1, 0);
    }

    @Test
    void identifiersThatADoubleWouldMergeStayApart() {
        Column ids = Nd4jTables.column("id", Nd4j.createFromArray(9007199254740992L, 9007199254740993L, 7L));
        Column unsigned = Nd4jTables.column("id", Nd4j.createFromArray(-1L, 7L).castTo(DataType.UINT64));

        assertThat(IntStream.range(0, 3).mapToObj(ids::text))
                .containsExactly("9007199254740992", "9007199254740993", "7");
        assertThat(unsigned.text(0)).isEqualTo("18446744073709551615");
    }

    @Test
    void otherShapesAndTypesAreRefused() {
        refused(() -> Nd4jTables.of(Nd4j.zeros(2, 3), NAMES), "shape [2, 3], but the names need [n, 2]");
        refused(() -> Nd4jTables.of(Nd4j.zeros(2), NAMES), "shape [2]");
        refused(() -> Nd4jTables.column("a", Nd4j.zeros(2, 3)), "'a' has shape [2, 3]");
        refused(() -> Nd4jTables.column("a", Nd4j.create("x", "y")), "'a' has type UTF8");
    }

    private static void refused(ThrowingCallable call, String words) {
        assertThatThrownBy(call).isInstanceOf(DataException.class).hasMessageContaining(words);
    }

    private static double[] numbers(Column column) {
        return ((NumberColumn) column).get(IntStream.range(0, column.size()).toArray());
    }
}
