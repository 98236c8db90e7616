@import java.util.List
@import org.cacekit.output.support.report.SurvivalPlot
@import org.cacekit.output.support.report.plot.Key
@param List<SurvivalPlot> plots
<figure class="survival">
  @template.legend(List.of(new Key("solid", "Treatment arm (T)"), new Key("dashed", "Control arm (C)")))
  <div class="panels">
    @for(SurvivalPlot each : plots)
      <div>
        @template.curves(each.plot())
        <div class="curves">
          @for(SurvivalPlot.AtRisk line : each.atRisk())
            <svg class="axis top">
              <text x="-44" y="13">${line.arm()}</text>
              @for(var count : line.counts())
                <text x="${each.plot().x().x(count.value())}" y="13">${count.label()}</text>
              @endfor
            </svg>
          @endfor
        </div>
      </div>
    @endfor
  </div>
  <figcaption>Kaplan–Meier curves under each effect’s weights, with no adjustment for the outcome model’s covariates. Under the axis are the numbers at risk, which count everyone who has any weight.@template.dagger(plots.stream().anyMatch(each -> each.plot().title().contains("†")))</figcaption>
</figure>
