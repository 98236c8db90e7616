/**
 * The entry point. The other jars, like Guice, are automatic modules, which cannot name what they need. So this one
 * also requires their libraries, and an application needs no {@code --add-modules}.
 */
open module org.cacekit.estimators {
    requires transitive com.google.guice;
    requires transitive org.cacekit.api;
    requires org.cacekit.common;
    requires org.cacekit.engine;
    requires static org.jspecify;

    // For Guice.
    requires com.google.common;
    requires jakarta.inject;

    // For the engine.
    requires org.apache.commons.rng.simple;

    exports org.cacekit.estimators;
    exports org.cacekit.estimators.blocks;

    // For the diagnostics. It is not API.
    exports org.cacekit.estimators.support;
}
