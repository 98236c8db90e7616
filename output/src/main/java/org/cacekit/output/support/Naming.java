package org.cacekit.output.support;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Labels;
import org.cacekit.api.result.Provenance;
import org.cacekit.api.spec.Term;
import org.jspecify.annotations.Nullable;

/** What readers are shown in place of column names: the labels of the data, where it has them. */
public record Naming(Provenance provenance) {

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
        List<String> names = terms.stream().map(term -> term(term.toString())).toList();
        return names.isEmpty()
                ? "none"
                : String.join(names.stream().anyMatch(name -> name.contains(" ")) ? "; " : ", ", names);
    }

    /** Names an analysis by its outcome, arm and subgroup. */
    public String of(Analysis analysis) {
        return of(analysis.outcome(), analysis.arm(), analysis.subgroup());
    }

    public String of(String outcome, @Nullable String arm, @Nullable String subgroup) {
        return column(outcome)
                + (arm == null ? "" : ", arm " + arm)
                + (subgroup == null ? "" : ", where " + by() + " is " + subgroup);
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
