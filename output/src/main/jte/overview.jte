@import org.cacekit.output.support.report.Chapter
@import org.cacekit.output.support.report.Report
@import org.cacekit.output.support.report.StudyReport
@param StudyReport study
!{int level = study.reports().size() == 1 ? 3 : 4;}
@template.caveats(study.leadingCaveats())
<p class="lead">This report holds ${study.size()}. The effect on everyone offered the treatment (ITT) rests on random assignment.@if(study.hasReceipt()) Effects on the people served need <a href="#assumptions">further assumptions</a>.@endif</p>
@for(Report report : study.reports())
  <div id="table${study.number(report)}">
    @template.heading(study.prefix(report) + report.table().title(), 3)
    @template.exhibit(report.exhibit())
  </div>
  @for(var plot : report.overview())
    @template.heading(plot.title(), level)
    <figure class="${plot.isLong() ? "long" : null}">
      @template.rows(plot, "forest")
      <figcaption>@if(plot.axis().logarithmic())The axis is logarithmic, and 1 is no effect.@elseif(report.table().hasSeveralSubjects())Each effect is divided by the standard deviation of the controls in its own analysis, which is taken as known. An outcome that does not vary among them is left out.@else In the outcome’s own units.@endif@template.marks(plot)</figcaption>
    </figure>
  @endfor
  @if(!report.chapters().isEmpty())
    @template.heading("How the checks came out", level)
    <ul class="verdict">
      @for(Chapter chapter : report.chapters())
        <li>@template.status(chapter.gravest()) <span><a href="#${chapter.id()}">@template.name(chapter.name())</a>. ${chapter.hasEstimates() ? chapter.checksInBrief() : chapter.summary()}</span></li>
      @endfor
    </ul>
  @endif
@endfor
