package org.cacekit.engine.internal.stack;

import java.util.concurrent.CancellationException;
import org.cacekit.api.CacekitException;
import org.cacekit.api.OptionException;
import org.cacekit.api.trial.UnavailableException;
import org.cacekit.common.Names;

/** Tells the failures of one part, which the others survive, from those that end the work. */
public final class Faults {
    private Faults() {}

    /** Throws an interruption or a wrong request again, and returns any other failure as a reason. */
    public static String reason(RuntimeException failure, String part) {
        if (failure instanceof CancellationException || failure instanceof OptionException) {
            throw failure;
        }
        if (failure instanceof CacekitException || failure instanceof UnavailableException) {
            String sentence = Names.printable(String.valueOf(failure.getMessage()));
            return sentence.replaceFirst("^The ", "the ").replaceFirst("\\.$", "");
        }
        return Names.printable(part + " failed with " + failure);
    }
}
