package org.cacekit.output.support.estimate;

/** The plan that some results came from, by the name and the SHA-256 of its file. */
public record PlanFile(String name, String sha256) {}
