package org.cacekit.engine.internal.sample;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.cacekit.api.result.Arm;
import org.cacekit.api.result.Sample;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Variable;
import org.cacekit.common.Names;

/** Says why a sample supports no estimate at all, if it supports none. */
final class SampleObstacle {
    private SampleObstacle() {}

    static Optional<String> of(Sample sample, Selection selection, Census census) {
        Specification spec = selection.spec();
        String dropped = sample.dropped().isEmpty()
                ? ""
                : sample.dropped().entrySet().stream()
                        .map(entry -> entry.getValue()
                                + (entry.getKey().startsWith("filter")
                                        ? " outside the chosen sample"
                                        : " for " + entry.getKey()))
                        .collect(Collectors.joining(", ", " after dropping ", ""));
        if (sample.people() == 0) {
            return Optional.of("nobody is left to analyse" + dropped + "; check the columns named");
        }
        for (boolean treated : List.of(true, false)) {
            Arm arm = census.arm(treated);
            String name = "the " + (treated ? "treatment" : "control") + " arm";
            if (arm.people() == 0 && lacksReceipt(sample, spec, treated)) {
                String column = new Variable(spec.receipt(), false).toString();
                String no = selection.receipt().ones().stream().allMatch("1"::equals) ? "0" : "'no'";
                return Optional.of(Names.quote(spec.receipt()) + " is blank for all of " + name
                        + "; if a blank means that someone was not served, add --define \""
                        + Names.printable(column + "=coalesce(" + column + ", " + no)
                        + ")\", and otherwise remove --receipt to get the ITT");
            }
            if (arm.people() == 0 && census.nonRespondents(treated) > 0) {
                return Optional.of("nobody in " + name
                        + (spec.hasReceipt()
                                ? " has both " + Names.quote(selection.outcome()) + " and "
                                        + Names.quote(spec.receipt())
                                : " has " + Names.quote(selection.outcome()))
                        + ", so no attrition weights can stand in for it; check those columns");
            }
            if (arm.people() == 0) {
                return Optional.of(name + " is empty" + dropped + "; check column " + Names.quote(spec.treatment())
                        + (spec.controlValue().isPresent() ? " and --control-value" : " and --treated-value"));
            }
            if (arm.clusters() < 2) {
                String unit = spec.cluster()
                        .map(column -> "cluster of " + Names.quote(column))
                        .orElse("person");
                return Optional.of(
                        name + " has only one " + unit + dropped + ", and a standard error needs two in each arm");
            }
        }
        if (sample.units() < 2 && spec.varianceCluster().isPresent()) {
            return Optional.of(
                    "--variance-cluster " + Names.quote(spec.varianceCluster().get()) + " has one value" + dropped
                            + ", and a standard error needs several");
        }
        if (census.outcome().isConstant()) {
            return Optional.of("the outcome " + Names.quote(selection.outcome()) + " is "
                    + Names.number(census.outcome().mean())
                    + " for everyone, so there is no effect to estimate; check --outcome");
        }
        return Optional.empty();
    }

    private static boolean lacksReceipt(Sample sample, Specification spec, boolean treated) {
        return sample.missing().stream()
                .filter(gaps -> gaps.column().equals(spec.receipt()))
                .anyMatch(gaps -> treated
                        ? gaps.treatmentPeople() > 0 && gaps.treatmentMissing() == gaps.treatmentPeople()
                        : gaps.controlPeople() > 0 && gaps.controlMissing() == gaps.controlPeople());
    }
}
