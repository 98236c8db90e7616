package org.cacekit.diagnostics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.cacekit.diagnostics.Reference.agrees;

import java.util.List;
import org.cacekit.api.Progress;
import org.cacekit.api.spec.Missing;
import org.cacekit.api.spec.Specification;
import org.cacekit.api.spec.Term;
import org.cacekit.engine.PreparedData;
import org.cacekit.engine.Run;
import org.cacekit.engine.model.Study;
import org.junit.jupiter.api.Test;

class BalanceTableTest {
    @Test
    void agreesWithROnEveryLevelAndOnTermsOutsideTheModels() {
        List<Balance> rows = balance(Reference.SPEC, "x,g,x:x,z");
        assertThat(rows).hasSize(14);
        for (Balance row : rows) {
            String key = "balance/" + row.condition().id() + "/" + row.term();
            agrees(row.actual(), key, "actual");
            agrees(row.weighted(), key, "weighted");
            agrees(row.stdDiffBefore(), key, "before");
            agrees(row.stdDiff(), key, "after");
            agrees(row.pValue(), key, "p");
            assertThat(row.inModel())
                    .isEqualTo(row.term().equals("x") || row.term().startsWith("g="));
        }
    }

    @Test
    void aGapInACheckedTermDropsNobody() {
        assertThat(balance(Reference.SPEC.toBuilder().missing(Missing.DROP).build(), "x,z"))
                .isEqualTo(balance(Reference.SPEC, "x,z"));
    }

    private static List<Balance> balance(Specification spec, String terms) {
        try (Run run = Reference.CACEKIT.engine().start(spec.settings(), Progress.NONE);
                PreparedData prepared =
                        run.prepare(run.source(Reference.TABLE, spec), spec, any -> Term.parse(terms))) {
            Study study = prepared.study("y", prepared.subgroups().get(0));
            return BalanceTable.of(study, Term.parse(terms), run);
        }
    }
}
