package org.cacekit.engine.internal.sample;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.DataException;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.result.Missingness;
import org.cacekit.common.Vectors;
import org.cacekit.engine.source.Levels;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;

/** The first pass of an analysis: who is dropped and why, the gaps by arm, and what each block holds. A trial without blocks counts as one. */
public final class Roll implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Map<String, Long> dropped = new LinkedHashMap<>();
    /** For each column: treated missing, treated, controls missing, controls. */
    private final Map<String, double[]> gaps = new LinkedHashMap<>();

    private final Map<String, BlockCounts> blocks = new HashMap<>();

    private Roll() {}

    public static Roll of(Pieces<Rows> rows, Selection selection) {
        return rows.fold(new Fold<Rows, Roll>() {
            @Override
            public Roll empty() {
                return new Roll();
            }

            @Override
            public void add(Roll roll, Rows piece) {
                roll.add(piece, selection);
            }

            @Override
            public void merge(Roll roll, Roll later) {
                later.dropped.forEach(roll::drop);
                later.gaps.forEach(roll::addGaps);
                later.blocks.forEach(
                        (text, counts) -> roll.block(text, counts.label).add(counts));
            }
        });
    }

    /** Returns the reasons that apply to anyone, in the order in which they are tried. */
    public Map<String, Long> dropped() {
        Map<String, Long> some = new LinkedHashMap<>(dropped);
        some.values().removeIf(count -> count == 0);
        return some;
    }

    /** Returns the columns that have gaps. */
    public List<Missingness> missing() {
        List<Missingness> missing = new ArrayList<>();
        gaps.forEach((column, n) -> {
            if (n[0] + n[2] > 0) {
                missing.add(new Missingness(column, (long) n[0], (long) n[1], (long) n[2], (long) n[3]));
            }
        });
        return missing;
    }

    Map<String, BlockCounts> blocks() {
        return blocks;
    }

    private void add(Rows piece, Selection selection) {
        Rows inSubgroup = selection.inSubgroup(piece);
        countGaps(
                selection.treatment().known(inSubgroup),
                selection.spec().hasReceipt()
                        ? List.of(selection.outcome(), selection.receipt().column())
                        : List.of(selection.outcome()),
                selection);
        Rows essential = selection.withEssentials(inSubgroup, this::drop);
        countGaps(essential, selection.covariateColumns(), selection);
        Rows kept = selection.withCovariates(essential, this::drop);
        if (selection.spec().block().isPresent()
                || selection.spec().varianceCluster().isPresent()) {
            countBlocks(kept, selection);
        }
    }

    private void countGaps(Rows rows, List<String> columns, Selection selection) {
        double treated = Vectors.sum(selection.treatment().decode(rows));
        double controls = rows.size() - treated;
        for (String column : columns) {
            Rows present = rows.withValue(column);
            double treatedPresent = present.size() == rows.size()
                    ? treated
                    : Vectors.sum(selection.treatment().decode(present));
            addGaps(column, new double[] {
                treated - treatedPresent, treated, controls - (present.size() - treatedPresent), controls
            });
        }
    }

    private void countBlocks(Rows rows, Selection selection) {
        int[] starts = selection.clusterStarts(rows);
        double[] weights = selection.surveyWeights(rows, starts);
        double[] treated = selection.treatment().decode(rows);
        double[] outcome = rows.numbers(selection.outcome());
        double[] receipt = selection.receipt().decode(rows);
        Levels levels = selection.spec().block().map(rows::levels).orElse(null);
        Levels units = selection.spec().varianceCluster().map(rows::levels).orElse(null);
        BlockCounts[] counts = new BlockCounts[levels == null ? 1 : levels.count()];
        Arrays.setAll(counts, code -> levels == null ? block("", "") : block(levels.text(code), levels.label(code)));
        for (int j = 0; j + 1 < starts.length; j++) {
            BlockCounts block = counts[levels == null ? 0 : levels.codes()[starts[j]]];
            int arm = (int) treated[starts[j]];
            block.clusters[arm]++;
            if (units != null) {
                block.units.get(arm).add(units.text(units.codes()[starts[j]]));
            }
            for (int i = starts[j]; i < starts[j + 1]; i++) {
                block.weight[arm] += weights[i];
                block.people++;
                block.respondents[arm] += Double.isNaN(outcome[i] + receipt[i]) ? 0 : 1;
            }
        }
    }

    private BlockCounts block(String text, String label) {
        if (blocks.size() > Limits.BLOCKS) {
            throw new DataException("There are more than " + Limits.BLOCKS
                    + " blocks. Check --block, or merge blocks with equal assignment rates.");
        }
        return blocks.computeIfAbsent(text, key -> new BlockCounts(label));
    }

    private void drop(String reason, long count) {
        dropped.merge(reason, count, Long::sum);
    }

    private void addGaps(String column, double[] counts) {
        Vectors.add(gaps.computeIfAbsent(column, key -> new double[counts.length]), 1, counts);
    }
}
