@import org.cacekit.output.support.report.Methods
@param Methods methods
<section id="assumptions">
  <h2>Assumptions</h2>
  <p>Beyond random assignment, each estimate means what it says only if its assumptions hold.</p>
  <ol>
    @for(String assumption : methods.assumptions())
      <li>${assumption}</li>
    @endfor
  </ol>
  @if(!methods.departures().isEmpty())
    <p>This analysis departs from the defaults, and these choices take precedence. ${methods.departures()}</p>
  @endif
  @template.grid(methods.needs())
</section>
<section id="methods">
  <h2>Methods</h2>
  <p class="note">A paragraph to adapt for a paper, made from the options that were used.</p>
  <p id="paragraph">${methods.paragraph()}</p>
  <dl>
    @for(var model : methods.models().entrySet())
      <dt>${model.getKey()}</dt><dd>@template.name(model.getValue())</dd>
    @endfor
  </dl>
  @if(methods.report().spec().hasReceipt())
    <p class="note">The specification test among the checks is a clustered adaptation of Shaikh et al. (2009).</p>
  @endif
  @if(methods.paragraph().contains("Bell and McCaffrey"))
    <p class="citation">Bell, R. M., and McCaffrey, D. F. (2002). Bias reduction in standard errors for linear regression with multi-stage samples. <i>Survey Methodology</i>, 28(2), 169–181.</p>
  @endif
  @if(methods.report().spec().hasReceipt())
    <p class="citation">Schochet, P. Z. (2022). Estimating complier average causal effects for clustered RCTs when the treatment affects the service population. <i>Journal of Causal Inference</i>, 10(1), 300–334. doi:10.1515/jci-2022-0033</p>
    <p class="citation">Shaikh, A. M., Simonsen, M., Vytlacil, E. J., and Yildiz, N. (2009). A specification test for the propensity score using its distribution conditional on participation. <i>Journal of Econometrics</i>, 151(1), 33–46.</p>
  @endif
</section>
