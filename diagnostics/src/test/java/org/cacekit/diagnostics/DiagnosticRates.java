package org.cacekit.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.cacekit.api.Progress;
import org.cacekit.api.data.Table;
import org.cacekit.api.spec.Settings;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.common.Names;
import org.cacekit.estimators.Cacekit;
import org.cacekit.linalg.ejml.EjmlModule;

/** Prints how often each check raises an alarm in simulated clustered trials. The manual has the design and the table. */
public final class DiagnosticRates {
    private static final Diagnostics DIAGNOSTICS = new Diagnostics(Cacekit.create(new EjmlModule()));
    private static final Specification SPEC = Specification.builder()
            .outcome("y")
            .treatment("t")
            .receipt("r")
            .cluster("c")
            .covariates("x1,x2")
            .estimators(List.of("itt"))
            .settings(Settings.defaults().withThreads(1))
            .build();
    private static final Checks CHECKS =
            Checks.defaults().withBalanceTerms(Term.parse("x1:x1")).withRefitBy("coin");

    private DiagnosticRates() {}

    /** Takes the number of trials per row. */
    public static void main(String[] arguments) {
        int trials = Integer.parseInt(arguments[0]);
        System.out.println(
                "| square | cluster effect | clusters | omitted terms | names x1:x1 | Shaikh | share-gap | effect-00 | refit | balance p | gap > 0.10 | gap > 0.25 | concern |");
        System.out.println("|--:".repeat(13) + "|");
        SplittableRandom seeds = new SplittableRandom(2022);
        for (double[] truth : new double[][] {{0, 0}, {0, 0.5}, {0.2, 0}, {0.5, 0}}) {
            for (int clusters : new int[] {20, 40, 80}) {
                double[] rates = new double[10];
                for (int i = 0; i < trials; i++) {
                    List<Boolean> alarms = alarms(diagnose(trial(clusters, truth[0], truth[1], seeds.split())));
                    Arrays.setAll(rates, k -> rates[k] + (alarms.get(k) ? 100.0 / trials : 0));
                }
                System.out.println(Arrays.stream(rates)
                        .mapToObj(rate -> String.format(Locale.ROOT, "%.1f", rate))
                        .collect(Collectors.joining(
                                " | ",
                                "| " + Names.number(truth[0]) + " | " + Names.number(truth[1]) + " | " + clusters
                                        + " | ",
                                " |")));
            }
        }
    }

    static Diagnosis diagnose(Table trial) {
        return DIAGNOSTICS.diagnose(trial, SPEC, CHECKS, Progress.NONE).analysis();
    }

    /** Draws a trial in which receipt also depends on the square of x1, and on a cluster effect of some spread. */
    static Table trial(int clusters, double square, double clusterSd, SplittableRandom random) {
        List<double[]> people = new ArrayList<>();
        for (int j = 0; j < clusters; j++) {
            int t = j % 5 < 3 ? 1 : 0;
            double[] shared =
                    DoubleStream.generate(random::nextGaussian).limit(4).toArray();
            for (int left = random.nextInt(40, 81); left > 0; left--) {
                double x1 = Math.sqrt(0.3) * shared[0] + Math.sqrt(0.7) * random.nextGaussian();
                double x2 = Math.sqrt(0.3) * shared[1] + Math.sqrt(0.7) * random.nextGaussian();
                double logit = t - 0.5 + 0.5 * (x1 + x2) + square * (x1 * x1 - 1) + clusterSd * shared[2];
                int r = random.nextDouble() < 1 / (1 + Math.exp(-logit)) ? 1 : 0;
                double y = (0.1 + 0.2 * t) * r + 0.4 * (x1 + x2) + 0.25 * shared[3] + 0.8 * random.nextGaussian();
                people.add(new double[] {j, t, r, y, x1, x2, random.nextInt(2)});
            }
        }
        Table.Builder table = Table.builder();
        List<String> names = List.of("c", "t", "r", "y", "x1", "x2", "coin");
        names.forEach(name -> table.numbers(
                name,
                people.stream()
                        .mapToDouble(person -> person[names.indexOf(name)])
                        .toArray()));
        return table.build();
    }

    /** Where each arm has a check, this takes the treatment arm's. */
    private static List<Boolean> alarms(Diagnosis found) {
        ReceiptModel model = found.models().get(0);
        Balance square = found.balance().stream()
                .filter(row -> !row.inModel())
                .findFirst()
                .orElseThrow();
        return List.of(
                model.omitted().pValue() < 0.05,
                model.omitted().pValue() < 0.05 && model.omitted().term().equals("x1:x1"),
                model.shaikh().pValue() < 0.05,
                found.tests().get(1).pValue() < 0.05,
                found.tests().get(0).pValue() < 0.05,
                model.refit().test().pValue() < 0.05,
                square.pValue() < 0.05,
                square.exceeds(Balance.NOTABLE),
                square.exceeds(Balance.LARGE),
                found.verdict().get(0).status() == Finding.Status.CONCERN);
    }
}
