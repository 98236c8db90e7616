package org.cacekit.diagnostics;

import java.util.HashMap;
import java.util.Map;
import org.cacekit.api.DataException;
import org.cacekit.api.OptionException;
import org.cacekit.api.data.Table;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.common.Shorthand;
import org.cacekit.engine.PreparedData;
import org.cacekit.engine.source.Rows;

/** Refuses further checks that make no sense for a table and its specification. */
final class CheckRules {
    private CheckRules() {}

    /** Returns the checks with their shorthand written out. */
    static Checks resolve(Table table, Specification spec, Checks given) {
        Checks checks = given.withBalanceTerms(
                spec.resolve(given.balanceTerms(), table.names(), table.origin().steps()));
        Map<String, String> roles = new HashMap<>();
        spec.outcomes().forEach(outcome -> roles.put(table.column(outcome).name(), "--outcome"));
        roles.put(table.column(spec.treatment()).name(), "--treatment");
        if (spec.hasReceipt()) {
            roles.put(table.column(spec.receipt()).name(), "--receipt");
        } else if (checks.refitBy().isPresent()) {
            throw new OptionException(
                    "--refit-by refits the receipt models. Name who was served with --receipt, or remove it.");
        }
        spec.cluster()
                .filter(new Shorthand(table.names(), OptionException::new)::has)
                .ifPresent(cluster -> roles.put(table.column(cluster).name(), "--cluster"));
        checks.columns().forEach((name, use) -> {
            String role = roles.get(table.column(name).name());
            if (role != null) {
                String option = checks.refitBy().filter(name::equals).isPresent() ? "--refit-by" : "--balance";
                throw new OptionException(Names.quote(name) + " is named by " + role + " and again by " + option
                        + ". Name a baseline covariate there.");
            }
            PreparedData.checkValues(Rows.all(table), name, use);
        });
        checks.refitBy().ifPresent(name -> {
            int levels = Rows.all(table).levels(name).count();
            if (levels < 2 || levels > Refits.MOST_LEVELS) {
                throw new DataException("--refit-by needs a column with 2 to " + Refits.MOST_LEVELS + " values, but "
                        + Names.quote(name) + " has " + levels + ". Name another, or group its values first.");
            }
        });
        return checks;
    }
}
