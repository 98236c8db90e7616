package org.cacekit.io.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.result.Warning;
import org.cacekit.common.Names;

/** Finds the codes of a scale whose labels, such as "Don't know" and "Refused", say that they are no answer. */
final class NonAnswers {
    static final String CODE = "labelled-missing-code";

    private static final Pattern LABEL = Pattern.compile(
            "(?U)\\b((do|does|did|can) ?n.?t (know|remember|recall|say|choose|answer|apply|want to)|can.?t (say|choose|remember)"
                    + "|not (sure|known|applicable|answered|asked|stated|reported|ascertained|available|in universe)"
                    + "|(prefer|rather) not|no (answer|response|data)|non.?response|refus(ed|al|es? to)|unknown|inapplicable"
                    + "|no sabe|no responde|não sabe|ne sait pas|wei(ß|ss) nicht|keine angabe)\\b"
                    + "|^[^\\p{L}]*(dk|rf|refuse?|n/?a|dk/\\w+|iap|inap|niu|missing( \\w+)?|skip(ped)?|declined( to \\w+)?|unsure)\\W*$");

    private NonAnswers() {}

    /** Returns the codes with such labels, in order. */
    static List<Double> codes(NumberColumn column) {
        List<Double> codes = new ArrayList<>();
        column.labels().forEach((code, label) -> {
            if (LABEL.matcher(Spelling.fold(label)).find()) {
                codes.add(code);
            }
        });
        Collections.sort(codes);
        return codes;
    }

    /** Returns the warning, if any row has one of those codes. */
    static Optional<Warning> warning(NumberColumn column, List<Double> codes) {
        List<String> found = new ArrayList<>();
        List<String> shown = new ArrayList<>();
        for (double code : codes) {
            long rows = IntStream.range(0, column.size())
                    .filter(row -> column.get(row) == code)
                    .count();
            if (rows > 0) {
                found.add(Names.number(code));
                shown.add(Names.number(code) + " = "
                        + Names.quote(String.valueOf(column.labels().get(code))) + " in " + Names.rows(rows));
            }
        }
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(new Warning(
                        CODE,
                        "Column " + Names.quote(column.name()) + " has " + String.join(" and ", shown)
                                + ". That is read as a number. If it means missing, give "
                                + MissingCodes.option(column.name(), found) + "."));
    }
}
