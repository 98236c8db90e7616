package org.cacekit.options;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.cacekit.api.OptionException;
import org.cacekit.common.Names;

/** The files that a command or a plan will write. None may be one of its inputs, and no two may be the same. */
public final class OutputFiles {
    private final List<Path> inputs;
    private final Map<OutputFile, String> options = new LinkedHashMap<>();

    public OutputFiles(List<Path> inputs) {
        this.inputs = List.copyOf(inputs);
    }

    /** Checks the file that an option names, and adds it. */
    public OutputFile add(String option, Path path) {
        OutputFile file = new OutputFile(option, path, inputs);
        options.forEach((earlier, its) -> {
            if (earlier.isSameAs(file)) {
                throw new OptionException((its.equals(option) ? "Two of " + option : option + " and " + its)
                        + " name the same file, " + Names.quote(String.valueOf(path.getFileName()))
                        + ". Give each its own.");
            }
        });
        options.put(file, option);
        return file;
    }
}
