package org.cacekit.api;

import java.util.List;

/** Something that is registered through Guice and chosen by id: an estimator or variance method, for instance. */
public interface Component {
    /** Returns the name by which users choose it: lower-case letters, digits and hyphens. */
    String id();

    /** Returns a few words on what it is. For an estimator, they say whom it describes. */
    String description();

    /** Returns its own options, whose values {@code Settings.get} gives. */
    default List<Setting<?>> settings() {
        return List.of();
    }
}
