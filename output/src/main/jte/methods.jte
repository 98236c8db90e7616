@import org.cacekit.output.support.report.Report
@import org.cacekit.output.support.report.StudyReport
@param StudyReport study
<section id="assumptions">
  <h2>Assumptions</h2>
  <p>Beyond random assignment, each estimate means what it says only if its assumptions hold.</p>
  <ol>
    @for(String assumption : study.assumptions())
      <li>${assumption}</li>
    @endfor
  </ol>
  @if(!study.departures().isEmpty())
    <p>This analysis departs from the defaults, and these choices take precedence. ${String.join(" ", study.departures())}</p>
  @endif
  @template.grid(study.needs())
</section>
<section id="methods">
  <h2>Methods</h2>
  <p class="note">A paragraph to adapt for a paper, made from the options that were used.</p>
  @for(Report report : study.reports())
    @if(study.reports().size() > 1)
      @template.heading(study.prefix(report) + report.table().title(), 3)
    @endif
    <div id="paragraph${study.number(report)}">
      @for(String paragraph : report.methods().paragraphs())
        <p>${paragraph}</p>
      @endfor
    </div>
    <dl>
      @for(var model : report.methods().models().entrySet())
        <dt>${model.getKey()}</dt><dd>@template.name(model.getValue())</dd>
      @endfor
    </dl>
  @endfor
  @if(study.hasReceipt())
    <p class="note">The specification test among the checks is a clustered adaptation of Shaikh et al. (2009).</p>
  @endif
  @if(study.reports().stream().flatMap(report -> report.methods().paragraphs().stream()).anyMatch(text -> text.contains("Bell and McCaffrey")))
    <p class="citation">Bell, R. M., and McCaffrey, D. F. (2002). Bias reduction in standard errors for linear regression with multi-stage samples. <i>Survey Methodology</i>, 28(2), 169–181.</p>
  @endif
  @if(study.hasReceipt())
    <p class="citation">Schochet, P. Z. (2022). Estimating complier average causal effects for clustered RCTs when the treatment affects the service population. <i>Journal of Causal Inference</i>, 10(1), 300–334. doi:10.1515/jci-2022-0033</p>
    <p class="citation">Shaikh, A. M., Simonsen, M., Vytlacil, E. J., and Yildiz, N. (2009). A specification test for the propensity score using its distribution conditional on participation. <i>Journal of Econometrics</i>, 151(1), 33–46.</p>
  @endif
</section>
