package org.cacekit.api;

/** Hears how far long work has come. Calls may come from any thread, but never two at once. */
@FunctionalInterface
public interface Progress {
    /** Ignores all progress. */
    Progress NONE = (task, done, total) -> {};

    /** Reports that {@code done} of the {@code total} steps of a task, such as "bootstrap", are finished. */
    void update(String task, long done, long total);
}
