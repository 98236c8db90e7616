package org.cacekit.diagnostics.selection;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.trial.TrialColumns;

/** Deals whole units into folds, each arm's evenly, and lays people out fold by fold. */
final class Folds {
    private static final int MOST_LEFT_OUT_SINGLY = 200;
    private static final int DEFAULT_FOLDS = 10;

    private final List<List<Unit>> folds = new ArrayList<>();

    private record Unit(Batch batch, int from, int to, int side) {}

    Folds(List<Batch> batches, OptionalInt wanted, long seed) {
        List<Unit> units = new ArrayList<>();
        for (Batch batch : batches) {
            double[] treated = batch.sumByCluster(batch.column(TrialColumns.TREATED));
            double[] control = batch.sumByCluster(batch.column(TrialColumns.CONTROL));
            for (int j = 0; j < batch.clusters(); j++) {
                // A small block holds both arms, and so is dealt between them.
                int side = (treated[j] > 0 ? 1 : 0) - (control[j] > 0 ? 1 : 0);
                units.add(new Unit(batch, batch.start(j), batch.start(j + 1), side));
            }
        }
        int count = Math.min(
                units.size(), wanted.orElse(units.size() <= MOST_LEFT_OUT_SINGLY ? units.size() : DEFAULT_FOLDS));
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, units.size()).boxed().toList());
        if (count < units.size()) {
            Collections.shuffle(order, new Random(seed));
        }
        order.sort(Comparator.comparingInt(j -> units.get(j).side()));
        int[] foldOf = new int[units.size()];
        for (int dealt = 0; dealt < foldOf.length; dealt++) {
            foldOf[order.get(dealt)] = dealt % count;
        }
        IntStream.range(0, count).forEach(fold -> folds.add(new ArrayList<>()));
        for (int j = 0; j < foldOf.length; j++) {
            folds.get(foldOf[j]).add(units.get(j));
        }
    }

    int count() {
        return folds.size();
    }

    /** Returns a model's lasso on these columns, of which the first {@code free} are not penalized. */
    Problem problem(Model model, List<String> columns, int free, BiFunction<Batch, String, double[]> read) {
        Map<Batch, int[]> places = new HashMap<>();
        List<Integer> starts = new ArrayList<>(List.of(0));
        int next = 0;
        for (List<Unit> fold : folds) {
            for (Unit unit : fold) {
                int[] place = places.computeIfAbsent(
                        unit.batch(),
                        batch -> IntStream.range(0, batch.rows()).map(i -> -1).toArray());
                double[] inModel = unit.batch().column(model.people());
                double[] responds = unit.batch().column(TrialColumns.RESPONDS);
                for (int i = unit.from(); i < unit.to(); i++) {
                    place[i] = inModel[i] * responds[i] == 1 ? next++ : -1;
                }
            }
            starts.add(next);
        }
        int people = next;
        boolean logistic = model != Model.OUTCOME;
        return new Problem(
                columns.stream().map(name -> gather(name, places, people, read)).toArray(double[][]::new),
                free,
                gather(logistic ? TrialColumns.RECEIPT : TrialColumns.OUTCOME, places, people, read),
                logistic,
                gather(TrialColumns.WEIGHT, places, people, read),
                starts.stream().mapToInt(Integer::intValue).distinct().toArray());
    }

    private static double[] gather(
            String name, Map<Batch, int[]> places, int people, BiFunction<Batch, String, double[]> read) {
        double[] gathered = new double[people];
        places.forEach((batch, place) -> {
            double[] values = read.apply(batch, name);
            for (int i = 0; i < place.length; i++) {
                if (place[i] >= 0) {
                    gathered[place[i]] = values[i];
                }
            }
        });
        return gathered;
    }
}
