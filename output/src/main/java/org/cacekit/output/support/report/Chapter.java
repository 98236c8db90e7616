package org.cacekit.output.support.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.diagnostics.Diagnosis;
import org.cacekit.diagnostics.Finding;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Naming;
import org.cacekit.output.support.Words;
import org.cacekit.output.support.estimate.Caveats;
import org.cacekit.output.support.estimate.Effect;
import org.cacekit.output.support.estimate.EffectFigures;
import org.cacekit.output.support.estimate.Notes;
import org.cacekit.output.support.estimate.ResultsTable;
import org.cacekit.output.support.estimate.View;
import org.cacekit.output.support.report.plot.RowPlot;

/** One outcome in one subgroup. Its id names it in links, and its specification holds its own covariates. */
public record Chapter(String id, ResultsTable.Row row, Specification spec, Diagnosis diagnosis, Robustness robustness) {
    /** A main effect in large type. */
    public record Card(
            String who,
            String label,
            String estimate,
            String interval,
            String controlMean,
            String size,
            boolean doubted) {}

    public View view() {
        return row.view();
    }

    public Analysis analysis() {
        return row.analysis();
    }

    public String name() {
        return row.name();
    }

    public Naming naming() {
        return view().naming();
    }

    public String outcome() {
        return row.subject();
    }

    public boolean hasEstimates() {
        return analysis().hasEstimates();
    }

    /** Returns the routine notes. The diagnosis fits some of the same models, so of its warnings only new kinds are added. */
    public List<Warning> warnings() {
        List<String> codes = analysis().warnings().stream().map(Warning::code).toList();
        return Notes.routine(Stream.concat(
                        analysis().warnings().stream(),
                        diagnosis.warnings().stream()
                                .filter(warning -> !codes.contains(warning.code()))
                                .map(warning -> new Warning(warning.code(), warning.message())))
                .toList());
    }

    /** Returns the caveats on the effects that the summary shows. */
    public List<String> caveats() {
        return Caveats.under(analysis().warnings(), leading());
    }

    public String summary() {
        return new Summary(this).text();
    }

    /** Says in one line how the checks came out. */
    public String checksInBrief() {
        List<String> parts = new ArrayList<>();
        for (Finding.Status status : Finding.Status.values()) {
            long count = diagnosis.verdict().stream()
                    .filter(finding -> finding.status() == status)
                    .count();
            if (count > 0) {
                parts.add(count + " "
                        + switch (status) {
                            case CONCERN -> count == 1 ? "gives cause for concern" : "give cause for concern";
                            case CAUTION -> count == 1 ? "is worth a look" : "are worth a look";
                            case FINE -> count == 1 ? "looks fine" : "look fine";
                        });
            }
        }
        int caveats = caveats().size();
        return (caveats == 0
                        ? "Of the checks, "
                        : "The main effects carry " + Words.count(caveats, "caveat") + ". Of the diagnostics, ")
                + Words.list(parts) + ".";
    }

    public Finding.Status gravest() {
        return caveats().isEmpty() ? diagnosis.verdict().get(0).status() : Finding.Status.CONCERN;
    }

    public List<Card> cards() {
        EffectFigures figures = figures();
        return leading().stream()
                .filter(e -> !e.isRange())
                .map(e -> new Card(
                        Words.capital(e.description())
                                + e.ownCount(analysis().sample())
                                        .map(people -> " (" + Names.people(people) + ")")
                                        .orElse(""),
                        e.label(),
                        estimate(e),
                        level() + " interval " + range(e),
                        e.lower().controlMean() == null ? "" : "Control mean " + Figures.signed(figures.controlMean(e)),
                        e.isRatio() ? figures.kind(e) : size(e),
                        e.isDoubted()))
                .toList();
    }

    public List<RowPlot> forest() {
        return Forest.of(this);
    }

    public List<SurvivalPlot> survival() {
        return SurvivalPlot.of(this);
    }

    public Strata strata() {
        return new Strata(this);
    }

    public ModelPlots plots() {
        return new ModelPlots(diagnosis, naming());
    }

    /** Returns what follows a count of people in a trial of clusters, and else nothing. */
    public String inClusters(long clusters) {
        return spec.cluster().isPresent() ? " in " + Words.count(clusters, "cluster") : "";
    }

    List<Effect> effects() {
        return Effect.of(analysis().estimates());
    }

    /** Returns the effects that a summary shows. */
    List<Effect> leading() {
        return effects().stream()
                .filter(effect -> effect.isRange() || view().isHeadline(effect))
                .toList();
    }

    EffectFigures figures() {
        return EffectFigures.forProse(analysis(), spec, effects());
    }

    /** Writes a value on an effect's scale. */
    String figure(Effect effect, double value) {
        return Figures.signed(figures().value(effect, value));
    }

    String estimate(Effect effect) {
        return Figures.signed(figures().estimate(effect));
    }

    String range(Effect effect) {
        return Words.range(figure(effect, effect.confLow()), figure(effect, effect.confHigh()));
    }

    private String size(Effect effect) {
        Double size = effect.lower().effectSize();
        return size == null ? "" : Figures.signed(Figures.fixed(size, 2)) + effect.mark() + " SD of controls";
    }

    public String level() {
        return Figures.level(spec.settings().level());
    }
}
