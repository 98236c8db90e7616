@import org.cacekit.output.support.report.Chapter
@import org.cacekit.output.support.report.Report
@param Report report
<p class="lead">This report holds ${report.chapters().size()} analyses, each on its own sample. The effect on everyone offered the treatment (ITT) rests on random assignment. Effects on the people served need <a href="#assumptions">further assumptions</a>.</p>
<ul class="verdict">
  @for(Chapter chapter : report.chapters())
    <li>@template.status(chapter.gravest()) <span><a href="#${chapter.id()}">${chapter.name()}</a>. ${chapter.hasEstimates() ? chapter.checksInBrief() : chapter.summary()}</span></li>
  @endfor
</ul>
@for(String outcome : report.spec().outcomes())
  @for(var plot : report.overview(outcome).stream().toList())
    <h3>${plot.title()}</h3>
    <figure>@template.rows(plot, "forest")</figure>
  @endfor
  @template.document(report.subgroupTests(outcome), 4)
@endfor
