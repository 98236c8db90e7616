package org.cacekit.output.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Labels;
import org.cacekit.api.result.Provenance;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.api.spec.TimeSummary;
import org.cacekit.common.Names;
import org.jspecify.annotations.Nullable;

/** What readers are shown in place of column names: the labels of the data, where it has them. */
public record Naming(Provenance provenance) {
    private static final Pattern NUMBER_AT_END = Pattern.compile("\\d+$");
    private static final Pattern WORD_AT_END = Pattern.compile("(?<=[_.])[\\p{L}\\d]+$");
    private static final int SHORTEST_NUMBERED = 5;
    private static final int SHORTEST_PREFIXED = 8;

    /** Returns a column's label, or else its name. A label that two columns share is followed by the name. */
    public String column(String name) {
        Labels labels = provenance.labels();
        return labels.of(name)
                .map(label ->
                        Collections.frequency(labels.columns().values(), label) > 1 ? label + " (" + name + ")" : label)
                .orElse(name);
    }

    /** Puts labels into the name of a model's column, such as {@code age:region=north}. */
    public String term(String text) {
        if (provenance.labels().of(text).isPresent()) {
            return column(text);
        }
        List<String> parts = List.of(text.split(":", -1));
        List<String> labelled = parts.stream().map(this::variable).toList();
        return labelled.equals(parts) ? text : String.join(" × ", labelled);
    }

    /** Lists the covariates of a model. */
    public String terms(List<Term> terms) {
        return list(terms.stream().map(term -> term(term.toString())).toList());
    }

    /** Lists them with each run of like names, such as a year's month indicators, as its first, its last and its length. */
    public String termsInBrief(List<Term> terms) {
        List<String> names = new ArrayList<>();
        int from = 0;
        while (from < terms.size()) {
            int numbered = run(terms, from, NUMBER_AT_END);
            int prefixed = run(terms, from, WORD_AT_END);
            int length = Math.max(
                    numbered >= SHORTEST_NUMBERED ? numbered : 1, prefixed >= SHORTEST_PREFIXED ? prefixed : 1);
            String first = term(terms.get(from).toString());
            from += length;
            names.add(
                    length == 1
                            ? first
                            : length + " terms from " + first + " to "
                                    + term(terms.get(from - 1).toString()));
        }
        return list(names);
    }

    /** Counts the terms, from one on, whose names are the same but for an ending. */
    private static int run(List<Term> terms, int from, Pattern ending) {
        String stem = ending.matcher(terms.get(from).toString()).replaceFirst("*");
        return (int) terms.stream()
                .skip(from)
                .takeWhile(term ->
                        ending.matcher(term.toString()).replaceFirst("*").equals(stem))
                .count();
    }

    private static String list(List<String> names) {
        return names.isEmpty()
                ? "none"
                : String.join(names.stream().anyMatch(name -> name.contains(" ")) ? "; " : ", ", names);
    }

    /** Says what is compared, if the outcome is a censored time. */
    public Optional<String> measure() {
        Specification spec = provenance.specification();
        return spec.event().map(event -> {
            String time = column(spec.outcomes().get(0));
            String horizon = Names.number(spec.horizon().orElseThrow());
            return spec.summary() == TimeSummary.RISK
                    ? "risk of the event by " + time + " " + horizon
                    : "mean " + time + " without the event, up to " + horizon;
        });
    }

    /** Returns an analysis's label, with its outcome if the label is that of several, or else its outcome. */
    public String subject(Analysis analysis) {
        String outcome = measure().orElseGet(() -> column(analysis.outcome()));
        return analysis.label() == null
                ? outcome
                : analysis.label() + (provenance.specification().outcomes().size() > 1 ? ": " + outcome : "");
    }

    /** Names an analysis by its subject, arm and subgroup. */
    public String of(Analysis analysis) {
        return subject(analysis) + where(analysis.arm(), analysis.subgroup());
    }

    /** Returns what follows a subject to name an arm and a subgroup. */
    public String where(@Nullable String arm, @Nullable String subgroup) {
        return (arm == null ? "" : ", arm " + arm) + (subgroup == null ? "" : ", where " + by() + " is " + subgroup);
    }

    /** Tells an analysis from all others of the results, in as few words as that takes. */
    public String brief(Analysis analysis) {
        return provenance.specification().outcomes().size() > 1 ? of(analysis) : within(analysis);
    }

    /** Tells an analysis from the others of its outcome. It is empty if there are none. */
    public String within(Analysis analysis) {
        List<String> parts = new ArrayList<>();
        if (analysis.arm() != null) {
            parts.add("Arm " + analysis.arm());
        }
        if (analysis.subgroup() != null) {
            parts.add(by() + " = " + analysis.subgroup());
        }
        return String.join(", ", parts);
    }

    /** Returns the column that makes the subgroups. */
    public String by() {
        return column(provenance.specification().by().orElseThrow());
    }

    /** A variable stands alone, before a level or a remark, or within a function such as {@code factor()}. */
    private String variable(String text) {
        if (provenance.labels().of(text).isPresent()) {
            return column(text);
        }
        for (String name : provenance.labels().columns().keySet()) {
            if (text.startsWith(name + "=")) {
                return column(name) + " = " + text.substring(name.length() + 1);
            }
            if (text.startsWith(name + " (")) {
                return column(name) + text.substring(name.length());
            }
            if (text.equals("factor(" + name + ")")) {
                return column(name) + " (categories)";
            }
            if (text.contains("(" + name + ")")) {
                return text.replace("(" + name + ")", "(" + column(name) + ")");
            }
        }
        return text;
    }
}
