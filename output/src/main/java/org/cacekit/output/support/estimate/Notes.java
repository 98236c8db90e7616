package org.cacekit.output.support.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cacekit.api.data.Step;
import org.cacekit.api.result.Analysis;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Unavailable;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Attrition;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.common.Names;
import org.cacekit.diagnostics.selection.SelectedModels;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Naming;
import org.cacekit.output.support.WarningLines;
import org.cacekit.output.support.Words;

/** What a reader must know of how estimates were made, in sentences to go under them. */
public record Notes(View view) {
    private static final int LONGEST_BRIEF_LIST = 66;
    static final String WEIGHTS_AS_GIVEN = "weights-taken-as-given";
    private static final String OWN_SAMPLE = "own-sample";
    private static final String BLOCK_UPTAKE = "block-uptake";
    private static final Pattern ADVICE = Pattern.compile("[.;] (?:(?![.;] ).)*?(?<= )--[a-z].*?(?=\\.(?: |$))");

    /** A quoted text, which stays as it is, or an operator that a reader knows in another form. */
    private static final Pattern OPERATOR =
            Pattern.compile("'[^']*'|\"[^\"]*\"|`[^`]*`| *(==|!=|>=|<=|&&?|\\|\\|?|%in%) *");

    private static final Map<String, String> READ_AS = Map.of(
            "==", "=", "!=", "≠", ">=", "≥", "<=", "≤", "&", "and", "&&", "and", "|", "or", "||", "or", "%in%", "in");

    /** Returns the warnings that are neither caveats nor among the notes under a table. */
    public static List<Warning> routine(List<Warning> warnings) {
        return warnings.stream()
                .filter(warning -> !warning.isCaveat()
                        && !List.of(BLOCK_UPTAKE, OWN_SAMPLE).contains(warning.code()))
                .toList();
    }

    /** Drops the clauses and sentences that tell the analyst what to type. */
    static String withoutAdvice(String text) {
        return ADVICE.matcher(text).replaceAll("");
    }

    /** Says that the receipt models allow for blocks, if they do, without the warning's advice on options. */
    public List<String> blockUptake() {
        return noted(BLOCK_UPTAKE).stream().map(Notes::withoutAdvice).toList();
    }

    /** Says what a plug-in fitted outside the estimating equations, which no standard error allows for. */
    public List<String> takenAsGiven() {
        return noted(WEIGHTS_AS_GIVEN, "columns-taken-as-given");
    }

    private List<String> noted(String... codes) {
        return WarningLines.of(
                view.results().analyses(),
                analysis -> analysis.warnings().stream()
                        .filter(warning -> List.of(codes).contains(warning.code()))
                        .toList(),
                view.naming()::brief);
    }

    /** Says why the table has {@code late}, where it was not asked for. */
    Optional<String> late() {
        Optional<String> late = view.results().analyses().stream()
                .flatMap(analysis -> analysis.find(View.LATE).stream())
                .map(Estimate::label)
                .findFirst();
        if (view.isOneSided()) {
            return Optional.of("No control was served, so CACE-TC equals CACE-T and there are no always-takers."
                    + late.map(
                                    label -> " " + label
                                            + " is for the same people as CACE-T, and assumes instead that the offer does nothing for the rest.")
                            .orElse(""));
        }
        return late.filter(label -> view.showsLate())
                .map(
                        label -> label
                                + " needs no receipt model, and assumes instead that the offer affects only those whom it draws into the service.");
    }

    /** Says what a censored time stands for, and what the dose is. */
    public List<String> measures() {
        Naming naming = view.naming();
        List<String> sentences = new ArrayList<>();
        naming.measure()
                .ifPresent(measure -> sentences.add("The outcome is the " + measure + ". Events ("
                        + naming.column(view.spec().event().orElseThrow())
                        + ") and the censored are counted up to that time."));
        view.spec()
                .dose()
                .ifPresent(name -> sentences.add("The dose is " + naming.column(name)
                        + ". Its effect assumes that assignment acts through the dose alone."));
        return sentences;
    }

    /** Gives the number of imputed data sets, if any were pooled, and each effect's share of missing information. */
    public static Optional<String> imputation(Analysis analysis, List<Effect> effects) {
        return pooled(
                analysis,
                Words.list(effects.stream()
                        .filter(effect -> !effect.isRange())
                        .flatMap(effect -> Stream.ofNullable(effect.lower().missingInformation())
                                .map(share -> Figures.percent(share) + " for " + effect.label()))
                        .toList()));
    }

    /** Does the same with only the range of the shares. */
    static Optional<String> imputationInBrief(Analysis analysis, Stream<Effect> effects) {
        double[] shares = effects.flatMap(
                        effect -> Stream.ofNullable(effect.lower().missingInformation()))
                .mapToDouble(Double::doubleValue)
                .toArray();
        return pooled(analysis, shares.length == 0 ? "" : Figures.span(Arrays.stream(shares), Figures::percent));
    }

    private static Optional<String> pooled(Analysis analysis, String shares) {
        return Optional.of(analysis.sample().imputations())
                .filter(sets -> sets > 0)
                .map(sets -> "The estimates pool " + Figures.count(sets) + " imputed data sets."
                        + (shares.isEmpty() ? "" : " The share of missing information is " + shares + "."));
    }

    /** Says how the standard errors and the intervals of some estimates were found. */
    String variance(List<Analysis> analyses, Stream<Estimate> estimates) {
        Specification spec = view.spec();
        double[] dfs = estimates
                .map(Estimate::exactDf)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .toArray();
        String methods = Words.list(analyses.stream()
                .map(analysis -> analysis.variance().replace("adjusted-", "adjusted "))
                .distinct()
                .toList());
        boolean paired =
                analyses.stream().anyMatch(analysis -> analysis.sample().smallBlocks() > 0);
        String units = spec.varianceCluster()
                .map(name -> "values of " + view.naming().column(name))
                .orElse(paired ? "units (a small block is one)" : spec.cluster().isPresent() ? "clusters" : "people");
        return "Standard errors: " + methods + ", over "
                + Figures.span(
                        analyses.stream().mapToDouble(analysis ->
                                (double) analysis.sample().units()),
                        Figures::df)
                + " " + units + "; "
                + (dfs.length == 0
                        ? "intervals are percentiles of "
                                + Figures.count(spec.settings().replications()) + " samples."
                        : "t with " + Figures.span(Arrays.stream(dfs), Figures::df) + " df.");
    }

    /** Lists the covariates of each model. In brief, long lists are counted instead. */
    private List<String> covariates(boolean brief) {
        List<SelectedModels> selected = view.selected();
        if (selected.isEmpty()) {
            return List.of(covariates(
                    wasSelected() ? "Covariates from which the lasso chose" : "Covariates", view.spec(), brief));
        }
        return selected.stream()
                .map(models -> covariates(
                        "Covariates chosen by lasso"
                                + (selected.size() > 1 ? " for " + view.naming().column(models.outcome()) : ""),
                        models.specification(),
                        brief))
                .toList();
    }

    /** Says how the models were made, and whether they were checked. */
    List<String> models(boolean brief) {
        List<String> sentences = new ArrayList<>(covariates(brief));
        if (view.warns(OWN_SAMPLE)) {
            sentences.add(
                    "An effect with its own count keeps people who lack only " + SampleText.service(view.spec()) + ".");
        }
        sentences.addAll(blockUptake());
        sentences.addAll(takenAsGiven());
        sentences.addAll(departures(brief));
        Caveats.skipped(view.spec()).ifPresent(sentences::add);
        return sentences;
    }

    /** Says which arms are compared, where the trial may have more than two. */
    public Optional<String> arms() {
        return SampleText.comparison(
                view.results().provenance(), view.results().analyses().get(0).arm());
    }

    /** Says which rows a filter kept. */
    public List<String> filters() {
        return view.results().provenance().steps().stream()
                .filter(step -> step.kind() == Step.Kind.WHERE)
                .map(step -> "The sample is limited to those with "
                        + OPERATOR.matcher(step.expression())
                                .replaceAll(match -> Matcher.quoteReplacement(
                                        match.group(1) == null
                                                ? match.group()
                                                : " " + READ_AS.get(match.group(1)) + " "))
                        + ".")
                .toList();
    }

    /** Says how people are weighted by the design. */
    public List<String> weights() {
        Specification spec = view.spec();
        Naming naming = view.naming();
        List<String> sentences = new ArrayList<>();
        spec.weights()
                .ifPresent(name -> sentences.add("Survey weights (" + naming.column(name) + ") apply throughout."));
        if (spec.equalClusters()) {
            sentences.add("Each cluster counts equally.");
        }
        assignment()
                .ifPresentOrElse(
                        sentences::add,
                        () -> spec.block()
                                .ifPresent(name -> sentences.add(
                                        "People are weighted by the inverse of their arm's share of their block ("
                                                + naming.column(name) + ").")));
        return sentences;
    }

    /** Says that the chance of assignment was given, if it was. */
    Optional<String> assignment() {
        Specification spec = view.spec();
        return spec.assignmentProbabilityColumn()
                .map(view.naming()::column)
                .or(() -> spec.assignmentProbability().stream()
                        .mapToObj(Names::number)
                        .findFirst())
                .map(chance -> "Arms are weighted by the known chance of treatment (" + chance + ").");
    }

    /** Says where the options depart from the paper's assumptions. */
    public List<String> departures(boolean brief) {
        Specification spec = view.spec();
        List<String> sentences = new ArrayList<>();
        if (!spec.receiptModel().equals("logit")) {
            sentences.add("Receipt model: " + spec.receiptModel() + ".");
        }
        if (spec.receiptOddsRatio() != 1) {
            sentences.add(Words.capital(linkedReceipt(spec)) + ".");
        }
        if (spec.attrition() == Attrition.WEIGHTS) {
            sentences.add(
                    brief
                            ? "Those who responded are weighted for attrition."
                            : "Those who responded are weighted by the inverse of their chance of doing so, from a logit in each arm (covariates: "
                                    + (wasSelected()
                                                    && spec.responseCovariates().equals(spec.covariates())
                                            ? "the outcome model's"
                                            : view.naming().terms(spec.responseCovariates()))
                                    + ").");
        }
        if (spec.delta1() != 0 || spec.delta0() != 0) {
            sentences.add("Weighted estimates assume delta1 = " + Names.number(spec.delta1()) + " and delta0 = "
                    + Names.number(spec.delta0()) + ".");
        }
        if (!spec.settings().ofComponents().isEmpty()) {
            sentences.add(spec.settings().ofComponents().entrySet().stream()
                    .map(own -> own.getKey() + " = " + own.getValue())
                    .collect(Collectors.joining(", ", "Settings: ", ".")));
        }
        return sentences;
    }

    /** Says how receipt in one arm is taken to go with receipt in the other, as a clause. */
    public static String linkedReceipt(Specification spec) {
        if (Double.isInfinite(spec.receiptOddsRatio())) {
            return "receipt is taken to be monotone, as far as the fits allow";
        }
        return "receipt in the two arms is taken to "
                + (spec.receiptOddsRatio() == 1
                        ? "be independent"
                        : "have an odds ratio of " + Names.number(spec.receiptOddsRatio()));
    }

    /** Says of each effect that was to be shown why it is not. */
    static List<String> missingEffects(Analysis analysis, List<Unavailable> entries) {
        return analysis.hasEstimates()
                ? unavailable(entries).stream()
                        .map(line -> "No estimate of " + line)
                        .toList()
                : analysis.unavailable().stream()
                        .limit(1)
                        .map(entry -> "No estimate: " + entry.reason() + ".")
                        .toList();
    }

    /** Gives each reason once, after the estimators that share it. */
    public static List<String> unavailable(List<Unavailable> entries) {
        Map<String, List<String>> idsByReason = new LinkedHashMap<>();
        entries.forEach(entry -> idsByReason
                .computeIfAbsent(entry.reason(), reason -> new ArrayList<>())
                .add(entry.estimator()));
        return idsByReason.entrySet().stream()
                .map(entry -> String.join(", ", entry.getValue()) + ": " + entry.getKey() + ".")
                .toList();
    }

    public boolean wasSelected() {
        return view.warns("selected-covariates");
    }

    private String covariates(String title, Specification spec, boolean brief) {
        List<Term> outcome = spec.covariates();
        List<Term> treated = spec.receiptCovariatesTreatment();
        List<Term> control = spec.receiptCovariatesControl();
        int room = brief ? LONGEST_BRIEF_LIST : Integer.MAX_VALUE;
        if (!spec.hasReceipt() || (outcome.equals(treated) && outcome.equals(control))) {
            return title + ": " + list(outcome, room) + ".";
        }
        return title + ": " + list(outcome, room / 2) + ". For receipt"
                + (treated.equals(control) ? ": " : " if treated: " + list(treated, room / 2) + ". As a control: ")
                + list(control, room / 2) + ".";
    }

    private String list(List<Term> terms, int room) {
        return Stream.of(view.naming().termsInBrief(terms), Term.format(terms).replace(",", ", "))
                .filter(text -> text.length() <= room)
                .findFirst()
                .orElse(Words.count(terms.size(), "term"));
    }
}
