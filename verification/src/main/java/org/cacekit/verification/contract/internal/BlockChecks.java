package org.cacekit.verification.contract.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.cacekit.api.data.Table;
import org.cacekit.api.equations.Block;
import org.cacekit.api.equations.Estimand;
import org.cacekit.api.equations.Stacks;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.spec.Settings;
import org.jspecify.annotations.Nullable;

/** The contract of a block on its author's data. */
public final class BlockChecks {
    private BlockChecks() {}

    public static Map<String, Runnable> of(Bench bench, Block block, Table table, @Nullable String cluster) {
        Settings settings = bench.settings();
        Map<String, Estimand> all = parametersOf(block);
        BiFunction<Table, @Nullable String, List<Estimate>> solve =
                (data, by) -> bench.cacekit().solve(data, by, all, settings);
        Map<String, Runnable> checks = StackChecks.of(
                bench, tools -> new Stack(Stacks.closure(List.of(block)), tools.batches(table, cluster), tools));
        checks.put(
                "row-order",
                () -> Expect.same(
                        "with the rows shuffled",
                        solve.apply(Rewrites.shuffled(table), cluster),
                        solve.apply(table, cluster)));
        String label = "(unit)";
        if (cluster != null) {
            checks.put(
                    "labels",
                    () -> Expect.same(
                            "with the clusters renamed",
                            solve.apply(Rewrites.with(table, Rewrites.renamed(table.column(cluster), label)), label),
                            solve.apply(table, cluster)));
        } else {
            checks.put(
                    "clusters-of-one",
                    () -> Expect.same(
                            "with each row named as a cluster",
                            solve.apply(Rewrites.with(table, Rewrites.rowNumbers(table, label)), label),
                            solve.apply(table, null)));
        }
        Function<Settings, List<Estimate>> analysis = each -> bench.cacekit().solve(table, cluster, all, each);
        checks.put("backends-and-solvers", () -> Expect.sameOnAll(bench, analysis));
        checks.put("plain-path", () -> Expect.sameOnThePlainPath(bench, analysis));
        return checks;
    }

    /** Returns each of a block's own parameters as an estimand. */
    public static Map<String, Estimand> parametersOf(Block block) {
        Map<String, Estimand> estimands = new LinkedHashMap<>();
        for (int k = 0; k < block.parameters().size(); k++) {
            estimands.put(block.name() + "[" + k + "] " + block.parameters().get(k), Estimand.parameter(block, k));
        }
        return estimands;
    }
}
