package org.cacekit.cli.internal.diagnose;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.spec.Term;
import org.cacekit.diagnostics.Checks;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make up {@link Checks}. */
public final class CheckOptions {
    @Option(
            names = "--balance",
            paramLabel = "TERMS",
            description = "Also check the balance of these terms, such as age:age. No model changes.")
    private List<String> balance = new ArrayList<>();

    @Option(
            names = "--refit-by",
            paramLabel = "COLUMN",
            description = "Refit the receipt models in each level, and test for equal coefficients.")
    private @Nullable String refitBy;

    public Checks checks() {
        return Checks.defaults()
                .withBalanceTerms(balance.stream()
                        .flatMap(list -> Term.parse(list).stream())
                        .toList())
                .withRefitBy(refitBy);
    }

    /** Returns some other options and then those given here, by name without dashes. */
    public Map<String, Object> after(Map<String, Object> others) {
        Map<String, Object> options = new LinkedHashMap<>(others);
        if (!balance.isEmpty()) {
            options.put("balance", Term.format(checks().balanceTerms()));
        }
        checks().refitBy().ifPresent(column -> options.put("refit-by", column));
        return options;
    }
}
