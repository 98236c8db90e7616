@import org.cacekit.output.support.estimate.Caveats
@import org.cacekit.output.support.report.Chapter
@param Chapter chapter
@template.caveats(chapter.caveats())
<p class="lead">${chapter.summary()}</p>
<div class="cards">
  @for(Chapter.Card card : chapter.cards())
    <div class="card${card.doubted() ? " doubted" : ""}">
      <p class="who">${card.who()}</p>
      <p><b class="big">${card.estimate()}</b> <span class="tag">${card.label()}</span></p>
      <p>${card.interval()}</p>
      <p>${card.controlMean()}</p>
      <p>${card.size()}</p>
    </div>
  @endfor
</div>
@if(chapter.hasEstimates())
  <p class="brief">@template.status(chapter.gravest()) <span>${chapter.checksInBrief()} <a href="#${chapter.id()}-checks">See the checks</a>@if(!chapter.warnings().isEmpty()) and <a href="#notes">the notes</a>@endif. ${Caveats.skipped(chapter.spec()).orElse("")}</span></p>
@endif
