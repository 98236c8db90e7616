package org.cacekit.verification.simulation;

import static org.cacekit.verification.simulation.DesignParameter.LOG_WEIGHT_SD;
import static org.cacekit.verification.simulation.DesignParameter.NOISE_COVARIATES;
import static org.cacekit.verification.simulation.DesignParameter.PEOPLE;
import static org.cacekit.verification.simulation.DesignParameter.SUBGROUPS;

import java.util.stream.IntStream;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.data.Origin;
import org.cacekit.api.data.Table;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;

/** The columns of one trial, as the generator fills them in. */
final class Columns {
    final double[] block;
    final double[] cluster;
    final double[] subgroup;
    final double[] weight;
    final double[] treatment;
    final double[] receipt;
    final double[] outcome;
    final double[] event;
    final double[][] covariates;
    private final Scenario scenario;

    Columns(Scenario scenario, int people) {
        this.scenario = scenario;
        block = new double[people];
        cluster = new double[people];
        subgroup = new double[people];
        weight = new double[people];
        treatment = new double[people];
        receipt = new double[people];
        outcome = new double[people];
        event = new double[scenario.has(DesignParameter.HORIZON) ? people : 0];
        covariates = new double[covariateCount(scenario)][people];
    }

    static Specification specification(Scenario scenario) {
        Specification.Builder spec = Specification.builder();
        if (scenario.has(DesignParameter.HORIZON)) {
            spec.event("event").horizon(scenario.get(DesignParameter.HORIZON)).summary(scenario.summary());
        }
        return spec.outcome("y")
                .treatment("t")
                .receipt("r")
                .cluster(scenario.has(PEOPLE) ? null : "cluster")
                .block(new Randomization(scenario).blocks() > 1 ? "block" : null)
                .weights(scenario.has(LOG_WEIGHT_SD) ? "weight" : null)
                .by(scenario.has(SUBGROUPS) ? "subgroup" : null)
                .covariates(IntStream.rangeClosed(1, covariateCount(scenario))
                        .mapToObj(k -> Term.of("x" + k))
                        .toList())
                .build();
    }

    /** Returns the columns that the scenario's own specification names. */
    Table table() {
        Specification spec = specification(scenario);
        Table.Builder table = Table.builder().origin(Origin.named("the simulated trial"));
        spec.block().ifPresent(name -> table.add(NumberColumn.wrap(name, block)));
        spec.cluster().ifPresent(name -> table.add(NumberColumn.wrap(name, cluster)));
        spec.by().ifPresent(name -> table.add(NumberColumn.wrap(name, subgroup)));
        spec.weights().ifPresent(name -> table.add(NumberColumn.wrap(name, weight)));
        table.add(NumberColumn.wrap(spec.treatment(), treatment))
                .add(NumberColumn.wrap(spec.receipt(), receipt))
                .add(NumberColumn.wrap(spec.outcomes().get(0), outcome));
        spec.event().ifPresent(name -> table.add(NumberColumn.wrap(name, event)));
        for (int k = 0; k < covariates.length; k++) {
            table.add(NumberColumn.wrap(spec.covariates().get(k).toString(), covariates[k]));
        }
        return table.build();
    }

    private static int covariateCount(Scenario scenario) {
        return 2 + scenario.count(NOISE_COVARIATES);
    }
}
