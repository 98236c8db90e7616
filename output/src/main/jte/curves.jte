@import org.cacekit.output.support.report.plot.Axis
@import org.cacekit.output.support.report.plot.CurvePlot
@param CurvePlot plot
<p class="title">${plot.title()}</p>
<div class="curves" role="img" aria-label="${plot.title()}: ${plot.y().title()} against ${plot.x().title()}">
  <svg class="area">
    <text class="label" transform="translate(-44 85) rotate(-90)">${plot.y().title()}</text>
    @for(Axis.Tick tick : plot.y().ticks())
      <line class="rule" x2="100%" y1="${plot.y().y(tick.value())}" y2="${plot.y().y(tick.value())}"/><text class="tick" x="-6" y="${plot.y().y(tick.value())}" dy="4">${tick.label()}</text>
    @endfor
    <svg viewBox="0 0 100 100" preserveAspectRatio="none">
      @for(CurvePlot.Shape shape : plot.shapes())
        <polyline class="${shape.style()}" points="${plot.coordinates(shape)}"/>
      @endfor
    </svg>
    @for(CurvePlot.Point point : plot.points())
      <circle class="ring" cx="${plot.x().x(point.x())}" cy="${plot.y().y(point.y())}" r="4"/>
    @endfor
  </svg>
  @template.axis(plot.x())
</div>
