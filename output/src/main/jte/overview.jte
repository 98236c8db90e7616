@import org.cacekit.output.support.Exhibit
@import org.cacekit.output.support.report.Chapter
@import org.cacekit.output.support.report.Report
@param Report report
!{Exhibit table = report.table();}
@template.caveats(table.caveats())
<p class="lead">This report holds ${report.chapters().size()} analyses, each on its own sample. The effect on everyone offered the treatment (ITT) rests on random assignment.@if(report.spec().hasReceipt()) Effects on the people served need <a href="#assumptions">further assumptions</a>.@endif</p>
<div id="table">
  @template.heading(table.caption(), 3)
  @for(var grid : table.grids())
    @template.grid(grid)
  @endfor
  @for(String caveat : table.caveats())
    <p class="note">${caveat}</p>
  @endfor
  <p class="note">${String.join(" ", table.notes())}</p>
</div>
@for(var plot : report.overview().stream().toList())
  @template.heading(plot.title(), 3)
  <figure class="${plot.isLong() ? "long" : null}">
    @template.rows(plot, "forest")
    <figcaption>@if(plot.axis().logarithmic())The axis is logarithmic, and 1 is no effect.@elseif(report.spec().outcomes().size() > 1)Each effect is divided by the standard deviation of the controls in its own analysis, which is taken as known. An outcome that does not vary among them is left out.@else In the outcome’s own units.@endif@template.marks(plot)</figcaption>
  </figure>
@endfor
<h3>How the checks came out</h3>
<ul class="verdict">
  @for(Chapter chapter : report.chapters())
    <li>@template.status(chapter.gravest()) <span><a href="#${chapter.id()}">@template.name(chapter.name())</a>. ${chapter.hasEstimates() ? chapter.checksInBrief() : chapter.summary()}</span></li>
  @endfor
</ul>
