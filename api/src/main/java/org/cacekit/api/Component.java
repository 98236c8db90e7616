package org.cacekit.api;

/** Something that is registered through Guice and chosen by id: an estimator, solver, variance method or backend. */
public interface Component {
    /** Returns the name by which users choose it: lower-case letters, digits and hyphens. */
    String id();

    /** Returns a few words on what it is. For an estimator, they say whom it describes. */
    String description();
}
