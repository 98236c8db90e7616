@import java.util.List
@import org.cacekit.api.result.Arm
@import org.cacekit.api.result.Flow
@import org.cacekit.api.result.Sample
@import org.cacekit.common.Names
@import org.cacekit.output.support.Figures
@import org.cacekit.output.support.Words
@import org.cacekit.output.support.estimate.SampleText
@import org.cacekit.output.support.report.Chapter
@param Chapter chapter
!{Sample sample = chapter.analysis().sample(); Flow flow = sample.flow(); boolean clustered = chapter.spec().cluster().isPresent();}
<figure>
  <div class="flow">
    @if(flow != null)
      <div class="card"><p class="who">In the data</p><p><b>${Names.people(flow.rows())}</b></p></div>
      <div class="dropped">
        @for(var entry : flow.excluded().entrySet())
          <p>${Figures.count(entry.getValue())} excluded: ${SampleText.reason(entry.getKey())}</p>
        @else
          <p>Nobody excluded</p>
        @endfor
      </div>
      <div class="card"><p class="who">Randomized</p><p><b>${Names.people(flow.assigned())}</b>${chapter.inClusters(flow.treatment().assigned().clusters() + flow.control().assigned().clusters())}</p></div>
      <div class="fork"></div>
    @endif
    <div class="arms">
      @for(boolean treated : List.of(true, false))
        !{Arm arm = treated ? sample.treatment() : sample.control();}
        !{String served = Figures.percent(arm.people() == 0 ? 0 : (double) arm.recipients() / arm.people());}
        <div class="arm">
          @if(flow != null)
            !{Flow.ArmFlow path = treated ? flow.treatment() : flow.control();}
            <div class="card"><p class="who">Assigned to ${treated ? "treatment" : "control"}</p><p><b>${Names.people(path.assigned().people())}</b>${chapter.inClusters(path.assigned().clusters())}</p></div>
            <div class="dropped">
              @for(var loss : path.lost().entrySet())
                <p>${Figures.count(loss.getValue().people())} lost: ${loss.getKey()}@if(clustered && loss.getValue().clusters() > 0) (${Words.count(loss.getValue().clusters(), "whole cluster")})@endif</p>
              @else
                <p>Nobody lost</p>
              @endfor
            </div>
          @endif
          <div class="card">
            <p class="who">Analysed in the ${treated ? "treatment" : "control"} arm</p>
            <p><b>${Names.people(arm.people())}</b>${chapter.inClusters(arm.clusters())}</p>
            @if(chapter.spec().hasReceipt())
              @template.bar(served)
              <p>${Figures.count(arm.recipients())} served (${served}), ${Figures.count(arm.people() - arm.recipients())} not</p>
            @endif
            @for(String figure : SampleText.armFigures(arm, chapter.spec()))
              <p>${figure}</p>
            @endfor
          </div>
        </div>
      @endfor
    </div>
  </div>
  <figcaption>A CONSORT diagram, which counts each person once, under the first reason that applies. The analysis has ${SampleText.summary(sample, chapter.spec())}</figcaption>
</figure>
@for(String join : SampleText.joins(chapter.view().results().provenance(), true))
  <p class="join">${join}</p>
@endfor
<p class="attrition">${SampleText.attritionAndIcc(sample)}</p>
@if(!sample.missing().isEmpty())
  @template.grid(SampleText.missing(sample, chapter.naming()))
@endif
