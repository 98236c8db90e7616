package org.cacekit.engine.internal.sample;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.DoublePredicate;
import org.cacekit.api.DataException;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.spec.Specification;
import org.cacekit.common.Names;
import org.cacekit.engine.source.Levels;
import org.cacekit.engine.source.Rows;

/** Refuses data that contradict the design, in any row, whether or not that row would be analysed. */
public final class DesignCheck implements Fold<Rows, Boolean> {
    private static final long serialVersionUID = 1L;

    private final Specification spec;
    private final Coding treatment;

    public DesignCheck(Specification spec, Coding treatment) {
        this.spec = spec;
        this.treatment = treatment;
    }

    @Override
    public Boolean empty() {
        return true;
    }

    @Override
    public void add(Boolean nothing, Rows rows) {
        spec.columns().forEach((name, use) -> NumberCheck.check(rows, name, use));
        spec.weights()
                .ifPresent(name -> refuse(
                        rows,
                        name,
                        weight -> weight < 0,
                        "the weight %s is negative. Correct it, or set it to 0 to leave the person out."));
        spec.assignmentProbabilityColumn()
                .ifPresent(
                        name -> refuse(
                                rows,
                                name,
                                chance -> chance <= 0 || chance >= 1,
                                "the chance of assignment %s is not strictly between 0 and 1. Correct it, or leave out people whose arm was certain."));
        spec.event().ifPresent(name -> {
            refuse(
                    rows,
                    name,
                    event -> event != 0 && event != 1,
                    "the event is %s, but must be yes (1) where the event ended the time and no (0) where follow-up did. Recode it with --define, as in 'died=status == 2'.");
            refuse(
                    rows,
                    spec.outcomes().get(0),
                    time -> time < 0,
                    "the time %s is negative. Correct it or, if it is a code for no answer, name it with --na-in.");
        });

        spec.cluster()
                .ifPresent(name -> checkClusters(treatment.withoutOthers(rows).withValue(name), name));
    }

    @Override
    public void merge(Boolean nothing, Boolean later) {}

    /** Stops at the first value that is wrong, and puts it in place of the {@code %s} of a complaint. */
    private static void refuse(Rows rows, String name, DoublePredicate wrong, String complaint) {
        double[] values = rows.numbers(name);
        for (int i = 0; i < values.length; i++) {
            if (!Double.isNaN(values[i]) && wrong.test(values[i])) {
                throw new DataException(rows.place(i, name) + ": " + complaint.replace("%s", Names.number(values[i])));
            }
        }
    }

    private void checkClusters(Rows rows, String cluster) {
        Rows assigned = rows.withValue(treatment.column());
        double[] treated = treatment.decode(assigned);
        Levels clusters = assigned.levels(cluster);
        for (int i = 1; i < treated.length; i++) {
            if (clusters.codes()[i] == clusters.codes()[i - 1] && treated[i] != treated[i - 1]) {
                throw new DataException(assigned.place(i, treatment.column()) + ": assignment varies within cluster "
                        + Names.quote(clusters.label(clusters.codes()[i]))
                        + ". If people were randomized within each "
                        + Names.quote(cluster)
                        + ", name it with --block, which compares the arms within each and so can change the estimand."
                        + " To allow only for errors that its people share, name it with --variance-cluster. --cluster is for the units that were randomized;"
                        + " if their ids restart in each site, join the two columns, as in site:"
                        + Names.printable(cluster) + ".");
            }
        }
        spec.block()
                .ifPresent(block -> checkConstant(
                        rows,
                        cluster,
                        block,
                        "block",
                        "if ids restart in each block, give --cluster " + Names.printable(joined(block, cluster))));
        spec.varianceCluster()
                .ifPresent(unit -> checkConstant(
                        rows,
                        cluster,
                        unit,
                        "variance cluster",
                        "give --variance-cluster a column that holds whole clusters"));
        spec.assignmentProbabilityColumn()
                .ifPresent(chance -> checkConstant(
                        rows,
                        cluster,
                        chance,
                        "the lottery with chance",
                        "name the units that were randomized with --cluster: all people of one have the same chance"));
    }

    private static String joined(String block, String cluster) {
        return String.join(":", new LinkedHashSet<>(List.of((block + ":" + cluster).split(":", -1))));
    }

    private static void checkConstant(Rows all, String cluster, String column, String what, String remedy) {
        Rows rows = all.withValue(column);
        Levels clusters = rows.levels(cluster);
        Levels values = rows.levels(column);
        for (int i = 1; i < rows.size(); i++) {
            if (clusters.codes()[i] == clusters.codes()[i - 1] && values.codes()[i] != values.codes()[i - 1]) {
                throw new DataException(
                        rows.place(i, column) + ": cluster " + Names.quote(clusters.label(clusters.codes()[i]))
                                + " is in both " + what + " " + Names.quote(values.label(values.codes()[i - 1]))
                                + " and " + what + " "
                                + Names.quote(values.label(values.codes()[i])) + ". Correct it, or " + remedy + ".");
            }
        }
    }
}
