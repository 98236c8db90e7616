package org.cacekit.engine.internal.pool;

import java.util.List;
import java.util.Optional;
import org.cacekit.api.result.Analysis;
import org.cacekit.engine.internal.sample.Selection;

/**
 * What came of one data set.
 *
 * @param selections the rule for who is in each analysis
 * @param failure what the first model that failed threw. If nothing can be estimated, that is the error
 */
public record Analysed(
        List<Analysis> analyses, List<Selection> selections, List<SubgroupGaps> gaps, Optional<Throwable> failure) {}
