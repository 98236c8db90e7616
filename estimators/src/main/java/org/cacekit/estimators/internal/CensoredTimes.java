package org.cacekit.estimators.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.result.Warning;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.TimeSummary;
import org.cacekit.api.trial.ColumnMaker;
import org.cacekit.api.trial.OutcomeTransform;
import org.cacekit.api.trial.TrialColumns;
import org.cacekit.api.trial.UnavailableException;
import org.cacekit.common.Names;
import org.cacekit.common.Vectors;
import org.cacekit.estimators.support.RiskTable;

/** Under {@code --event}, replaces each time by its pseudo-value on the Kaplan-Meier curve of its cell of arm and receipt. */
public final class CensoredTimes implements OutcomeTransform {
    @Override
    public String id() {
        return "pseudo-values";
    }

    @Override
    public String description() {
        return "the pseudo-values of a censored time, under --event";
    }

    @Override
    public boolean appliesTo(Specification spec) {
        return spec.event().isPresent();
    }

    @Override
    public String method(Specification spec) {
        return "Each time was replaced by its pseudo-value for the "
                + (spec.summary() == TimeSummary.MEAN ? "restricted mean up to " : "risk of the event by ")
                + Names.number(spec.horizon().orElseThrow()) + ", from the Kaplan-Meier curve of "
                + (spec.hasReceipt() ? "the people with the same arm and receipt" : "the person's arm")
                + ". This assumes that, among those people, censoring says nothing of the time or the covariates.";
    }

    @Override
    public ColumnMaker fit(Data data) {
        Specification spec = data.specification();
        FollowUp followUp = new FollowUp(
                TrialColumns.furtherOutcome(spec.event().orElseThrow()),
                spec.horizon().orElseThrow());
        RiskTable[] tables = followUp.run(data::fold);
        checkFollowUp(tables, followUp.horizon(), data);
        PseudoValues[] curves = Stream.of(tables)
                .map(table -> new PseudoValues(table, followUp.horizon(), spec.summary()))
                .toArray(PseudoValues[]::new);
        return batch -> {
            double[] cells = RiskTable.cells(batch);
            double[] responds = batch.column(TrialColumns.RESPONDS);
            double[] time = followUp.times(batch);
            double[] event = followUp.events(batch);
            Arrays.setAll(time, i -> responds[i] == 1 ? curves[(int) cells[i]].of(time[i], event[i]) : 0);
            return new double[][] {time};
        };
    }

    /** A curve that has fallen to 0 is known from there on. Any other is unknown after its last time. */
    private static void checkFollowUp(RiskTable[] tables, double horizon, Data data) {
        if (Stream.of(tables).allMatch(table -> Vectors.sum(table.events()) == 0)) {
            throw new UnavailableException("nobody has the event by the horizon of " + Names.number(horizon)
                    + "; check --event, or give a later --horizon");
        }
        double longest = horizon;
        String shortArm = "";
        List<String> carried = new ArrayList<>();
        for (int cell = RiskTable.CELLS - 1; cell >= 0; cell--) {
            RiskTable own = tables[cell];
            if (own.times().length > 0 && last(own) < horizon && own.survival()[own.times().length] > 0) {
                String arm = cell < 2 ? "the control arm" : "the treatment arm";
                carried.add("at " + Names.number(last(own)) + " for the " + (cell % 2 == 1 ? "served" : "unserved")
                        + " of " + arm);
                double ofArm = Math.max(last(own), last(tables[cell ^ 1]));
                shortArm = ofArm < longest ? arm : shortArm;
                longest = Math.min(longest, ofArm);
            }
        }
        if (longest < horizon) {
            throw new UnavailableException("follow-up in " + shortArm + " ends before the horizon of "
                    + Names.number(horizon) + "; the longest --horizon that works is " + Names.number(longest));
        }
        if (!carried.isEmpty()) {
            data.warn(
                    new Warning(
                            "curve-carried-forward",
                            "Follow-up ends " + String.join(", and ", carried)
                                    + ". Their curve is carried forward to the horizon as if nobody had the event after that; compare an earlier --horizon."));
        }
    }

    private static double last(RiskTable table) {
        return table.times().length == 0 ? 0 : table.times()[table.times().length - 1];
    }

    /** Tabulates each cell. Follow-up stops at the horizon, so a later event counts as none. */
    private record FollowUp(String event, double horizon) implements RiskTable.ByCell<Batch> {
        double[] times(Batch batch) {
            return Arrays.stream(batch.column(TrialColumns.OUTCOME))
                    .map(time -> Math.min(time, horizon))
                    .toArray();
        }

        double[] events(Batch batch) {
            double[] time = batch.column(TrialColumns.OUTCOME);
            double[] events = batch.column(event).clone();
            Arrays.setAll(events, i -> time[i] <= horizon ? events[i] : 0);
            return events;
        }

        @Override
        public RiskTable[] of(Batch batch) {
            return RiskTable.byCell(
                    batch,
                    times(batch),
                    events(batch),
                    Vectors.product(batch.column(TrialColumns.WEIGHT), batch.column(TrialColumns.RESPONDS)));
        }
    }
}
