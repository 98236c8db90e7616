@import java.util.List
@import org.cacekit.output.support.report.Chapter
@import org.cacekit.output.support.report.plot.Key
@param Chapter chapter
@param int level
<section id="${chapter.id()}-sensitivity">
  @template.heading("Sensitivity", level)
  @if(chapter.robustness().curves().isEmpty())
    <p>${chapter.robustness().whyNone()}</p>
  @else
    <p>The weighted estimates assume that, among people with the same covariates, those who would be served in the other arm do no better or worse than those who would not. The curves show what happens if they do: by δ₀ in the control arm, or by δ₁ in the treatment arm. The further a tipping point is from zero, the more the assumption must fail to change the conclusion.</p>
    <figure>
      @template.legend(List.of(new Key("solid", "Estimate"), new Key("band", chapter.level() + " interval"), new Key("ring", "Tipping point")))
      <div class="panels three">
        @for(var curve : chapter.robustness().curves())
          <div>@template.curves(curve.plot())<p class="reading">${curve.reading()}</p></div>
        @endfor
      </div>
      <figcaption>SD is the standard deviation of ${chapter.outcome()}. Where both gaps matter they are given opposite signs, so that their biases add up.</figcaption>
    </figure>
  @endif
</section>
