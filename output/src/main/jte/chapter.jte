@import org.cacekit.output.support.report.Chapter
@param Chapter chapter
@param int level
@if(chapter.hasEstimates())
  <section id="${chapter.id()}-effects">
    @template.heading("Effects", level)
    @for(var plot : chapter.forest())
      <figure>
        @template.rows(plot, "forest")
        <figcaption>${plot.title()}, ${plot.axis().logarithmic() ? "as ratios on a logarithmic axis" : "in its own units"}. Main effects are blue.@if(plot.rows().stream().anyMatch(row -> row.style().equals("other"))) Grey estimators rest on other assumptions, so agreement is reassuring where they describe the same people.@endif@template.marks(plot)</figcaption>
      </figure>
    @endfor
    @if(!chapter.survival().isEmpty())
      @template.heading("Time without the event", level + 1)
      @template.survival(chapter.survival())
    @endif
    @if(!chapter.strata().isEmpty())
      @template.heading("Who is served, and the effect on each group", level + 1)
      @template.strata(chapter.strata())
    @endif
  </section>
@endif
<section id="${chapter.id()}-sample">
  @template.heading("Sample", level)
  @template.flow(chapter)
</section>
@if(chapter.hasEstimates())
  @template.checks(chapter, level)
  @if(chapter.spec().hasReceipt())
    @template.sensitivity(chapter, level)
  @endif
@endif
