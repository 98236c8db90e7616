package org.cacekit.io.internal.sas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.cacekit.api.DataException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Table;
import org.cacekit.io.internal.binary.Damage;
import org.cacekit.io.internal.binary.Samples;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SasTest {
    @Test
    void namesObservations() {
        Table table = Samples.read(Samples.fixture("trial.sas7bdat"), ColumnUse.NUMBER, "y");
        assertThat(table.origin().place(4)).isEqualTo("observation 5");
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 7})
    void refusesAWrongCount(int count) {
        byte[] file = Samples.fixture("trial.sas7bdat");
        int countAt = Samples.latin(file).indexOf("\367\367\367\367") + 6 * 8;
        assertThat(file[countAt]).isEqualTo((byte) 6);
        assertThatThrownBy(() -> Samples.numbers(Samples.withInt(file, countAt, count), "y"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("do not hold the observations");
    }

    @Test
    void measuresRunLengthRows() throws Damage {
        // Three bytes as they are, five of x, 17 + 256 + 2 spaces, 18 + 1 of y, and four zeros.
        assertThat(RunLengths.expandedLength(Samples.latin("\202abc\302x\141\2\100\1y\362")))
                .isEqualTo(3 + 5 + 275 + 19 + 4);
        assertThat(RunLengths.expandedLength(Samples.latin("\101\0y"))).isEqualTo(RunLengths.MISREAD);
        assertThatThrownBy(() -> RunLengths.expandedLength(Samples.latin("\202ab")))
                .isInstanceOf(Damage.class);
    }
}
