package org.cacekit.engine.source;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.cacekit.api.data.Column;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Table;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;

/** Reads outcomes that have two labelled values by their labels, since 1 = yes, 2 = no would turn an effect's sign. */
public final class LabelledOutcomes {
    private static final String CODE = "coded-by-labels";

    // A label may start with its code, as in "1. Yes", and go on after a comma, as in "No, never".
    private static final Pattern YES =
            Pattern.compile("[\\d\\p{Punct} ]*(yes|y|true|oui|sí|si|sì|sim|ja)([,:;].*|\\.)?");
    private static final Pattern NO =
            Pattern.compile("[\\d\\p{Punct} ]*(no|n|false|non|não|nao|nein|nee|nej)([,:;].*|\\.)?");

    private LabelledOutcomes() {}

    /** Returns the table with 1 for yes and 0 for no in such outcomes, and a warning of what their numbers mean. */
    public static Table recode(Table table, Specification spec) {
        List<String> outcomes = Stream.concat(spec.outcomes().stream(), spec.furtherOutcomes().stream())
                .map(name -> table.column(name).name())
                .toList();
        Table.Builder recoded = Table.builder().origin(table.origin());
        table.warnings().forEach(recoded::warn);
        for (Column column : table.columns()) {
            recoded.add(
                    column instanceof NumberColumn numbers
                                    && !numbers.labels().isEmpty()
                                    && outcomes.contains(column.name())
                            ? recode(numbers, recoded)
                            : column);
        }
        return recoded.build();
    }

    private static NumberColumn recode(NumberColumn outcome, Table.Builder table) {
        double[] values = new double[outcome.size()];
        Arrays.setAll(values, outcome::get);
        double[] codes = Arrays.stream(values)
                .filter(value -> !Double.isNaN(value))
                .distinct()
                .limit(3)
                .sorted()
                .toArray();
        String lower = codes.length == 2 ? outcome.labels().get(codes[0]) : null;
        String higher = codes.length == 2 ? outcome.labels().get(codes[1]) : null;
        if (lower == null || higher == null) {
            return outcome;
        }
        String holds = "The outcome " + Names.quote(outcome.name()) + " holds "
                + Names.quote(Names.number(codes[0]) + " = " + lower) + " and "
                + Names.quote(Names.number(codes[1]) + " = " + higher);
        boolean rising = is(lower, NO) && is(higher, YES);
        if (rising && codes[0] == 0 && codes[1] == 1) {
            return outcome;
        }
        if (!rising && !(is(lower, YES) && is(higher, NO))) {
            table.warn(new Warning(
                    CODE,
                    holds + ". Its codes are used, so " + Names.quote(higher)
                            + " is higher, and a positive effect means more of that."));
            return outcome;
        }
        double yes = codes[rising ? 1 : 0];
        Arrays.setAll(values, row -> outcome.isMissing(row) ? Double.NaN : outcome.get(row) == yes ? 1 : 0);
        table.warn(
                new Warning(
                        CODE,
                        holds + ", and is read by its labels: " + Names.quote(rising ? higher : lower)
                                + " is 1, and the other 0. To use the codes, make a column of them with --define and number()."));
        return NumberColumn.wrap(outcome.name(), values)
                .withLabel(outcome.label().orElse(""))
                .withLabels(Map.of(1.0, rising ? higher : lower, 0.0, rising ? lower : higher));
    }

    private static boolean is(String label, Pattern word) {
        return word.matcher(Names.fold(label)).matches();
    }
}
