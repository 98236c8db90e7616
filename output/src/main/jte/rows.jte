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
<p class="name">@template.name(row.name())@if(!row.note().isEmpty()) <small>${row.note()}</small>@endif</p>
@if(!row.points().isEmpty())
<div class="strip"><svg aria-hidden="true">
@for(RowPlot.Guide guide : plot.guides())<line class="${guide.style()}" x1="${axis.x(guide.value())}" x2="${axis.x(guide.value())}" y2="100%"/>@endfor
<line class="span" x1="${axis.x(row.from())}" x2="${axis.x(row.to())}" y1="50%" y2="50%"/>
@if(row.from() < axis.from())<svg class="arrow" x="0" y="50%"><path d="M-1 0l9-4.5v9z"/></svg>@endif
@if(row.to() > axis.to())<svg class="arrow" x="100%" y="50%"><path d="M1 0l-9-4.5v9z"/></svg>@endif
@if(row.style().endsWith("bounds"))
<line class="range" x1="${axis.x(row.points().get(0).value())}" x2="${axis.x(row.points().get(1).value())}" y1="50%" y2="50%"/>
@else
@for(RowPlot.Point point : row.points())@if(axis.holds(point.value()))<circle class="${point.style()}" cx="${axis.x(point.value())}" cy="50%" r="4"/>@endif@endfor
@endif
</svg></div>
@endif
@if(!row.figures().isEmpty())<p class="figures">${row.figures()}</p>@endif
</div>
@endfor
<div class="row scale">@template.axis(axis)</div>
</div>
