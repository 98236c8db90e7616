package org.cacekit.plans.support.options;

import java.io.InputStream;
import java.util.Optional;
import org.cacekit.api.Progress;
import org.cacekit.api.data.Table;
import org.cacekit.estimators.Cacekit;
import org.cacekit.io.DataFiles;
import org.cacekit.options.PluginOptions;

/** What options need from the command or the plan that takes them. */
public interface Environment {
    /** Returns cacekit with its backends and these plug-ins. */
    Cacekit cacekit(PluginOptions plugins);

    Progress progress();

    /** Returns standard input. */
    InputStream in();

    /** Returns the data that came in place of a file. */
    default Optional<Table> frame() {
        return Optional.empty();
    }

    /** Returns the files that several analyses share. */
    default Optional<DataFiles> files() {
        return Optional.empty();
    }
}
