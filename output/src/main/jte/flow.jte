@import java.util.List
@import org.cacekit.common.Names
@import org.cacekit.api.result.Arm
@import org.cacekit.api.result.Sample
@import org.cacekit.output.support.estimate.SampleText
@import org.cacekit.output.support.Figures
@import org.cacekit.output.support.report.Chapter
@param Chapter chapter
!{Sample sample = chapter.analysis().sample();}
<figure>
  <div class="flow">
    <div class="card"><p><b>${Names.people(chapter.everyone())}</b> in the ${chapter.analysis().subgroup() == null ? "data" : "subgroup"}</p></div>
    <div class="dropped">
      @for(var entry : sample.dropped().entrySet())
        <p>${Figures.count(entry.getValue())} left out: ${entry.getKey()}</p>
      @else
        <p>Nobody left out</p>
      @endfor
    </div>
    <div class="card"><p><b>${Names.people(sample.people())}</b> analysed</p></div>
    <div class="fork"></div>
    <div class="arms">
      @for(boolean treated : List.of(true, false))
        !{Arm arm = treated ? sample.treatment() : sample.control();}
        !{String served = Figures.percent(arm.people() == 0 ? 0 : (double) arm.recipients() / arm.people());}
        <div class="card">
          <p class="who">${treated ? "Treatment" : "Control"} arm</p>
          <p><b>${Names.people(arm.people())}</b>@if(chapter.spec().cluster().isPresent()) in ${Figures.count(arm.clusters())} ${arm.clusters() == 1 ? "cluster" : "clusters"}@endif</p>
          @if(chapter.spec().hasReceipt())
            @template.bar(served)
            <p>${Figures.count(arm.recipients())} served (${served}), ${Figures.count(arm.people() - arm.recipients())} not</p>
          @endif
        </div>
      @endfor
    </div>
  </div>
  <figcaption>${SampleText.summary(sample, chapter.spec())}</figcaption>
</figure>
@if(!sample.missing().isEmpty())
  @template.grid(SampleText.missing(sample, chapter.naming()))
@endif
