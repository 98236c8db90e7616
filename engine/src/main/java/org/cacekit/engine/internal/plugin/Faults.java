package org.cacekit.engine.internal.plugin;

import java.util.concurrent.CancellationException;
import org.cacekit.api.CacekitException;
import org.cacekit.api.OptionException;
import org.cacekit.api.trial.UnavailableException;
import org.cacekit.common.Names;

/** Tells the failures of one part, which the others survive, from those that end the work. */
public final class Faults {
    private Faults() {}

    /**
     * Returns a failure as a reason. What ends the work is thrown again: an interruption, a wrong request, or a virtual
     * machine that cannot go on.
     */
    public static String reason(Throwable failure, String part) {
        if (failure instanceof CancellationException || failure instanceof OptionException) {
            throw (RuntimeException) failure;
        }
        if (failure instanceof VirtualMachineError fatal && !(failure instanceof StackOverflowError)) {
            throw fatal;
        }
        if (failure instanceof CacekitException || failure instanceof UnavailableException) {
            String sentence = Names.printable(String.valueOf(failure.getMessage()));
            return sentence.replaceFirst("^The ", "the ").replaceFirst("\\.$", "");
        }
        return Names.printable(part + " failed with " + failure);
    }

    /** Does the same, and names the class of the plug-in to which the part belongs. */
    public static String reason(Throwable failure, String part, Object owner) {
        String reason = reason(failure, part);
        boolean saysWhy = failure instanceof CacekitException || failure instanceof UnavailableException;
        return saysWhy ? reason : reason + " (in " + owner.getClass().getName() + ")";
    }
}
