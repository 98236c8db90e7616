package org.cacekit.engine.internal.sample;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.cacekit.api.DataException;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.result.Missingness;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Moments;
import org.cacekit.common.Vectors;
import org.cacekit.engine.source.Levels;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;

/** The first pass of an analysis: who is dropped and why, the gaps by arm, and what each block holds. A trial without blocks counts as one. */
public final class Screening implements Serializable {
    private static final long serialVersionUID = 1L;

    static final String OTHER_SUBGROUP = "not in this subgroup";

    /** Those who are in neither arm, by reason. */
    final Map<String, Long> excluded = new LinkedHashMap<>();

    final Headcount assigned = new Headcount();
    /** Of the logarithm of an assigned cluster's size, among controls and among the treated. */
    final Moments[] logSize = {new Moments(), new Moments()};
    /** Those who were assigned and fail a requirement, by the first that they fail. */
    final Map<String, Headcount> lost = new LinkedHashMap<>();

    /** For each column: treated missing, treated, controls missing, controls. */
    private final Map<String, double[]> gaps = new LinkedHashMap<>();

    private final Map<String, BlockCounts> blocks = new HashMap<>();

    private Screening() {}

    public static Screening of(Pieces<Rows> rows, Selection selection) {
        return rows.fold(new Fold<Rows, Screening>() {
            @Override
            public Screening empty() {
                return new Screening();
            }

            @Override
            public void add(Screening screening, Rows piece) {
                screening.add(piece, selection);
            }

            @Override
            public void merge(Screening screening, Screening later) {
                later.excluded.forEach(screening::exclude);
                screening.assigned.add(1, later.assigned);
                screening.logSize[0].merge(later.logSize[0]);
                screening.logSize[1].merge(later.logSize[1]);
                later.lost.forEach((reason, count) -> screening.lost(reason).add(1, count));
                later.gaps.forEach(screening::addGaps);
                later.blocks.forEach(
                        (text, counts) -> screening.block(text, counts.label).add(counts));
            }
        });
    }

    /** Returns the reasons that apply to anyone, in the order in which they are tried. */
    public Map<String, Long> dropped() {
        Map<String, Long> some = new LinkedHashMap<>(excluded);
        some.remove(OTHER_SUBGROUP);
        lost.forEach((reason, count) -> some.put(reason, count.total()));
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
        Specification spec = selection.spec();
        Rows inSubgroup = selection.inSubgroup(piece);
        Rows inAnyArm = inSubgroup.withValue(spec.treatment());
        Rows kept = selection.treatment().withoutOthers(inAnyArm);
        exclude(OTHER_SUBGROUP, piece.size() - inSubgroup.size());
        exclude("missing assignment", inSubgroup.size() - inAnyArm.size());
        exclude("other arm", inAnyArm.size() - kept.size());

        Headcount left = Headcount.of(kept, selection);
        assigned.add(1, left);
        if (spec.cluster().isPresent()) {
            addSizes(kept.withValue(spec.cluster().get()), selection);
        }
        countGaps(
                kept,
                left,
                Stream.of(
                                selection.outcomeColumns().stream(),
                                Stream.of(spec.receipt()).filter(name -> spec.hasReceipt()),
                                spec.dose().stream())
                        .flatMap(names -> names)
                        .distinct()
                        .toList(),
                selection);
        for (Requirement requirement : selection.essentials()) {
            kept = meeting(requirement, kept, left, selection);
        }
        countGaps(kept, left, selection.covariateColumns(), selection);
        kept = meeting(selection.covariates(), kept, left, selection);
        if (spec.block().isPresent() || spec.varianceCluster().isPresent()) {
            countBlocks(kept, selection);
        }
    }

    /** Returns the rows that meet a requirement, and moves the others from those left to those lost. */
    private Rows meeting(Requirement requirement, Rows rows, Headcount left, Selection selection) {
        Rows kept = requirement.metBy(rows);
        Headcount loss = new Headcount();
        if (kept.size() < rows.size()) {
            loss.add(1, left).add(-1, Headcount.of(kept, selection));
        }
        lost(requirement.reason()).add(1, loss);
        left.add(-1, loss);
        return kept;
    }

    private void addSizes(Rows rows, Selection selection) {
        int[] starts = selection.clusterStarts(rows);
        double[] treated = selection.treatment().decode(rows.pick(Arrays.copyOf(starts, starts.length - 1)));
        for (int arm : new int[] {0, 1}) {
            double[] logs = new double[treated.length];
            Arrays.setAll(logs, j -> treated[j] == arm ? StrictMath.log(starts[j + 1] - starts[j]) : Double.NaN);
            logSize[arm].add(logs, Vectors.filled(logs.length, 1));
        }
    }

    private void countGaps(Rows rows, Headcount all, List<String> columns, Selection selection) {
        for (String column : columns) {
            Rows present = rows.withValue(column);
            double treated = present.size() == rows.size()
                    ? all.people[1]
                    : Vectors.sum(selection.treatment().decode(present));
            addGaps(column, new double[] {
                all.people[1] - treated, all.people[1], all.people[0] - (present.size() - treated), all.people[0]
            });
        }
    }

    private void countBlocks(Rows rows, Selection selection) {
        int[] starts = selection.clusterStarts(rows);
        double[] weights = selection.surveyWeights(rows, starts);
        double[] treated = selection.treatment().decode(rows);
        double[] responds = selection.responding(rows);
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
                block.respondents[arm] += (long) responds[i];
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

    private void exclude(String reason, long count) {
        excluded.merge(reason, count, Long::sum);
    }

    private Headcount lost(String reason) {
        return lost.computeIfAbsent(reason, key -> new Headcount());
    }

    private void addGaps(String column, double[] counts) {
        Vectors.add(gaps.computeIfAbsent(column, key -> new double[counts.length]), 1, counts);
    }
}
