package org.cacekit.api.spec;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.data.Step;
import org.cacekit.api.data.Table;
import org.jspecify.annotations.Nullable;

/**
 * An analysis: which columns play which part, the models, and the {@link Settings}. Immutable. Each part has the
 * meaning of the command-line option of the same name, and messages name it that way.
 *
 * <pre>{@code
 * Specification.builder().outcome("score").treatment("offered").receipt("tutored")
 *         .cluster("school").covariates("pretest,factor(grade)").build();
 * }</pre>
 */
public final class Specification implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final int USUAL_IMPUTATIONS = 20;

    private final Builder parts;
    private final List<Term> allCovariates;

    private Specification(Builder parts) {
        this.parts = parts;
        Map<String, Term> terms = new LinkedHashMap<>();
        for (List<Term> model : List.of(covariates(), receiptCovariatesTreatment(), receiptCovariatesControl())) {
            model.forEach(term -> terms.putIfAbsent(term.toString(), term));
        }
        allCovariates = List.copyOf(terms.values());
    }

    /** Starts a specification, which needs at least an outcome and the treatment. */
    public static Builder builder() {
        return new Builder();
    }

    /** Starts a specification that is like this one. */
    public Builder toBuilder() {
        return parts.copy();
    }

    /** Returns the outcome columns, each of which is analysed on its own sample. */
    public List<String> outcomes() {
        return parts.outcomes;
    }

    /** Returns the column of random assignment. */
    public String treatment() {
        return parts.treatment;
    }

    /** Returns the column that tells who received the service, or the empty string if there is none. */
    public String receipt() {
        return parts.receipt;
    }

    /** Tells whether a column of receipt is named. Without one, only the ITT and the effect of any dose are estimated. */
    public boolean hasReceipt() {
        return !parts.receipt.isEmpty();
    }

    /** Returns the column of the randomized clusters. */
    public Optional<String> cluster() {
        return Optional.ofNullable(parts.cluster);
    }

    /** Returns the column of the blocks within which assignment was random. */
    public Optional<String> block() {
        return Optional.ofNullable(parts.block);
    }

    /** Returns the names of the clusters, blocks and variance clusters, each once. Any may join columns, as {@code district:school} does. */
    public List<String> identifiers() {
        List<String> names = new ArrayList<>();
        for (String name : Arrays.asList(parts.cluster, parts.block, parts.varianceCluster)) {
            if (name != null && !names.contains(name)) {
                names.add(name);
            }
        }
        return List.copyOf(names);
    }

    /** Returns the column of survey weights. */
    public Optional<String> weights() {
        return Optional.ofNullable(parts.weights);
    }

    /** Returns the column of subgroups. */
    public Optional<String> by() {
        return Optional.ofNullable(parts.by);
    }

    /** Returns the outcome model's covariates. */
    public List<Term> covariates() {
        return parts.covariates;
    }

    /** Returns the covariates of the treatment arm's receipt model, which default to the outcome model's. */
    public List<Term> receiptCovariatesTreatment() {
        return Objects.requireNonNullElse(
                parts.receiptCovariatesTreatment, hasReceipt() ? parts.covariates : List.of());
    }

    /** Returns the covariates of the control arm's receipt model, which default to the outcome model's. */
    public List<Term> receiptCovariatesControl() {
        return Objects.requireNonNullElse(parts.receiptCovariatesControl, hasReceipt() ? parts.covariates : List.of());
    }

    /** Tells whether attrition is weighted with no response covariates named. An analysis then adds receipt, if nobody lacks it. */
    public boolean hasDefaultResponseCovariates() {
        return parts.attrition == Attrition.WEIGHTS && parts.responseCovariates == null;
    }

    /** Returns the further columns of the outcome: any event, and those that estimators read. Someone who lacks one lacks the outcome. */
    public List<String> furtherOutcomes() {
        return parts.event == null
                ? parts.furtherOutcomes
                : Stream.concat(Stream.of(parts.event), parts.furtherOutcomes.stream())
                        .distinct()
                        .toList();
    }

    /** Returns the column that is 1 where the event ended a time, and 0 where follow-up did. With it, the outcome is that time. */
    public Optional<String> event() {
        return Optional.ofNullable(parts.event);
    }

    /** Returns the time up to which the arms are compared, which every analysis with an {@link #event} has. */
    public OptionalDouble horizon() {
        return parts.horizon == null ? OptionalDouble.empty() : OptionalDouble.of(parts.horizon);
    }

    /** Returns what is compared if there is an {@link #event}. */
    public TimeSummary summary() {
        return Objects.requireNonNullElse(parts.summary, TimeSummary.MEAN);
    }

    /** Returns the column of how much service each person had. Someone who lacks it is treated as lacking receipt. */
    public Optional<String> dose() {
        return Optional.ofNullable(parts.dose);
    }

    /** Returns the column that numbers completed data sets, which are stacked in one table. Set 0 is the incomplete one. */
    public Optional<String> imputationColumn() {
        return Optional.ofNullable(parts.imputationColumn);
    }

    /** Returns the number of completed data sets that {@link Missing#IMPUTE} draws. */
    public int imputations() {
        return Objects.requireNonNullElse(parts.imputations, USUAL_IMPUTATIONS);
    }

    /** Tells whether completed data sets are pooled, be they drawn or given. */
    public boolean imputes() {
        return parts.missing == Missing.IMPUTE || parts.imputationColumn != null;
    }

    /** Returns the covariates of the response models: none unless attrition is weighted, and by default the outcome model's. */
    public List<Term> responseCovariates() {
        return parts.attrition == Attrition.WEIGHTS
                ? Objects.requireNonNullElse(parts.responseCovariates, parts.covariates)
                : List.of();
    }

    /** Returns the terms that are in no model, but that estimators read. */
    public List<Term> furtherTerms() {
        return parts.furtherTerms;
    }

    /** Returns the terms of the outcome model and the receipt models, each once. */
    public List<Term> allCovariates() {
        return allCovariates;
    }

    /** Returns every term that the analysis reads, each once. */
    public List<Term> allTerms() {
        return Stream.of(allCovariates, responseCovariates(), furtherTerms())
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** Returns the chance of assignment to treatment, if it is given as one number for everyone. */
    public OptionalDouble assignmentProbability() {
        return parts.assignmentProbability == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(parts.assignmentProbability);
    }

    /** Returns the column of each person's chance of assignment to treatment. */
    public Optional<String> assignmentProbabilityColumn() {
        return Optional.ofNullable(parts.assignmentProbabilityColumn);
    }

    /** Returns the column whose values are the units of the variance, if they lie above the level of assignment. */
    public Optional<String> varianceCluster() {
        return Optional.ofNullable(parts.varianceCluster);
    }

    /** Returns the id of the model for receipt. */
    public String receiptModel() {
        return parts.receiptModel;
    }

    /** Tells whether the receipt models allow for blocks that differ in uptake, where the blocks are large enough. */
    public boolean blockUptake() {
        return parts.blockUptake;
    }

    /** Tells whether an analysis runs the checks that raise caveats. */
    public boolean checks() {
        return parts.checks;
    }

    /** Returns the odds ratio between receipt in the two arms: 1 for independence, and infinity for monotonicity. */
    public double receiptOddsRatio() {
        return parts.receiptOddsRatio;
    }

    /** Returns the scale on which effects are wanted. */
    public Scale scale() {
        return parts.scale;
    }

    /** Returns the rule for people who lack the outcome or receipt. */
    public Attrition attrition() {
        return parts.attrition;
    }

    /** Tells whether each cluster, rather than each person, counts equally. */
    public boolean equalClusters() {
        return parts.equalClusters;
    }

    /** Returns the rule for missing covariates. */
    public Missing missing() {
        return parts.missing;
    }

    /** Returns the first of the {@link #treatedValues}. */
    public Optional<String> treatedValue() {
        return parts.treatedValues.stream().findFirst();
    }

    /** Returns the values of the treatment column that mark the treated, if they are not 1, yes or the like. */
    public List<String> treatedValues() {
        return parts.treatedValues;
    }

    /** Returns the value of the treatment column that marks controls, if it is named. */
    public Optional<String> controlValue() {
        return Optional.ofNullable(parts.controlValue);
    }

    /** Returns the value of the receipt column that marks recipients, if it is not 1, yes or the like. */
    public Optional<String> receivedValue() {
        return Optional.ofNullable(parts.receivedValue);
    }

    /** Returns the assumed gap in treated outcomes between those who would and would not be served under control. */
    public double delta1() {
        return parts.delta1;
    }

    /** Returns the assumed gap in control outcomes between those who would and would not be served if treated. */
    public double delta0() {
        return parts.delta0;
    }

    /** Returns the ids of the estimators to run; empty for all but those that run only on request. */
    public List<String> estimators() {
        return parts.estimators.isEmpty() && !hasReceipt() ? SpecificationRules.withoutReceipt(this) : parts.estimators;
    }

    /** Returns how to compute. */
    public Settings settings() {
        return parts.settings;
    }

    /**
     * Returns this specification with {@code a*b}, {@code x^2}, {@code log(x)}, {@code spline(x)} and {@code base_*} written
     * out for data with these columns, which these steps prepared. A column that it spells in two ways, such as
     * {@code y} and {@code Y}, gets the first. Every analysis does this for itself.
     *
     * @throws OptionException if such a term names no column, or a column has two parts
     */
    public Specification resolve(List<String> columns, List<Step> steps) {
        Specification written = writtenOut(columns, steps);
        Map<String, String> firstSpellings =
                Resolution.firstSpellings(written.columns().keySet(), columns);
        return firstSpellings.isEmpty()
                ? written
                : written.toBuilder()
                        .rename(name -> firstSpellings.getOrDefault(name, name))
                        .build();
    }

    private Specification writtenOut(List<String> columns, List<Step> steps) {
        boolean needed = false;
        for (Term term : allTerms()) {
            needed |= term.isShorthand();
        }
        if (!needed) {
            return this;
        }
        Resolution resolution = new Resolution(this, columns, steps);
        Builder resolved =
                toBuilder().covariates(resolution.of(covariates())).furtherTerms(resolution.of(furtherTerms()));
        if (parts.receiptCovariatesTreatment != null) {
            resolved.receiptCovariatesTreatment(resolution.of(parts.receiptCovariatesTreatment));
        }
        if (parts.receiptCovariatesControl != null) {
            resolved.receiptCovariatesControl(resolution.of(parts.receiptCovariatesControl));
        }
        if (parts.responseCovariates != null) {
            resolved.responseCovariates(resolution.of(parts.responseCovariates));
        }
        resolved.matches = resolution.matches();
        return resolved.build();
    }

    /** Does the same as {@link #resolve(List, List)}, for a table. */
    public Specification resolve(Table table) {
        return resolve(Resolution.withoutCopies(table), table.origin().steps());
    }

    /** Writes out some other terms, as {@link #resolve(List, List)} does this specification's own. */
    public List<Term> resolve(List<Term> terms, List<String> columns, List<Step> steps) {
        return terms.stream().anyMatch(Term::isShorthand) ? new Resolution(this, columns, steps).of(terms) : terms;
    }

    /** Returns what each pattern stood for, once the specification is {@linkplain #resolve(Table) resolved}. */
    public List<Match> matches() {
        return parts.matches;
    }

    /** Returns every column that the analysis reads, with what it is needed for. Shorthand and joined ids stand as they are written, which is how the readers take them. */
    public Map<String, ColumnUse> columns() {
        Map<String, ColumnUse> uses = new LinkedHashMap<>();
        outcomes().forEach(outcome -> uses.put(outcome, ColumnUse.NUMBER));
        furtherOutcomes().forEach(outcome -> uses.put(outcome, ColumnUse.NUMBER));
        dose().ifPresent(name -> uses.put(name, ColumnUse.NUMBER));
        imputationColumn().ifPresent(name -> uses.put(name, ColumnUse.NUMBER));
        uses.putIfAbsent(treatment(), ColumnUse.NUMBER_OR_TEXT);
        if (hasReceipt()) {
            uses.putIfAbsent(receipt(), ColumnUse.NUMBER_OR_TEXT);
        }
        weights().ifPresent(name -> uses.putIfAbsent(name, ColumnUse.NUMBER));
        assignmentProbabilityColumn().ifPresent(name -> uses.putIfAbsent(name, ColumnUse.NUMBER));
        List<Variable> variables =
                allTerms().stream().flatMap(term -> term.variables().stream()).toList();
        // The strictest use of a column comes first.
        for (Variable v : variables) {
            if (v.use() == ColumnUse.NUMBER) {
                uses.put(v.column(), ColumnUse.NUMBER);
            } else if (!v.factor()) {
                uses.putIfAbsent(v.column(), v.use());
            }
        }
        identifiers().forEach(name -> uses.putIfAbsent(name, ColumnUse.IDENTIFIER));
        variables.forEach(v -> uses.putIfAbsent(v.column(), ColumnUse.CATEGORY));
        by().ifPresent(name -> uses.putIfAbsent(name, ColumnUse.CATEGORY));
        return Collections.unmodifiableMap(uses);
    }

    /** Collects the parts of a specification. Each method sets the part of the same name; null unsets one. */
    public static final class Builder implements Serializable, Cloneable {
        private static final long serialVersionUID = 1L;

        private List<String> outcomes = List.of();
        private String treatment = "";
        private String receipt = "";
        private @Nullable String cluster;
        private @Nullable String block;
        private @Nullable String weights;
        private @Nullable String by;
        private List<Term> covariates = List.of();
        private @Nullable List<Term> receiptCovariatesTreatment;
        private @Nullable List<Term> receiptCovariatesControl;
        private boolean equalClusters;
        private Missing missing = Missing.INDICATOR;
        private List<String> treatedValues = List.of();
        private @Nullable String controlValue;
        private List<Match> matches = List.of();
        private @Nullable String receivedValue;
        private double delta1;
        private double delta0;
        private List<String> estimators = List.of();
        private Settings settings = Settings.defaults();
        private @Nullable Double assignmentProbability;
        private @Nullable String assignmentProbabilityColumn;
        private @Nullable String varianceCluster;
        private String receiptModel = "logit";
        private boolean blockUptake = true;
        private boolean checks = true;
        private double receiptOddsRatio = 1;
        private Scale scale = Scale.DIFFERENCE;
        private Attrition attrition = Attrition.DROP;
        private @Nullable List<Term> responseCovariates;
        private List<Term> furtherTerms = List.of();
        private List<String> furtherOutcomes = List.of();
        private @Nullable String event;
        private @Nullable Double horizon;
        private @Nullable TimeSummary summary;
        private @Nullable String dose;
        private @Nullable String imputationColumn;
        private @Nullable Integer imputations;

        private Builder() {}

        /** Sets one outcome. */
        public Builder outcome(String column) {
            return outcomes(List.of(column));
        }

        /** Sets several outcomes. */
        public Builder outcomes(List<String> columns) {
            outcomes = List.copyOf(columns);
            return this;
        }

        /** Sets the column of random assignment. */
        public Builder treatment(String column) {
            treatment = column;
            return this;
        }

        /** Sets the column of service receipt; the empty string unsets it. */
        public Builder receipt(String column) {
            receipt = column;
            return this;
        }

        /** Sets the column of clusters, or several joined by colons where ids restart in each site. */
        public Builder cluster(@Nullable String column) {
            cluster = column;
            return this;
        }

        /** Sets the column of blocks, or several joined by colons. */
        public Builder block(@Nullable String column) {
            block = column;
            return this;
        }

        /** Sets the column of survey weights. */
        public Builder weights(@Nullable String column) {
            weights = column;
            return this;
        }

        /** Sets the column of subgroups. */
        public Builder by(@Nullable String column) {
            by = column;
            return this;
        }

        /** Sets the outcome model's covariates from a list that {@link Term#parse} reads. */
        public Builder covariates(String terms) {
            return covariates(Term.parse(terms));
        }

        /** Sets the outcome model's covariates. */
        public Builder covariates(List<Term> terms) {
            covariates = List.copyOf(terms);
            return this;
        }

        /** Sets the covariates of both receipt models. */
        public Builder receiptCovariates(List<Term> terms) {
            return receiptCovariatesTreatment(terms).receiptCovariatesControl(terms);
        }

        /** Sets the covariates of the treatment arm's receipt model. */
        public Builder receiptCovariatesTreatment(List<Term> terms) {
            receiptCovariatesTreatment = List.copyOf(terms);
            return this;
        }

        /** Sets the covariates of the control arm's receipt model. */
        public Builder receiptCovariatesControl(List<Term> terms) {
            receiptCovariatesControl = List.copyOf(terms);
            return this;
        }

        /** Sets the covariates of the response models, among which receipt may be. */
        public Builder responseCovariates(List<Term> terms) {
            responseCovariates = List.copyOf(terms);
            return this;
        }

        /** Sets terms that estimators read beside the models'. An analysis adds those that its estimators ask for. */
        public Builder furtherTerms(List<Term> terms) {
            furtherTerms = List.copyOf(terms);
            return this;
        }

        /** Sets further columns of the outcome. An analysis adds those that its estimators ask for. */
        public Builder furtherOutcomes(List<String> columns) {
            furtherOutcomes = List.copyOf(columns);
            return this;
        }

        /** Sets the column of the event, which makes the outcome a time that may be censored. Null unsets the horizon and summary too. */
        public Builder event(@Nullable String column) {
            if (column == null && event != null) {
                horizon = null;
                summary = null;
            }
            event = column;
            return this;
        }

        /** Sets the time up to which the arms are compared, in the outcome's units. */
        public Builder horizon(double time) {
            horizon = time;
            return this;
        }

        /** Sets what is compared up to the horizon; by default the mean. */
        public Builder summary(TimeSummary wanted) {
            summary = wanted;
            return this;
        }

        /** Sets the column of the dose of service. */
        public Builder dose(@Nullable String column) {
            dose = column;
            return this;
        }

        /** Sets the column that numbers stacked completed data sets. */
        public Builder imputationColumn(@Nullable String column) {
            imputationColumn = column;
            return this;
        }

        /** Sets the number of completed data sets to draw; by default 20. */
        public Builder imputations(int count) {
            imputations = count;
            return this;
        }

        /** Sets one chance of assignment to treatment for everyone. */
        public Builder assignmentProbability(double probability) {
            assignmentProbability = probability;
            assignmentProbabilityColumn = null;
            return this;
        }

        /** Sets the column of each person's chance of assignment to treatment. */
        public Builder assignmentProbability(@Nullable String column) {
            assignmentProbability = null;
            assignmentProbabilityColumn = column;
            return this;
        }

        /** Sets the column whose values are the units of the variance. */
        public Builder varianceCluster(@Nullable String column) {
            varianceCluster = column;
            return this;
        }

        /** Sets the model for receipt, by id. */
        public Builder receiptModel(String id) {
            receiptModel = id;
            return this;
        }

        /** Sets whether the receipt models allow for blocks: true is {@code auto}, the default, and false is {@code off}. */
        public Builder blockUptake(boolean allow) {
            blockUptake = allow;
            return this;
        }

        /** Sets whether to run the checks that raise caveats. They run by default. */
        public Builder checks(boolean run) {
            checks = run;
            return this;
        }

        /** Sets the odds ratio between receipt in the two arms, given the covariates. It may be infinite. */
        public Builder receiptOddsRatio(double oddsRatio) {
            receiptOddsRatio = oddsRatio;
            return this;
        }

        /** Sets the scale of the effects. */
        public Builder scale(Scale wanted) {
            scale = wanted;
            return this;
        }

        /** Sets the rule for people who lack the outcome or receipt. */
        public Builder attrition(Attrition rule) {
            attrition = rule;
            return this;
        }

        /** Makes each cluster count equally. */
        public Builder equalClusters(boolean equal) {
            equalClusters = equal;
            return this;
        }

        /** Sets the rule for missing covariates. */
        public Builder missing(Missing rule) {
            if (missing == Missing.IMPUTE && rule != missing) {
                imputations = null;
            }
            missing = rule;
            return this;
        }

        /** Sets the value, or value label, that marks the treated. */
        public Builder treatedValue(@Nullable String value) {
            return treatedValues(value == null ? List.of() : List.of(value));
        }

        /** Sets the values, or value labels, of the arms that are pooled as the treated. */
        public Builder treatedValues(List<String> values) {
            treatedValues = List.copyOf(values);
            return this;
        }

        /**
         * Sets the value, or value label, that marks controls. With treated values, people in other arms are left out.
         * With none, each other arm is compared with this one in an analysis of its own.
         */
        public Builder controlValue(@Nullable String value) {
            controlValue = value;
            return this;
        }

        /** Sets the value, or value label, that marks recipients. */
        public Builder receivedValue(@Nullable String value) {
            receivedValue = value;
            return this;
        }

        /** Sets the sensitivity parameter for the treated, in the outcome's units. */
        public Builder delta1(double delta) {
            delta1 = delta;
            return this;
        }

        /** Sets the sensitivity parameter for controls, in the outcome's units. */
        public Builder delta0(double delta) {
            delta0 = delta;
            return this;
        }

        /** Limits the analysis to some estimators and strata, by id. */
        public Builder estimators(List<String> ids) {
            estimators = List.copyOf(ids);
            return this;
        }

        /** Sets how to compute. */
        public Builder settings(Settings how) {
            settings = how;
            return this;
        }

        /**
         * Returns the specification.
         *
         * @throws OptionException if a required part is absent or two parts contradict each other
         */
        public Specification build() {
            if (responseCovariates != null && attrition != Attrition.WEIGHTS) {
                throw new OptionException(
                        "--response-covariates serve attrition weights. Add --attrition weights, or remove them.");
            }
            if (imputations != null && missing != Missing.IMPUTE) {
                throw new OptionException(
                        "--imputations counts the data sets that are drawn. Add --missing impute, or remove it.");
            }
            if (summary != null && event == null) {
                throw new OptionException("--summary is for a censored time. Add --event and --horizon, or remove it.");
            }
            Specification specification = new Specification(copy());
            SpecificationRules.check(specification);
            return specification;
        }

        private Builder rename(UnaryOperator<String> spelling) {
            UnaryOperator<@Nullable String> name = text -> text == null ? null : spelling.apply(text);
            UnaryOperator<@Nullable List<Term>> terms =
                    list -> list == null ? null : Resolution.renamed(list, spelling);
            outcomes = outcomes.stream().map(spelling).toList();
            treatment = spelling.apply(treatment);
            receipt = spelling.apply(receipt);
            cluster = name.apply(cluster);
            block = name.apply(block);
            weights = name.apply(weights);
            by = name.apply(by);
            event = name.apply(event);
            dose = name.apply(dose);
            imputationColumn = name.apply(imputationColumn);
            varianceCluster = name.apply(varianceCluster);
            assignmentProbabilityColumn = name.apply(assignmentProbabilityColumn);
            covariates = Resolution.renamed(covariates, spelling);
            furtherTerms = Resolution.renamed(furtherTerms, spelling);
            receiptCovariatesTreatment = terms.apply(receiptCovariatesTreatment);
            receiptCovariatesControl = terms.apply(receiptCovariatesControl);
            responseCovariates = terms.apply(responseCovariates);
            return this;
        }

        /** Every part is immutable, so a shallow copy shares nothing that can change. */
        private Builder copy() {
            try {
                return (Builder) clone();
            } catch (CloneNotSupportedException impossible) {
                throw new AssertionError(impossible);
            }
        }
    }
}
