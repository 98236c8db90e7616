@import org.cacekit.output.support.report.plot.Axis
@param Axis axis
<svg class="axis">
  <line x2="100%"/>
  @for(Axis.Tick tick : axis.ticks())
    <line x1="${axis.x(tick.value())}" x2="${axis.x(tick.value())}" y2="4"/><text x="${axis.x(tick.value())}" y="17">${tick.label()}</text>
  @endfor
  <text class="label" x="50%" y="35">${axis.title()}</text>
</svg>
