package org.cacekit.verification.support;

import static org.cacekit.verification.simulation.DesignParameter.EFFECT_VARIANCE;
import static org.cacekit.verification.simulation.DesignParameter.ICC;
import static org.cacekit.verification.simulation.DesignParameter.R_SQUARED;

import java.util.ArrayList;
import java.util.List;
import org.cacekit.api.ComputationException;
import org.cacekit.api.Progress;
import org.cacekit.api.spec.Settings;
import org.cacekit.estimators.Cacekit;
import org.cacekit.verification.simulation.Measure;
import org.cacekit.verification.simulation.Performance;
import org.cacekit.verification.simulation.Scenario;
import org.cacekit.verification.simulation.Simulation;

/** Repeats the simulations behind tables 2, D.1 and D.2 of Schochet (2022), and compares cell by cell. */
public final class PaperTables {
    /** A cell differs if it is off by more than this many Monte Carlo errors. */
    public static final int LIMIT = 4;

    private static final int PAPER_REPLICATIONS = 1000;
    /** The standard deviation of the error of rounding to three decimals. */
    private static final double ROUNDING = 0.001 / Math.sqrt(12);

    private PaperTables() {}

    /** The columns of the tables. */
    public enum Figure {
        TRUTH,
        MEAN,
        SD,
        MEAN_SE,
        MEAN_KNOWN_WEIGHTS_SE,
        COVERAGE
    }

    /** What became of a comparison. */
    public enum Verdict {
        AGREES,
        /** The paper computes something else here, so the two need not agree. */
        EXPLAINED,
        /** Beyond the limit by a gap that we have measured independently, but whose cause we do not know. */
        KNOWN_GAP,
        DIFFERS
    }

    /** One comparison: {@code z} is ours less the paper's, or for a mean less our truth, in Monte Carlo errors. */
    public record Cell(Figure figure, double ours, double paper, double z, Verdict verdict) {}

    /** One estimator's row, with a cell for each {@link Figure}. */
    public record Row(Performance performance, List<Cell> cells) {}

    /** A panel with its rows. */
    public record Compared(Panel panel, List<Row> rows) {}

    /** Runs every panel, with the paper's variance and level in place of those of the settings. */
    public static List<Compared> run(Cacekit cacekit, Settings settings, int replications, Progress progress) {
        List<Panel> panels = Panel.all();
        List<Compared> compared = new ArrayList<>();
        for (Panel panel : panels) {
            long before = (long) compared.size() * replications;
            Scenario scenario = panel.scenario();
            List<Performance> results = Simulation.of(scenario)
                    .withReplications(replications)
                    .withOutcomeCovariates(
                            panel.covariates()
                                    ? Simulation.OutcomeCovariates.WITH
                                    : Simulation.OutcomeCovariates.WITHOUT)
                    .withSpecification(scenario.specification().toBuilder()
                            .estimators(List.copyOf(panel.figures().keySet()))
                            .checks(false)
                            .settings(settings.withVariance("sandwich")
                                    .withLevel(0.95)
                                    .withSeed(settings.seed() + compared.size()))
                            .build())
                    .run(cacekit, (task, done, total) -> progress.update(task, before + done, total * panels.size()));
            compared.add(compare(panel, results, replications));
        }
        return compared;
    }

    static Compared compare(Panel panel, List<Performance> results, int replications) {
        List<Row> rows = new ArrayList<>();
        panel.figures().forEach((id, printed) -> {
            Performance ours = results.stream()
                    .filter(one -> one.estimator().equals(id))
                    .findFirst()
                    .orElseThrow();
            List<Cell> cells = new ArrayList<>();
            for (Figure figure : Figure.values()) {
                cells.add(cell(panel, ours, figure, printed.get(cells.size()), replications - ours.failures()));
            }
            rows.add(new Row(ours, cells));
        });
        return new Compared(panel, rows);
    }

    private static Cell cell(Panel panel, Performance ours, Figure figure, double paper, int fits) {
        Measure measure = measure(ours, figure);
        // The paper's figure has the same spread per replication as ours.
        double combined = Math.sqrt(1 + (double) fits / PAPER_REPLICATIONS);
        double gap = measure.value() - paper;
        double z = switch (figure) {
            case TRUTH -> gap / Math.hypot(truthError(panel), ROUNDING);
            case MEAN -> (measure.value() - measure(ours, Figure.TRUTH).value()) / measure.mcError();
            case COVERAGE -> gap / Math.hypot(combined * Math.sqrt(paper * (1 - paper) / fits), ROUNDING);
            default -> gap / Math.hypot(combined * measure.mcError(), ROUNDING);
        };
        return new Cell(figure, measure.value(), paper, z, verdict(panel, ours.estimator(), figure, z, gap / paper));
    }

    private static Verdict verdict(Panel panel, String estimator, Figure figure, double z, double relativeGap) {
        boolean adjustedInFew = panel.covariates() && panel.clusters() == 20;
        // The paper's standard error for the ratio takes the covariate adjustment twice, which in few clusters widens
        // its intervals. The one that it prints for known weights repeats the true standard error.
        if (estimator.equals("cace-tc-ratio")
                && (figure == Figure.MEAN_KNOWN_WEIGHTS_SE
                        || (figure == Figure.MEAN_SE && panel.covariates())
                        || (figure == Figure.COVERAGE && adjustedInFew))) {
            return Verdict.EXPLAINED;
        }
        if (Math.abs(z) <= LIMIT) {
            return Verdict.AGREES;
        }
        // The paper's formula gives about 3% less than it prints here; benchmarks/always-takers.R shows it in plain R.
        boolean known = estimator.equals("always-takers")
                && adjustedInFew
                && (figure == Figure.MEAN_SE || figure == Figure.MEAN_KNOWN_WEIGHTS_SE)
                && relativeGap > -0.06
                && relativeGap < 0;
        return known ? Verdict.KNOWN_GAP : Verdict.DIFFERS;
    }

    /** The paper's truth for always-takers runs from .199 to .201, as it would if it held the clusters' own effects. */
    private static double truthError(Panel panel) {
        Scenario scenario = panel.scenario();
        double variance = scenario.get(EFFECT_VARIANCE) * scenario.get(ICC) * (1 - scenario.get(R_SQUARED));
        return Math.sqrt(variance / panel.clusters() / PAPER_REPLICATIONS);
    }

    private static Measure measure(Performance ours, Figure figure) {
        Double truth = ours.truth();
        Measure measure = switch (figure) {
            case TRUTH -> truth == null ? null : new Measure(truth, 0);
            case MEAN -> ours.mean();
            case SD -> ours.sd();
            case MEAN_SE -> ours.meanSe();
            case MEAN_KNOWN_WEIGHTS_SE -> ours.meanKnownWeightsSe();
            case COVERAGE -> ours.coverage();
        };
        if (measure == null) {
            throw new ComputationException(
                    ours.estimator() + " gave too few estimates to compare with the paper: " + ours.firstFailure());
        }
        return measure;
    }
}
