package org.cacekit.engine.internal.encode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.common.Workers;
import org.cacekit.engine.encode.EncodedSample;
import org.cacekit.engine.internal.fold.TableSource;
import org.cacekit.engine.internal.sample.CheckedData;
import org.cacekit.engine.internal.sample.SelectedSample;
import org.cacekit.engine.internal.sample.SharedGaps;
import org.cacekit.engine.sample.Subgroup;
import org.cacekit.engine.source.Grouping;
import org.cacekit.engine.source.Source;
import org.junit.jupiter.api.Test;

/** The steps from a table to batches, on a trial small enough to work by hand. */
class EncodingTest {
    private static final double NA = Double.NaN;
    private static final Table TABLE = Table.builder()
            .numbers("t", 1, 1, 1, 0, 0, 1, 0, 1, 0, 1)
            .numbers("b", 1, 1, 1, 1, 1, 2, 2, 3, 2, 2)
            .numbers("y", 1, 2, 3, 4, 5, 6, 7, 8, NA, NA)
            .numbers("z", 8, 7, 6, 5, 4, 3, 2, 1, NA, NA)
            .numbers("v", 1, 2, 3, 4, 5, 6, 7, 8, 9, 0)
            .numbers("x", 2, 4, NA, 6, 8, 10, 0, 99, 99, 99)
            .build();
    private static final Specification SPEC = Specification.builder()
            .outcomes(List.of("y", "z", "v"))
            .treatment("t")
            .block("b")
            .covariates("x")
            .build();

    private final Source source = new TableSource(TABLE, new Workers(1));
    private final CheckedData data = CheckedData.of(source, source.rows(Grouping.byCluster(null)), SPEC, Map.of());
    private final SelectedSample selected =
            SelectedSample.of(data, "y", Subgroup.EVERYONE, true, List.of(), Optional.empty());
    private final Encoding encoding = new Encoding(selected, List.of());

    private static double[] column(EncodedSample encoded, String name) {
        double[] values = new double[7];
        for (Batch batch : encoded.batches().inMemory("")) {
            for (int i = 0; i < batch.rows(); i++) {
                values[(int) batch.column(EncodedSample.ROW)[i]] = batch.column(name)[i];
            }
        }
        return values;
    }

    @Test
    void peopleAreDroppedAndASmallBlockIsOneUnit() {
        assertThat(selected.sample().dropped()).isEqualTo(Map.of("missing outcome", 2L, "block with one arm", 1L));
        assertThat(selected.sample().units()).isEqualTo(5 + 1);
    }

    @Test
    void weightsAreOneOverTheShareOfTheOwnArmInTheBlock() {
        assertThat(column(encoding.encode(List.of()), TrialColumns.WEIGHT))
                .containsExactly(new double[] {5 / 3.0, 5 / 3.0, 5 / 3.0, 2.5, 2.5, 2, 2}, within(1e-12));
    }

    @Test
    void aGapIsFilledWithTheMeanOfThoseAnalysedAndMarked() {
        EncodedSample encoded = encoding.encode(List.of());
        Regressor x = encoded.columns().covariates().get(0);
        assertThat(Arrays.stream(column(encoded, x.column()))
                        .map(value -> x.centre() + x.scale() * value)
                        .toArray())
                .containsExactly(new double[] {2, 4, 5, 6, 8, 10, 0}, within(1e-12));
        assertThat(column(encoded, encoded.columns().covariates().get(1).column()))
                .containsExactly(0, 0, 1, 0, 0, 0, 0);
    }

    @Test
    void anOutcomeOfTheSamePeopleSharesTheEncodingAndLeavesTheFirstAsItWas() {
        assertThat(SharedGaps.of(data)).isEqualTo(Map.of("y", List.of("z"), "z", List.of(), "v", List.of()));
        EncodedSample first = encoding.encode(List.of("z"));
        EncodedSample second = encoding.encodeLater(selected.withOutcome("z"), first.batches());
        assertThat(column(second, TrialColumns.OUTCOME)).containsExactly(8, 7, 6, 5, 4, 3, 2);
        assertThat(column(first, TrialColumns.OUTCOME)).containsExactly(1, 2, 3, 4, 5, 6, 7);
    }
}
