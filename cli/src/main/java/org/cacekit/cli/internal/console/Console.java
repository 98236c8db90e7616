package org.cacekit.cli.internal.console;

import java.io.InputStream;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import org.cacekit.api.Progress;
import org.cacekit.api.data.Table;
import org.cacekit.common.Names;
import org.cacekit.estimators.Cacekit;
import org.cacekit.options.PluginOptions;
import org.cacekit.plans.support.options.Environment;

/**
 * A command's streams.
 *
 * @param isTerminal whether a person watches standard error, so that progress is worth showing
 * @param client the program that asked for the command, under {@code cacekit serve}
 */
public record Console(InputStream in, PrintWriter out, PrintWriter err, boolean isTerminal, Optional<Client> client)
        implements Environment {
    public Console(InputStream in, PrintWriter out, PrintWriter err, boolean isTerminal) {
        this(in, out, err, isTerminal, Optional.empty());
    }

    @Override
    public Cacekit cacekit(PluginOptions plugins) {
        return client.map(each -> each.cacekit(plugins)).orElseGet(() -> Toolkit.with(plugins));
    }

    @Override
    public Optional<Table> frame() {
        return client.flatMap(Client::frame);
    }

    /** Returns a listener that tells the client or draws on a terminal, and does nothing elsewhere. */
    @Override
    public Progress progress() {
        return client.isPresent() ? client.get() : isTerminal ? new ProgressBar(err) : Progress.NONE;
    }

    public void warn(String message) {
        say("warning", message);
    }

    /** Gives a warning that casts doubt on an estimate. */
    public void caveat(String message) {
        say("caveat", message);
    }

    /** Gives the caveats and warnings of one of several tables. */
    public void tell(String title, List<String> caveats, List<String> warnings) {
        caveats.forEach(line -> caveat("[" + title + "] " + line));
        warnings.forEach(line -> warn("[" + title + "] " + line));
    }

    private void say(String kind, String message) {
        if (client.isPresent()) {
            client.get().warn(kind, message);
        } else {
            err.println(kind + ": " + Names.printable(message));
            err.flush();
        }
    }
}
