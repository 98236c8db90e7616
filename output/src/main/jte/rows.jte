@import org.cacekit.output.support.report.plot.Axis
@import org.cacekit.output.support.report.plot.RowPlot
@param RowPlot plot
@param String kind
!{Axis axis = plot.axis();}
<div class="rows ${kind}" role="group" aria-label="${plot.title()}">
@if(plot.isLong())
<div class="row scale"><svg class="axis top">@for(Axis.Tick tick : axis.ticks())<text x="${axis.x(tick.value())}" y="12">${tick.label()}</text>@endfor</svg></div>
@endif
@for(RowPlot.Row row : plot.rows())
<div class="row ${row.style()}">
<p class="name">${row.name()}@if(!row.note().isEmpty()) <small>${row.note()}</small>@endif</p>
<div class="strip"><svg aria-hidden="true">
@for(RowPlot.Guide guide : plot.guides())<line class="${guide.style()}" x1="${axis.x(guide.value())}" x2="${axis.x(guide.value())}" y2="100%"/>@endfor
<line class="span" x1="${axis.x(row.from())}" x2="${axis.x(row.to())}" y1="50%" y2="50%"/>
@for(RowPlot.Point point : row.points())<circle class="${point.style()}" cx="${axis.x(point.value())}" cy="50%" r="4"/>@endfor
</svg></div>
@if(!row.figures().isEmpty())<p class="figures">${row.figures()}</p>@endif
</div>
@endfor
<div class="row scale">@template.axis(axis)</div>
</div>
