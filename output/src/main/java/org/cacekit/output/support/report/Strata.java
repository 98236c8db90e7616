package org.cacekit.output.support.report;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.cacekit.api.result.Estimate;
import org.cacekit.api.result.Unavailable;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Words;
import org.cacekit.output.support.estimate.Effect;

/** The two-by-two table of principal strata. */
public record Strata(Chapter chapter) {
    private static final List<String> CODES = List.of("11", "10", "01", "00");

    /** A stratum. The width is its share in percent, and a note stands in for what has no estimate. */
    public record Cell(String name, String share, String shareNote, String width, String effect, String effectNote) {}

    /** Tells whether it would only repeat the effect on always-takers, as under ratios. */
    public boolean isEmpty() {
        return CODES.stream()
                .allMatch(code -> chapter.analysis().find("share-" + code).isEmpty()
                        && chapter.analysis().find("effect-" + code).isEmpty());
    }

    public boolean hasDaggers() {
        return CODES.stream().map(this::cell).anyMatch(cell -> (cell.share() + cell.effect()).contains(Figures.DAGGER));
    }

    /** Takes 1 or 0 for receipt if treated, and then for receipt as a control. */
    public Cell cell(String code) {
        Optional<Estimate> share = chapter.analysis().find("share-" + code);
        Optional<Effect> effect = chapter.analysis().find(effectId(code)).map(Effect::new);
        String name = switch (code) {
            case "11" -> "Served in both arms";
            case "10" -> "Served only if treated";
            case "01" -> "Served only as controls";
            default -> "Served in neither arm";
        };
        return new Cell(
                name,
                share.map(e -> percent(e.estimate()) + new Effect(e).mark()).orElse(""),
                share.map(e -> "of people (" + Words.range(percent(e.confLow()), percent(e.confHigh())) + ")")
                        .orElseGet(() -> whyNo("share", "share-" + code)),
                Figures.percent(share.map(e -> Math.max(0, Math.min(1, e.estimate())))
                        .orElse(0.0)),
                effect.map(chapter::estimate).orElse(""),
                effect.map(e -> (e.isRatio() ? chapter.figures().kind(e).toLowerCase(Locale.ROOT) : "effect") + " ("
                                + chapter.range(e) + ")" + (code.equals("00") ? "; should be 0" : ""))
                        .orElseGet(() -> whyNo("effect", effectId(code))));
    }

    private String whyNo(String what, String id) {
        return "No estimate of the " + what + ": "
                + chapter.analysis().unavailable().stream()
                        .filter(entry -> entry.estimator().equals(id))
                        .map(Unavailable::reason)
                        .findFirst()
                        .orElse("it was not asked for")
                + ".";
    }

    private static String effectId(String code) {
        return code.equals("11") ? "always-takers" : "effect-" + code;
    }

    private static String percent(double share) {
        return Figures.signed(Figures.percent(share));
    }
}
