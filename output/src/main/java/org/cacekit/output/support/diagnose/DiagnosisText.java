package org.cacekit.output.support.diagnose;

import static org.cacekit.diagnostics.Comparison.Groups.ARMS;
import static org.cacekit.diagnostics.Comparison.Groups.CONTROL_RECEIPT;
import static org.cacekit.diagnostics.Comparison.Groups.GIVEN_OTHERS;
import static org.cacekit.diagnostics.Comparison.Groups.RANDOMIZED;
import static org.cacekit.diagnostics.Comparison.Groups.RECIPIENTS;
import static org.cacekit.diagnostics.Comparison.Groups.TREATMENT_RECEIPT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.cacekit.api.result.Estimate;
import org.cacekit.common.Names;
import org.cacekit.diagnostics.Balance;
import org.cacekit.diagnostics.Comparison;
import org.cacekit.diagnostics.Condition;
import org.cacekit.diagnostics.Diagnosis;
import org.cacekit.diagnostics.Finding;
import org.cacekit.diagnostics.ImputedValues;
import org.cacekit.diagnostics.ReceiptModel;
import org.cacekit.diagnostics.ReceiptModel.Coefficient;
import org.cacekit.diagnostics.ResponseModel;
import org.cacekit.output.support.Document;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Grid;
import org.cacekit.output.support.Naming;
import org.jspecify.annotations.Nullable;

/** The tables of a diagnosis, for the terminal and the report. */
public final class DiagnosisText {
    /** What goes under every verdict. */
    public static final String LIMIT =
            "No check can show that the covariates capture all that links receipt to the outcome.";

    private static final String NONE = "-";
    private static final String LOG_ODDS = "Log odds";

    private final Diagnosis diagnosis;
    private final Naming naming;

    public DiagnosisText(Diagnosis diagnosis, Naming naming) {
        this.naming = naming;
        this.diagnosis = diagnosis;
    }

    public static String name(Diagnosis diagnosis, Naming naming) {
        return naming.column(diagnosis.outcome()) + naming.where(diagnosis.arm(), diagnosis.subgroup());
    }

    public static String label(Finding.Status status) {
        return switch (status) {
            case CONCERN -> "Cause for concern";
            case CAUTION -> "Worth a look";
            case FINE -> "Looks fine";
        };
    }

    public void addTo(Document document) {
        if (!diagnosis.tests().isEmpty()) {
            Grid grid = new Grid("", "Estimate", "Std. error", "p");
            for (Estimate e : diagnosis.tests()) {
                grid.row(
                        List.of(
                                e.estimator(),
                                withError(e.estimate(), e.stdError()),
                                withError(e.stdError(), e.stdError()),
                                p(e.pValue())),
                        e.description());
            }
            document.heading("Quantities that should be zero").add(grid);
        }
        Arrays.stream(Condition.values()).forEach(condition -> addBalance(document, condition));
        Stream.of(RANDOMIZED, ARMS, GIVEN_OTHERS, TREATMENT_RECEIPT, CONTROL_RECEIPT, RECIPIENTS)
                .forEach(groups -> addComparison(document, groups));
        diagnosis.models().forEach(model -> addModel(document, model));
        diagnosis.responseModels().forEach(model -> addResponse(document, model));
        if (!diagnosis.censoring().isEmpty()) {
            document.heading("Do the covariates predict censoring?")
                    .add(coefficients("", "Slope", diagnosis.censoring()))
                    .paragraph(
                            "The slopes are those of being censored more than is expected, given the arm and receipt. The estimates assume that they are 0.");
        }
        addImputed(document);
        if (!diagnosis.effectiveSizes().isEmpty()) {
            Grid grid = new Grid("", "Treatment", "Control");
            diagnosis
                    .effectiveSizes()
                    .forEach(size -> grid.row(
                            size.estimator(), Figures.fixed(size.treatment(), 0), Figures.fixed(size.control(), 0)));
            document.heading("Effective sample sizes")
                    .add(grid)
                    .paragraph(
                            "Kish's sizes allow for weights, not for clusters. All standard errors and p-values of the diagnostics"
                                    + (diagnosis.models().isEmpty()
                                            ? ""
                                            : " but those of the Shaikh and omitted-terms tests")
                                    + " come from the "
                                    + diagnosis.variance() + " over "
                                    + Figures.count(diagnosis.sample().units()) + " units.");
        }
        if (!diagnosis.unavailable().isEmpty()) {
            document.heading("Checks not available")
                    .bullets(diagnosis.unavailable().stream()
                            .map(entry -> entry.estimator() + ": " + entry.reason() + ".")
                            .toList());
        }
    }

    private void addImputed(Document document) {
        Grid grid = new Grid("", "Observed", "Mean", "SD", "Imputed", "Mean", "SD");
        for (ImputedValues values : diagnosis.imputed()) {
            Figures figures =
                    forMeans(values.observed().mean(), values.observed().sd());
            List<String> cells = new ArrayList<>(List.of(naming.term(values.term()) + ", arm " + values.arm()));
            for (ImputedValues.Values some : List.of(values.observed(), values.imputed())) {
                cells.addAll(List.of(
                        Figures.count(some.people()),
                        some.people() == 0 ? NONE : figures.of(some.mean()),
                        some.people() == 0 ? NONE : figures.of(some.sd())));
            }
            grid.row(cells, "");
        }
        if (!grid.rows().isEmpty()) {
            document.heading("Imputed values beside the observed ones")
                    .add(grid)
                    .paragraph(
                            "They are those of the first completed data set, unweighted. They need not agree, since who lacks a value may depend on what is observed.");
        }
    }

    private void addBalance(Document document, Condition condition) {
        Grid grid = new Grid("", "Recipients", "Weighted", "Before", "After", "Flag", "p");
        for (Balance b : diagnosis.balance()) {
            if (b.condition() == condition) {
                Figures figures = forMeans(b.actual(), b.weighted());
                grid.row(
                        naming.term(b.term()) + (b.inModel() ? "" : " [+]"),
                        figures.of(b.actual()),
                        figures.of(b.weighted()),
                        fixed(b.stdDiffBefore(), 2),
                        fixed(b.stdDiff(), 2),
                        flag(b::exceeds),
                        p(b.pValue()));
            }
        }
        if (!grid.rows().isEmpty()) {
            boolean outside = diagnosis.balance().stream().anyMatch(b -> b.condition() == condition && !b.inModel());
            document.heading(
                            condition == Condition.TREATMENT
                                    ? "Balance: treated recipients and weighted controls"
                                    : "Balance: control recipients and the weighted treatment arm")
                    .add(grid)
                    .paragraph(
                            "Before and after weighting, the gap is in the recipients' standard deviations: * above 0.10, ** above 0.25."
                                    + (outside ? " [+] is not in this arm's receipt model." : "")
                                    + (diagnosis.balance().stream()
                                                    .anyMatch(b -> b.condition() == condition && b.isUnmatched())
                                            ? " ** with no gap marks a term that is constant among the recipients, but not in the weighted group."
                                            : ""));
        }
    }

    private void addComparison(Document document, Comparison.Groups groups) {
        boolean betweenArms = groups != TREATMENT_RECEIPT && groups != CONTROL_RECEIPT;
        Grid grid = new Grid(
                "",
                betweenArms ? "Treatment" : "Served",
                betweenArms ? "Control" : "Not served",
                "Difference",
                "Std. error",
                "p");
        for (Comparison c : diagnosis.comparisons()) {
            if (c.groups() == groups) {
                grid.row(cells(c, naming), "");
            }
        }
        if (!grid.rows().isEmpty()) {
            document.heading(
                            switch (groups) {
                                case RANDOMIZED -> "Means in the two arms, among everyone randomized";
                                case ARMS -> "Means in the two arms, among those analysed";
                                case GIVEN_OTHERS -> "Means in the two arms, each given the other covariates";
                                case TREATMENT_RECEIPT -> "Who is served in the treatment arm";
                                case CONTROL_RECEIPT -> "Who is served in the control arm";
                                case RECIPIENTS -> "Recipients in the two arms";
                            })
                    .add(grid);
        }
    }

    static List<String> cells(Comparison c, Naming naming) {
        Figures figures = forMeans(c.first(), c.second());
        return List.of(
                naming.term(c.term()),
                figures.of(c.first()),
                figures.of(c.second()),
                figures.of(c.difference()),
                c.stdError() == null ? NONE : figures.of(c.stdError()),
                p(c.pValue()));
    }

    private void addModel(Document document, ReceiptModel model) {
        String arm = "the " + model.condition().id() + " arm";
        ReceiptModel.Shaikh shaikh = model.shaikh();
        boolean logit = model.method().equals("logit");
        String unit = logit ? LOG_ODDS : "Coefficient";
        document.heading("Receipt model of " + arm + (logit ? "" : " (" + model.method() + ")"));
        if (!model.coefficients().isEmpty()) {
            document.add(coefficients("", unit, model.coefficients()));
        }
        document.paragraph("AUC " + fixed(model.auc(), 3) + "."
                + (shaikh == null || shaikh.z() == null
                        ? ""
                        : " Shaikh test: Z " + fixed(shaikh.z(), 2) + ", p " + p(shaikh.pValue())
                                + ", bandwidth "
                                + Figures.showing(shaikh.bandwidth()).of(shaikh.bandwidth()) + "."));
        ReceiptModel.OmittedTerms omitted = model.omitted();
        if (omitted != null) {
            document.paragraph("Omitted terms: of " + Figures.count(omitted.tried()) + " tried, "
                    + naming.term(omitted.term()) + " has the largest score, " + fixed(omitted.statistic(), 2) + ", p "
                    + p(omitted.pValue()) + ".");
        }
        if (shaikh != null) {
            document.add(new Grid("Probability", "Least", "5%", "25%", "Median", "75%", "95%", "Most")
                            .row(spread("This arm", model.ownArm()), "")
                            .row(spread("Other arm", model.otherArm()), ""))
                    .paragraph("Outside this arm's range: " + Names.people(model.outside()) + " of the other arm.");
            Grid calibration = new Grid("Calibration", "People", "Fitted", "Observed");
            double below = 0;
            for (ReceiptModel.Decile decile : model.calibration()) {
                String from = Figures.fixed(100 * below, 0);
                below += decile.share();
                calibration.row(
                        from + "% to " + Figures.fixed(100 * below, 0) + "%",
                        Figures.count(decile.people()),
                        fixed(decile.fitted(), 3),
                        fixed(decile.observed(), 3));
            }
            document.add(calibration);
        }
        ReceiptModel.Refit refit = model.refit();
        if (refit != null && !refit.levels().isEmpty()) {
            document.heading("Receipt model of " + arm + ", by " + naming.column(refit.column()));
            refit.levels().forEach(level -> document.add(coefficients(level.label(), unit, level.coefficients())));
            ReceiptModel.WaldTest test = refit.test();
            if (test != null) {
                document.paragraph(
                        "Test of equal coefficients: F " + fixed(test.statistic(), 2) + " with " + test.numeratorDf()
                                + " and " + Figures.count(test.denominatorDf()) + " df, p " + p(test.pValue()) + ".");
            }
        }
    }

    private void addResponse(Document document, ResponseModel model) {
        String arm = "the " + model.condition().id() + " arm";
        document.heading("Response model of " + arm)
                .add(coefficients("", LOG_ODDS, model.coefficients()))
                .paragraph(Figures.percent(model.rate()) + " respond. AUC " + fixed(model.auc(), 3)
                        + ". The fitted chances run from "
                        + fixed(model.chances().min(), 3) + " to "
                        + fixed(model.chances().max(), 3) + ".");
        Grid grid = new Grid("", "Everyone", "Respondents", "Weighted", "Before", "After", "Flag");
        for (ResponseModel.Gap gap : model.balance()) {
            Figures figures = forMeans(gap.everyone(), gap.weighted());
            grid.row(
                    naming.term(gap.term()) + (gap.inModel() ? "" : " [+]"),
                    figures.of(gap.everyone()),
                    figures.of(gap.respondents()),
                    figures.of(gap.weighted()),
                    fixed(gap.stdDiffBefore(), 2),
                    fixed(gap.stdDiff(), 2),
                    flag(gap::exceeds));
        }
        if (!model.balance().isEmpty()) {
            document.heading("Balance: " + arm + " and its weighted respondents")
                    .add(grid)
                    .paragraph("Before and after the attrition weights, the gap is in the arm's standard deviations."
                            + (model.balance().stream().allMatch(ResponseModel.Gap::inModel)
                                    ? ""
                                    : " [+] is not in the response model."));
        }
    }

    private static String flag(DoublePredicate exceeds) {
        return exceeds.test(Balance.LARGE) ? "**" : exceeds.test(Balance.NOTABLE) ? "*" : "";
    }

    private Grid coefficients(String title, String unit, List<Coefficient> coefficients) {
        Grid grid = new Grid(title, unit, "Std. error", "p");
        coefficients.forEach(c -> grid.row(
                naming.term(c.term()),
                withError(c.estimate(), c.stdError()),
                withError(c.stdError(), c.stdError()),
                p(c.pValue())));
        return grid;
    }

    private static List<String> spread(String name, ReceiptModel.Spread s) {
        return Stream.concat(
                        Stream.of(name),
                        Stream.of(s.min(), s.q05(), s.q25(), s.median(), s.q75(), s.q95(), s.max())
                                .map(q -> fixed(q, 3)))
                .toList();
    }

    /** Shares get three decimals, and other means about four digits. */
    static Figures forMeans(double first, double second) {
        double size = Math.max(Math.abs(first), Math.abs(second));
        return Figures.showing(size < 0.001 ? size : Math.max(0.1, size / 10));
    }

    private static String withError(@Nullable Double value, @Nullable Double error) {
        return value == null
                ? NONE
                : Figures.showing(error == null ? Math.abs(value) : error).of(value);
    }

    private static String fixed(@Nullable Double value, int decimals) {
        return value == null ? NONE : Figures.fixed(value, decimals);
    }

    private static String p(@Nullable Double p) {
        return p == null ? NONE : Figures.pValue(p);
    }
}
