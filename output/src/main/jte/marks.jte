@import org.cacekit.output.support.report.plot.RowPlot
@param RowPlot plot
${plot.rows().stream().anyMatch(row -> row.style().endsWith("bounds")) ? " A bar spans the two bounds." : ""}${plot.isClipped() ? " An arrow marks an interval that runs beyond the axis." : ""}@template.dagger(plot.hasDaggers())