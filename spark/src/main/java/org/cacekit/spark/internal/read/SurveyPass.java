package org.cacekit.spark.internal.read;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.cacekit.api.data.ColumnUse;
import org.cacekit.api.equations.Fold;
import org.cacekit.io.support.parts.TextRules;
import org.cacekit.io.support.parts.TextRules.Survey;

/** The pass that finds what some columns of strings hold. */
record SurveyPass(List<String> names, List<ColumnUse> uses, List<TextRules> rules)
        implements Fold<InternalRow, Survey[]> {
    @Override
    public Survey[] empty() {
        return IntStream.range(0, names.size())
                .mapToObj(c -> rules.get(c).survey(names.get(c), uses.get(c)))
                .toArray(Survey[]::new);
    }

    @Override
    public void add(Survey[] surveys, InternalRow row) {
        for (int c = 0; c < surveys.length; c++) {
            if (!row.isNullAt(c)) {
                surveys[c].add(row.getString(c));
            }
        }
    }

    @Override
    public void merge(Survey[] surveys, Survey[] later) {
        for (int c = 0; c < surveys.length; c++) {
            surveys[c].merge(later[c]);
        }
    }
}
