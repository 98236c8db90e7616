package org.cacekit.plans.support;

import java.util.List;
import java.util.stream.Stream;
import org.cacekit.common.Names;
import org.cacekit.options.OptionKeys;
import org.cacekit.plans.support.options.EstimateOptions;
import org.cacekit.plans.support.options.FormatOptions;
import org.cacekit.plans.support.options.LayoutOptions;

/** The keys of a plan, which are the options of {@code estimate} and two more, and where each may stand. */
final class PlanKeys {
    static final String DATA = "data";
    static final String LABEL = "label";

    final List<String> ofAnalysis = new OptionKeys(new EstimateOptions()).keys();
    final List<String> ofLayout = new OptionKeys(new LayoutOptions()).keys();
    final List<String> ofFormat = new OptionKeys(new FormatOptions()).keys();

    private final List<String> all = Stream.of(List.of(DATA, LABEL), ofAnalysis, ofLayout, ofFormat)
            .flatMap(List::stream)
            .toList();

    /** Refuses a key that is unknown or out of place, even if it is overridden wherever it would hold. */
    void check(PlanText plan) {
        check(plan.top(), false);
        for (PlanText.TableText table : plan.tables()) {
            check(table.own(), false);
            table.analyses().forEach(analysis -> check(analysis, true));
        }
    }

    private void check(PlanSection section, boolean isAnalysis) {
        for (PlanSection.Key key : section.keys()) {
            if (!all.contains(key.name())) {
                throw section.mistake(key, "There is no such key. " + Names.suggest(key.name(), all));
            }
            if (isAnalysis && (ofLayout.contains(key.name()) || ofFormat.contains(key.name()))) {
                throw section.mistake(key, "It belongs to a whole table. Move it up, to just below [[table]].");
            }
            if (!isAnalysis && key.name().equals(LABEL)) {
                throw section.mistake(key, "It names one analysis. A table has a 'title'.");
            }
        }
    }
}
