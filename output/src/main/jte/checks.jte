@import java.util.List
@import org.cacekit.output.support.diagnose.DiagnosisText
@import org.cacekit.output.support.report.Chapter
@import org.cacekit.output.support.report.ModelPlots
@import org.cacekit.output.support.report.plot.Key
@import org.cacekit.diagnostics.Finding
@param Chapter chapter
@param int level
!{ModelPlots plots = chapter.plots(); var balance = plots.balance(); var overlap = plots.overlap();}
<section id="${chapter.id()}-checks">
  @template.heading("Checks", level)
  @if(chapter.spec().hasReceipt())
    <p>The weights come from a model of who receives the service in each arm. These checks look for signs that the models are wrong. ${DiagnosisText.LIMIT}</p>
  @endif
  <ul class="verdict">
    @for(Finding finding : chapter.diagnosis().verdict())
      <li>@template.status(finding.status()) <span>${finding.message()} <span class="advice">${finding.advice()}</span></span></li>
    @endfor
  </ul>
  @if(!balance.isEmpty())
    @template.heading("Balance before and after weighting", level + 1)
    <figure class="${balance.get(0).isLong() ? "long" : null}">
      @template.legend(List.of(new Key("ring", "Before weighting"), new Key("dot", "After weighting"), new Key("notable", "±0.10"), new Key("large", "±0.25")))
      <div class="panels">
        @for(var plot : balance)
          <div><p class="title">${plot.title()}</p>@template.rows(plot, "love")</div>
        @endfor
      </div>
      <figcaption>Weighting should make the other arm resemble the recipients, and so bring each point close to zero. Gaps are in the recipients’ standard deviations. Bold names stay beyond 0.10.@if(chapter.diagnosis().balance().stream().anyMatch(row -> !row.inModel())) [+] marks a term outside that arm’s model.@endif@if(plots.omitsSome()) Terms that are constant among the recipients are in the tables only.@endif</figcaption>
    </figure>
  @endif
  @if(!overlap.isEmpty())
    @template.heading("Overlap", level + 1)
    <figure>
      @template.legend(List.of(new Key("solid", "Treatment arm"), new Key("dashed", "Control arm")))
      <div class="panels">@for(var plot : overlap)<div>@template.curves(plot)</div>@endfor</div>
      <figcaption>Each model is fitted in one arm and applied to the other. Where the curves cover the same ground, it does not have to extrapolate.</figcaption>
    </figure>
    @template.heading("Shaikh densities", level + 1)
    <figure>
      @template.legend(List.of(new Key("solid", "Recipients"), new Key("dashed", "Non-recipients, reweighted")))
      <div class="panels">@for(var plot : plots.shaikh())<div>@template.curves(plot)</div>@endfor</div>
      <figcaption>If a model is right, the arm’s non-recipients, weighted by their odds of receipt, trace the same curve as its recipients. Chance gaps are widest at high probabilities, where few non-recipients carry large weights.</figcaption>
    </figure>
  @endif
</section>
