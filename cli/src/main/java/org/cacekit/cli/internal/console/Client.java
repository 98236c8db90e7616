package org.cacekit.cli.internal.console;

import java.util.Optional;
import org.cacekit.api.Progress;
import org.cacekit.api.data.Table;
import org.cacekit.estimators.Cacekit;
import org.cacekit.options.PluginOptions;
import org.cacekit.output.support.Printable;

/** A program that has asked for a command, and takes as values what a person would read on the screen. */
public interface Client extends Progress {
    /** Returns the data that it sent, unless it named a file. */
    Optional<Table> frame();

    /** Returns cacekit with some plug-ins, which an earlier request may have loaded. */
    Cacekit cacekit(PluginOptions plugins);

    void results(Printable results);

    /** Takes the results as {@code --details} shows them. */
    void details(Printable results);

    boolean wantsScores();

    /** Takes what {@code --save-scores} writes. */
    void scores(Table scores);

    /** Takes a "warning" or a "caveat". */
    void warn(String kind, String message);
}
