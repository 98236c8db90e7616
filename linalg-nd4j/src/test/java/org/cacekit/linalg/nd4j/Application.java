package org.cacekit.linalg.nd4j;

import org.nd4j.linalg.factory.Nd4j;

/** What an application that uses ND4J itself would notice. */
final class Application {
    private Application() {}

    static String settings() {
        return Nd4j.dataType() + " " + Nd4j.order() + ", BLAS threads "
                + Nd4j.factory().blas().getMaxThreads() + ", logging notices "
                + System.getProperty("slf4j.internal.verbosity");
    }
}
