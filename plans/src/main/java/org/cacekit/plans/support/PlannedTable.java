package org.cacekit.plans.support;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.options.OptionKeys;
import org.cacekit.options.OutputFile;
import org.cacekit.options.OutputFiles;
import org.cacekit.output.support.Format;
import org.cacekit.output.support.estimate.PlanFile;
import org.cacekit.output.support.estimate.PrintableResults;
import org.cacekit.output.support.estimate.View;
import org.cacekit.plans.support.options.EstimateOptions;
import org.cacekit.plans.support.options.FormatOptions;
import org.cacekit.plans.support.options.LayoutOptions;

/** One table of a plan: its analyses, what it shows, and where it goes. */
final class PlannedTable {
    private final PlanSection section;
    private final PlanFile plan;
    private final List<PlannedAnalysis> analyses;
    private final LayoutOptions layout = new LayoutOptions();
    private final List<FormatOptions> destinations = new ArrayList<>();
    private final Map<OutputFile, Format> files = new LinkedHashMap<>();

    PlannedTable(PlanText plan, PlanText.TableText text, PlanKeys keys) {
        this.plan = plan.file();
        PlanSection all = text.own().within(plan.top());
        Path folder = plan.folder();
        PlanSection ofLayout = all.only(keys.ofLayout);
        ofLayout.check(() -> new OptionKeys(layout).set(ofLayout.values()));
        section = all.only(keys.ofFormat);
        // The command writes one file, and a table any number.
        Map<String, List<Object>> values = section.values();
        List<Object> outputs = values.getOrDefault("output", List.of());
        for (int i = 0; i < Math.max(1, outputs.size()); i++) {
            values.put("output", outputs.stream().skip(i).limit(1).toList());
            FormatOptions destination = new FormatOptions();
            section.check(
                    () -> new OptionKeys(destination).withPathsFrom(folder).set(values));
            destinations.add(destination);
        }
        if (outputs.size() > 1 && !values.getOrDefault("format", List.of()).isEmpty()) {
            throw section.mistake(
                    section.key("format").orElseThrow(),
                    "With several files, their extensions choose the formats. Remove it.");
        }
        analyses = text.analyses().stream()
                .map(analysis -> new PlannedAnalysis(analysis.within(all), keys, folder))
                .toList();
    }

    List<PlannedAnalysis> analyses() {
        return analyses;
    }

    /** Adds the files of the table and its analyses to those that will be written. */
    void addTo(OutputFiles all) {
        for (FormatOptions destination : destinations) {
            section.check(() -> {
                Format format = destination.format();
                destination.file(all).ifPresent(file -> files.put(file, format));
            });
        }
        analyses.forEach(analysis -> analysis.addTo(all));
    }

    /** Returns the table of its analyses' results, with the p-values adjusted across them. */
    PrintableResults of(List<View> views) {
        return layout.table(views, plan);
    }

    /** Lays out every file now, so that no failure to do so comes between the writing of two. */
    FittedTable fitted(List<EstimateOptions.Estimated> estimated) {
        PrintableResults results =
                of(estimated.stream().map(EstimateOptions.Estimated::view).toList());
        Map<OutputFile, byte[]> contents = new LinkedHashMap<>();
        files.forEach((file, format) -> contents.put(file, format.bytes(results)));
        return new FittedTable(results, files.isEmpty() ? destinations.get(0).format() : Format.TABLE, () -> {
            contents.forEach(OutputFile::write);
            estimated.forEach(each -> each.save().run());
        });
    }
}
