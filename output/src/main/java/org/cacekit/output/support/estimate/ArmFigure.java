package org.cacekit.output.support.estimate;

import java.util.Locale;
import java.util.Optional;
import org.cacekit.api.result.Arm;
import org.cacekit.api.spec.Specification;
import org.cacekit.output.support.Figures;
import org.cacekit.output.support.Sheet;
import org.cacekit.output.support.Words;

/** What tables say of each arm beside its counts, where the analysis has it. */
enum ArmFigure {
    SERVED,
    MEAN_DOSE,
    EVENTS,
    CENSORED;

    String title() {
        return Words.capital(name().toLowerCase(Locale.ROOT).replace('_', ' '));
    }

    Optional<String> text(Arm arm, Specification spec) {
        return value(arm, spec)
                .map(value ->
                        this == SERVED ? Figures.percent(value) : digits(value).of(value));
    }

    Optional<Sheet.Figure> cell(Arm arm, Specification spec) {
        return value(arm, spec)
                .map(value -> new Sheet.Figure(
                        value, this == SERVED ? "0.0%" : digits(value).pattern()));
    }

    private Figures digits(double value) {
        return Figures.showing(this == MEAN_DOSE ? Math.abs(value) : 100);
    }

    private Optional<Double> value(Arm arm, Specification spec) {
        Optional<? extends Number> value = switch (this) {
            case SERVED -> Optional.of(arm.receiptRate()).filter(rate -> spec.hasReceipt());
            case MEAN_DOSE -> Optional.ofNullable(arm.meanDose());
            case EVENTS -> Optional.ofNullable(arm.events());
            case CENSORED -> Optional.ofNullable(arm.censored());
        };
        return value.map(Number::doubleValue).filter(any -> arm.people() > 0);
    }
}
