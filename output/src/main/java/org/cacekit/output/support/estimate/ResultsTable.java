package org.cacekit.output.support.estimate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.cacekit.api.result.Adjustment;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Provenance;
import org.cacekit.api.result.Results;
import org.cacekit.api.result.Warning;
import org.cacekit.output.support.Naming;
import org.cacekit.output.support.WarningLines;
import org.cacekit.output.support.Words;
import org.jspecify.annotations.Nullable;

/** The results that one table holds: those of one specification, or of several that each have their own sample and models. */
public final class ResultsTable {
    private static final int LONGEST_CAPTION = 70;

    /**
     * One analysis of the table.
     *
     * @param subject its label, or else its outcome
     * @param name its subject, arm and subgroup
     * @param brief as much of that as tells it from the other rows
     */
    public record Row(View view, Analysis analysis, String subject, String name, String brief) {}

    private final List<View> views;
    private final TableChoices choices;
    private final @Nullable PlanFile plan;
    private final List<Row> rows = new ArrayList<>();

    private ResultsTable(List<View> views, TableChoices choices, @Nullable PlanFile plan) {
        this.views = views;
        this.choices = choices;
        this.plan = plan;
        for (int i = 0; i < views.size(); i++) {
            View view = views.get(i);
            Naming naming = view.naming();
            for (Analysis analysis : view.results().analyses()) {
                String subject = naming.subject(analysis) + (isAmbiguous(view, analysis) ? " (" + (i + 1) + ")" : "");
                String name = subject + naming.where(analysis.arm(), analysis.subgroup());
                rows.add(new Row(view, analysis, subject, name, hasSeveralSubjects() ? name : naming.within(analysis)));
            }
        }
    }

    /** Adjusts the p-values within the table. By default one specification keeps its own, and several get Benjamini and Hochberg's. */
    public static ResultsTable of(List<View> views, TableChoices choices, @Nullable PlanFile plan) {
        if (views.isEmpty()) {
            throw new IllegalArgumentException("A table needs some results.");
        }
        List<Results> given = views.stream().map(View::results).toList();
        List<Results> adjusted = choices.adjustment() != null
                ? choices.adjustment().applyToTable(given)
                : views.size() > 1 ? Adjustment.BH.applyToTable(given) : given;
        return new ResultsTable(
                IntStream.range(0, views.size())
                        .mapToObj(i -> views.get(i).withResults(adjusted.get(i)))
                        .toList(),
                choices,
                plan);
    }

    /** Returns the table of one specification, as it is by default. */
    public static ResultsTable of(Results results) {
        return of(List.of(View.of(results, List.of(), List.of())), TableChoices.DEFAULT, null);
    }

    public List<View> views() {
        return views;
    }

    public List<Row> rows() {
        return List.copyOf(rows);
    }

    /** Returns the rows of one of the views. Two views may be equal and still be two. */
    @SuppressWarnings("ReferenceEquality")
    public List<Row> rows(View view) {
        return rows.stream().filter(row -> row.view() == view).toList();
    }

    public TableChoices choices() {
        return choices;
    }

    public Optional<PlanFile> plan() {
        return Optional.ofNullable(plan);
    }

    /** Tells whether it is what one run of {@code estimate} gives. */
    public boolean isOneRun() {
        return plan == null && views.size() == 1;
    }

    public boolean hasSeveralSubjects() {
        return views.size() > 1 || views.get(0).spec().outcomes().size() > 1;
    }

    public String title() {
        if (choices.title() != null) {
            return choices.title();
        }
        List<String> subjects = rows.stream().map(Row::subject).distinct().toList();
        String listed = Words.list(subjects);
        boolean readable = subjects.size() == 1
                || (listed.length() <= LONGEST_CAPTION && subjects.stream().noneMatch(name -> name.contains(",")));
        return readable ? "Effects on " + listed : "Estimated effects of the treatment";
    }

    /** Returns every file that was read, each once. */
    public List<Provenance.InputHash> inputs() {
        return views.stream()
                .flatMap(view -> view.results().provenance().inputs().stream())
                .distinct()
                .toList();
    }

    /** Says how and across what the p-values are adjusted, if they are, to follow "adjusted". */
    public Optional<String> adjustment() {
        List<String> across = new ArrayList<>();
        boolean apart =
                Adjustment.keepsSubgroupsApart(views.stream().map(View::results).toList());
        if (hasSeveralSubjects()) {
            across.add(views.size() > 1 ? "analyses" : "outcomes");
        }
        if (rows.stream().anyMatch(row -> row.analysis().arm() != null)) {
            across.add("arms");
        }
        if (!apart && rows.stream().anyMatch(row -> row.analysis().subgroup() != null)) {
            across.add("subgroups");
        }
        return rows.stream()
                .map(Row::analysis)
                .filter(analysis -> Effect.all(analysis).stream()
                        .anyMatch(effect -> effect.lower().adjustedPValue() != null))
                .findFirst()
                .map(analysis ->
                        "by " + (analysis.adjustment() == Adjustment.HOLM ? "Holm's" : "Benjamini and Hochberg's")
                                + " method across the " + Words.list(across) + (apart ? " within each subgroup" : ""));
    }

    /** Returns a line for each kind of some warnings, which names the rows that have it unless all do. */
    public List<String> lines(Function<Row, List<Warning>> warnings) {
        return WarningLines.of(rows, warnings, Row::brief);
    }

    /**
     * Returns paragraphs that say something of each specification that gave an estimate. The first, which may be empty,
     * holds the sentences that are true of all. Each of the others begins with the rows of which it is true.
     */
    public List<List<String>> paragraphs(Function<View, List<String>> sentences) {
        List<String> all = new ArrayList<>();
        Map<String, List<String>> namesBySentence = new LinkedHashMap<>();
        for (View view : views) {
            if (view.hasEstimates()) {
                String name = Words.list(
                        rows(view).stream().map(Row::subject).distinct().toList());
                all.add(name);
                sentences.apply(view).stream()
                        .distinct()
                        .forEach(sentence -> namesBySentence
                                .computeIfAbsent(sentence, key -> new ArrayList<>())
                                .add(name));
            }
        }
        Map<List<String>, List<String>> paragraphs = new LinkedHashMap<>();
        paragraphs.put(all, new ArrayList<>());
        Map<String, List<String>> own = new LinkedHashMap<>();
        all.forEach(name -> own.put(name, new ArrayList<>(List.of(name + "."))));
        namesBySentence.forEach((sentence, names) -> {
            // What only two rows share is easier to find if each says it.
            if (names.size() > 2 || names.equals(all)) {
                paragraphs
                        .computeIfAbsent(names, key -> new ArrayList<>(List.of(some(names, all) + ".")))
                        .add(sentence);
            } else {
                names.forEach(name -> Objects.requireNonNull(own.get(name)).add(sentence));
            }
        });
        return Stream.concat(paragraphs.values().stream(), own.values().stream().filter(some -> some.size() > 1))
                .toList();
    }

    private static String some(List<String> names, List<String> all) {
        List<String> rest = all.stream().filter(name -> !names.contains(name)).toList();
        return !rest.isEmpty() && rest.size() + 2 < names.size() ? "All but " + Words.names(rest) : Words.names(names);
    }

    /** Specifications whose rows would have the same name are numbered. */
    private boolean isAmbiguous(View view, Analysis analysis) {
        String subject = view.naming().subject(analysis);
        return views.stream()
                        .filter(other -> other.results().analyses().stream()
                                .anyMatch(its -> other.naming().subject(its).equals(subject)))
                        .count()
                > 1;
    }
}
