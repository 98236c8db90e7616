package org.cacekit.spark.internal.read;

import java.util.List;
import java.util.stream.IntStream;
import org.cacekit.api.data.NumberColumn;
import org.cacekit.api.equations.Fold;
import org.cacekit.api.result.Warning;
import org.cacekit.engine.source.Pieces;
import org.cacekit.engine.source.Rows;
import org.cacekit.io.support.parts.TextRules.FarValues;

/** The pass that looks for codes such as -99 in some columns of numbers. */
record FarValuesPass(List<String> names) implements Fold<Rows, FarValues[]> {
    List<Warning> warnings(Pieces<Rows> rows) {
        FarValues[] found = rows.fold(this);
        return IntStream.range(0, found.length)
                .boxed()
                .flatMap(c -> found[c].warning(names.get(c)).stream())
                .toList();
    }

    @Override
    public FarValues[] empty() {
        return names.stream().map(name -> new FarValues()).toArray(FarValues[]::new);
    }

    @Override
    public void add(FarValues[] found, Rows rows) {
        for (int c = 0; c < found.length; c++) {
            // On Spark a piece has every row of its table.
            found[c].add((NumberColumn) rows.column(names.get(c)));
        }
    }

    @Override
    public void merge(FarValues[] found, FarValues[] later) {
        for (int c = 0; c < found.length; c++) {
            found[c].merge(later[c]);
        }
    }
}
