package org.cacekit.output.support.diagnose;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import org.cacekit.diagnostics.Balance;
import org.cacekit.diagnostics.Diagnosis;
import org.cacekit.diagnostics.ReceiptModel;
import org.cacekit.diagnostics.ResponseModel;
import org.jspecify.annotations.Nullable;

/** A diagnosis as flat tables, which JSON and CSV share. Keys may be added but never changed. */
final class Sections {
    private final Map<String, List<Map<String, @Nullable Object>>> sections = new LinkedHashMap<>();

    /** One record under construction. */
    private record Row(Map<String, @Nullable Object> values) {
        Row with(String key, @Nullable Object value) {
            values.put(key, value);
            return this;
        }
    }

    Sections(Diagnosis diagnosis) {
        List.of(
                        "verdict",
                        "tests",
                        "balance",
                        "comparisons",
                        "models",
                        "coefficients",
                        "calibration",
                        "overlap",
                        "densities",
                        "effective_sizes",
                        "refits",
                        "refit_coefficients",
                        "omitted_terms",
                        "response_models",
                        "response_coefficients",
                        "response_balance",
                        "imputed",
                        "censoring",
                        "unavailable")
                .forEach(name -> sections.put(name, new ArrayList<>()));
        diagnosis
                .verdict()
                .forEach(f -> row("verdict")
                        .with("check", f.check())
                        .with("status", f.status().name().toLowerCase(Locale.ROOT))
                        .with("message", f.message())
                        .with("advice", f.advice()));
        diagnosis
                .tests()
                .forEach(t -> row("tests")
                        .with("estimator", t.estimator())
                        .with("estimate", t.estimate())
                        .with("std_error", t.stdError())
                        .with("df", t.df())
                        .with("statistic", t.statistic())
                        .with("p_value", t.pValue())
                        .with("conf_low", t.confLow())
                        .with("conf_high", t.confHigh()));
        diagnosis
                .balance()
                .forEach(b -> row("balance")
                        .with("condition", b.condition().id())
                        .with("term", b.term())
                        .with("in_model", b.inModel())
                        .with("actual", b.actual())
                        .with("unweighted", b.unweighted())
                        .with("weighted", b.weighted())
                        .with("std_diff_before", b.stdDiffBefore())
                        .with("std_diff", b.stdDiff())
                        .with("p_value", b.pValue())
                        .with("flag", flag(b::exceeds)));
        diagnosis
                .comparisons()
                .forEach(c -> row("comparisons")
                        .with("group", c.groups().id())
                        .with("term", c.term())
                        .with("first", c.first())
                        .with("second", c.second())
                        .with("difference", c.difference())
                        .with("std_error", c.stdError())
                        .with("p_value", c.pValue()));
        diagnosis.censoring().forEach(c -> add(row("censoring"), c));
        diagnosis
                .imputed()
                .forEach(values -> row("imputed")
                        .with("term", values.term())
                        .with("group", values.arm())
                        .with("observed_people", values.observed().people())
                        .with("observed_mean", values.observed().mean())
                        .with("observed_sd", values.observed().sd())
                        .with("imputed_people", values.imputed().people())
                        .with("imputed_mean", values.imputed().mean())
                        .with("imputed_sd", values.imputed().sd()));
        diagnosis.models().forEach(this::addModel);
        diagnosis.responseModels().forEach(this::addResponse);
        diagnosis
                .effectiveSizes()
                .forEach(s -> row("effective_sizes")
                        .with("estimator", s.estimator())
                        .with("treatment", s.treatment())
                        .with("control", s.control()));
        diagnosis
                .unavailable()
                .forEach(u -> row("unavailable").with("check", u.estimator()).with("reason", u.reason()));
    }

    Map<String, List<Map<String, @Nullable Object>>> all() {
        return sections;
    }

    private void addModel(ReceiptModel model) {
        ReceiptModel.Shaikh shaikh = model.shaikh();
        row("models", model)
                .with("auc", model.auc())
                .with("outside", model.outside())
                .with("shaikh_z", shaikh == null ? null : shaikh.z())
                .with("shaikh_p_value", shaikh == null ? null : shaikh.pValue())
                .with("bandwidth", shaikh == null ? null : shaikh.bandwidth())
                .with("method", model.method());
        ReceiptModel.OmittedTerms omitted = model.omitted();
        if (omitted != null) {
            row("omitted_terms", model)
                    .with("term", omitted.term())
                    .with("statistic", omitted.statistic())
                    .with("p_value", omitted.pValue())
                    .with("tried", omitted.tried());
        }
        model.coefficients().forEach(c -> add(row("coefficients", model), c));
        model.calibration()
                .forEach(d -> row("calibration", model)
                        .with("people", d.people())
                        .with("share", d.share())
                        .with("fitted", d.fitted())
                        .with("observed", d.observed()));
        add(row("overlap", model).with("group", "own-arm"), model.ownArm());
        add(row("overlap", model).with("group", "other-arm"), model.otherArm());
        if (shaikh != null) {
            shaikh.densities()
                    .forEach(d -> row("densities", model)
                            .with("e", d.e())
                            .with("recipients", d.recipients())
                            .with("reweighted", d.reweighted())
                            .with("own_arm", d.ownArm())
                            .with("other_arm", d.otherArm()));
        }
        ReceiptModel.Refit refit = model.refit();
        if (refit != null) {
            refit.levels()
                    .forEach(level -> level.coefficients()
                            .forEach(c -> add(row("refit_coefficients", model).with("group", level.label()), c)));
            ReceiptModel.WaldTest test = refit.test();
            if (test != null) {
                row("refits", model)
                        .with("column", refit.column())
                        .with("statistic", test.statistic())
                        .with("df_numerator", test.numeratorDf())
                        .with("df", test.denominatorDf())
                        .with("p_value", test.pValue())
                        .with("df_exact", test.exactDf());
            }
        }
    }

    private void addResponse(ResponseModel model) {
        String arm = model.condition().id();
        add(
                row("response_models")
                        .with("condition", arm)
                        .with("rate", model.rate())
                        .with("auc", model.auc()),
                model.chances());
        model.coefficients().forEach(c -> add(row("response_coefficients").with("condition", arm), c));
        model.balance()
                .forEach(gap -> row("response_balance")
                        .with("condition", arm)
                        .with("term", gap.term())
                        .with("in_model", gap.inModel())
                        .with("everyone", gap.everyone())
                        .with("respondents", gap.respondents())
                        .with("weighted", gap.weighted())
                        .with("std_diff_before", gap.stdDiffBefore())
                        .with("std_diff", gap.stdDiff())
                        .with("flag", flag(gap::exceeds)));
    }

    private static @Nullable String flag(DoublePredicate exceeds) {
        return exceeds.test(Balance.LARGE) ? "large" : exceeds.test(Balance.NOTABLE) ? "notable" : null;
    }

    private static void add(Row row, ReceiptModel.Coefficient c) {
        row.with("term", c.term())
                .with("estimate", c.estimate())
                .with("std_error", c.stdError())
                .with("p_value", c.pValue());
    }

    private static void add(Row row, ReceiptModel.Spread s) {
        row.with("min", s.min())
                .with("q05", s.q05())
                .with("q25", s.q25())
                .with("median", s.median())
                .with("q75", s.q75())
                .with("q95", s.q95())
                .with("max", s.max());
    }

    private Row row(String section, ReceiptModel model) {
        return row(section).with("condition", model.condition().id());
    }

    private Row row(String section) {
        Row row = new Row(new LinkedHashMap<>());
        Objects.requireNonNull(sections.get(section)).add(row.values());
        return row;
    }
}
