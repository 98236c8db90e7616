package org.cacekit.output.support.report.plot;

/** An entry of a legend: a style of the style sheet, and what it stands for. */
public record Key(String style, String label) {}
