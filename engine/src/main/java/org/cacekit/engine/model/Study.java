package org.cacekit.engine.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.cacekit.api.ComputationException;
import org.cacekit.api.equations.Batch;
import org.cacekit.api.equations.Block;
import org.cacekit.api.result.Sample;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.trial.ColumnMaker;
import org.cacekit.api.trial.Regressor;
import org.cacekit.api.variance.Fit;
import org.cacekit.common.Names;
import org.cacekit.common.Vectors;
import org.cacekit.engine.encode.EncodedSample;
import org.cacekit.engine.encode.ModelColumns;
import org.cacekit.engine.source.Pieces;
import org.jspecify.annotations.Nullable;

/**
 * The place where parts work on one encoded sample: its trial, the columns that they add, and the solving of their blocks.
 * It belongs to one thread. Closing it releases the batches.
 */
public final class Study implements AutoCloseable {
    private final EncodedSample encoded;
    private final StackSolver solver;

    private final ModelledTrial trial;

    /** The encoded batches, and then the same with each addition of columns. Earlier fits still read earlier ones. */
    private final List<Pieces<Batch>> versions = new ArrayList<>();

    /** Solves blocks on some batches. One that cannot be solved is a defect of the fit. */
    @FunctionalInterface
    public interface StackSolver {
        Fit solve(ModelledTrial trial, List<Block> blocks, Pieces<Batch> batches);
    }

    /** Takes what makes its trial, which may keep the study but must not yet ask it for the trial. */
    public Study(EncodedSample encoded, StackSolver solver, Function<Study, ModelledTrial> trial) {
        this.encoded = encoded;
        this.solver = solver;
        versions.add(encoded.batches());
        this.trial = trial.apply(this);
    }

    public EncodedSample encoded() {
        return encoded;
    }

    public Specification specification() {
        return encoded.specification();
    }

    public String outcome() {
        return encoded.outcome();
    }

    /** Returns the subgroup's label, or null for the whole sample. */
    public @Nullable String subgroup() {
        return encoded.subgroup().label();
    }

    /** Returns the treated arm, where several are compared with one control; else null. */
    public @Nullable String arm() {
        return encoded.subgroup().arm();
    }

    public Sample sample() {
        return encoded.sample();
    }

    public ModelColumns columns() {
        return encoded.columns();
    }

    /** Returns the one trial of this study, so that all who work on it share its models. */
    public ModelledTrial trial() {
        return trial;
    }

    /** Returns the batches, with every column that has been added so far. */
    public Pieces<Batch> data() {
        return versions.get(versions.size() - 1);
    }

    /** Adds columns to the batches. */
    public List<Regressor> addColumns(List<String> labels, ColumnMaker maker) {
        // Outcomes that share people share their batches, and a name must never come to mean other numbers.
        List<Regressor> added = IntStream.range(0, labels.size())
                .mapToObj(
                        k -> Regressor.asIs("added for " + outcome() + " " + versions.size() + "." + k, labels.get(k)))
                .toList();
        versions.add(data().flatMap(batch -> List.of(with(batch, added, maker.values(batch)))));
        return added;
    }

    /** Solves blocks that were written in a trial of this study. */
    public Fit solve(ModelledTrial writtenIn, List<Block> blocks) {
        return solver.solve(writtenIn, blocks, data());
    }

    @Override
    public void close() {
        versions.forEach(Pieces::close);
    }

    private static Batch with(Batch batch, List<Regressor> added, double[][] values) {
        Batch wider = batch;
        for (int k = 0; k < added.size(); k++) {
            if (!Double.isFinite(Vectors.sum(values[k]))) {
                throw new ComputationException(
                        "The added column " + Names.quote(added.get(k).label()) + " has a value that is not finite.");
            }
            wider = wider.with(added.get(k).column(), values[k].clone());
        }
        return wider;
    }
}
