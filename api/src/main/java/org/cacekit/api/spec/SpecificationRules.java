package org.cacekit.api.spec;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.OptionException;
import org.cacekit.common.Names;

/** Refuses a specification that no data could make right. */
final class SpecificationRules {
    private static final String ITT = "itt";
    private static final String DOSE_EFFECT = "dose-effect";
    private static final int MOST_IMPUTATIONS = 1000;

    /** Beyond this, rounding spoils the degrees of freedom of the stratum that is all but empty. */
    private static final double MOST_ODDS_RATIO = 1e5;

    private SpecificationRules() {}

    /** Returns the estimators that need no receipt. */
    static List<String> withoutReceipt(Specification spec) {
        return spec.dose().isPresent() ? List.of(ITT, DOSE_EFFECT) : List.of(ITT);
    }

    static void check(Specification spec) {
        require(!spec.outcomes().isEmpty(), "Name the outcome column with --outcome.");
        require(!spec.treatment().isEmpty(), "Name the column of random assignment with --treatment.");
        if (!spec.hasReceipt()) {
            refuseWhatNeedsReceipt(spec);
        }
        require(
                Double.isFinite(spec.delta1()) && Double.isFinite(spec.delta0()),
                "Give --delta1 and --delta0 as finite numbers.");
        require(
                !spec.equalClusters() || spec.cluster().isPresent(),
                "--equal-clusters needs clusters. Name their column with --cluster.");

        require(
                spec.receiptOddsRatio() > 0,
                "--receipt-odds-ratio is " + Names.number(spec.receiptOddsRatio())
                        + ". Give a positive number, such as 1 for independence, or inf for monotonicity.");
        double oddsRatio = spec.receiptOddsRatio();
        require(
                Double.isInfinite(oddsRatio) || Math.max(oddsRatio, 1 / oddsRatio) <= MOST_ODDS_RATIO,
                "--receipt-odds-ratio is " + Names.number(oddsRatio)
                        + ", which leaves a stratum too small to compute with. Give a number from 0.00001 to 100000, or inf for monotonicity.");
        spec.assignmentProbability()
                .ifPresent(p -> require(
                        p > 0 && p < 1,
                        "--assignment-probability is " + Names.number(p)
                                + ". Give a number strictly between 0 and 1, or the name of a column."));

        checkTimes(spec);
        checkImputation(spec);
        checkRoles(spec);
    }

    private static void checkTimes(Specification spec) {
        require(
                spec.event().isEmpty() || spec.horizon().isPresent(),
                "--event needs --horizon, the time up to which the arms are compared, in the outcome's units. Choose one that follow-up reaches in both arms.");
        spec.horizon().ifPresent(horizon -> {
            require(
                    spec.event().isPresent(),
                    "--horizon is for a censored time. Name the column that tells whether the event happened with --event, or remove it.");
            require(horizon > 0 && Double.isFinite(horizon), "Give --horizon as a finite time above 0.");
            require(
                    spec.outcomes().size() == 1,
                    "--event belongs to one time, but --outcome names several. Analyse each with its own event, as the analyses of a plan can.");
        });
    }

    private static void checkImputation(Specification spec) {
        require(
                spec.missing() != Missing.IMPUTE || spec.imputationColumn().isEmpty(),
                "--missing impute draws completed data sets, and --imputation-column names sets that you bring. Remove one.");
        require(
                spec.imputations() >= 2 && spec.imputations() <= MOST_IMPUTATIONS,
                "--imputations is " + spec.imputations() + ". Give a number from 2 to " + MOST_IMPUTATIONS + ".");
    }

    private static void checkRoles(Specification spec) {
        Map<String, String> roles = new HashMap<>();
        spec.outcomes().forEach(outcome -> claim(roles, outcome, "--outcome"));
        claim(roles, spec.treatment(), "--treatment");
        spec.event().ifPresent(name -> claim(roles, name, "--event"));
        spec.imputationColumn().ifPresent(name -> claim(roles, name, "--imputation-column"));
        // Receipt is itself a dose, of 0 or 1.
        spec.dose().filter(name -> !name.equals(spec.receipt())).ifPresent(name -> claim(roles, name, "--dose"));
        if (spec.hasReceipt()) {
            claim(roles, spec.receipt(), "--receipt");
        }
        spec.by().ifPresent(name -> requireFree(roles, name, "--by"));
        spec.block().ifPresent(name -> requireFree(roles, name, "--block"));
        spec.weights().ifPresent(name -> requireFree(roles, name, "--weights"));
        spec.varianceCluster().ifPresent(name -> requireFree(roles, name, "--variance-cluster"));
        spec.assignmentProbabilityColumn().ifPresent(name -> requireFree(roles, name, "--assignment-probability"));
        spec.cluster().ifPresent(name -> claim(roles, name, "--cluster"));
        requireBaseline(spec.allCovariates(), roles);
        requireBaseline(spec.furtherTerms(), roles);
        // Who responds may well depend on who was served.
        roles.remove(spec.receipt());
        requireBaseline(spec.responseCovariates(), roles);
    }

    private static void refuseWhatNeedsReceipt(Specification spec) {
        String remedy = " needs to know who was served. Name that column with --receipt, or remove it to get the ITT.";
        spec.estimators()
                .forEach(id -> require(
                        id.equals(ITT) || id.equals(DOSE_EFFECT), "--estimators " + Names.printable(id) + remedy));
        require(spec.receivedValue().isEmpty(), "--received-value" + remedy);
        require(
                spec.receiptCovariatesTreatment().isEmpty()
                        && spec.receiptCovariatesControl().isEmpty(),
                "--receipt-covariates" + remedy);
        require(spec.delta1() == 0, "--delta1" + remedy);
        require(spec.delta0() == 0, "--delta0" + remedy);
        require(spec.receiptOddsRatio() == 1, "--receipt-odds-ratio" + remedy);
    }

    private static void requireBaseline(List<Term> terms, Map<String, String> roles) {
        for (Term term : terms) {
            for (Variable variable : term.variables()) {
                String role = roles.get(variable.column());
                if (role != null) {
                    String why = role.equals("--cluster")
                            ? "a receipt model must score the other arm's clusters, and cluster effects would absorb the treatment's"
                            : "covariates must be measured before assignment";
                    throw new OptionException(Names.quote(variable.column()) + " is both " + role
                            + " and a covariate, but " + why + ". Remove it from the covariates.");
                }
            }
        }
    }

    private static void claim(Map<String, String> roles, String column, String option) {
        requireFree(roles, column, option);
        roles.put(column, option);
    }

    private static void requireFree(Map<String, String> roles, String column, String option) {
        String earlier = roles.get(column);
        if (earlier != null) {
            throw new OptionException(Names.quote(column) + " is named by " + earlier + " and again by " + option
                    + ". Give each part its own column.");
        }
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new OptionException(message);
        }
    }
}
