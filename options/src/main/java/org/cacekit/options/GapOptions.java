package org.cacekit.options;

import org.cacekit.api.spec.Missing;
import org.cacekit.api.spec.Specification;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what to do about gaps in covariates. */
public final class GapOptions {
    @Option(
            names = "--missing",
            paramLabel = "indicator|drop|impute",
            description =
                    "Keep people who lack a covariate, with an indicator (the default); drop them; or impute it several times and pool.")
    private Missing missing = Missing.INDICATOR;

    @Option(
            names = "--imputations",
            paramLabel = "M",
            description = "The data sets that --missing impute draws; 20 by default.")
    private @Nullable Integer imputations;

    public void applyTo(Specification.Builder builder) {
        builder.missing(missing);
        if (imputations != null) {
            builder.imputations(imputations);
        }
    }
}
