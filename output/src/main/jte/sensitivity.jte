@import org.cacekit.output.support.report.Chapter
@import org.cacekit.output.support.sensitivity.SensitivityWords
@param Chapter chapter
@param int level
<section id="${chapter.id()}-sensitivity">
  @template.heading("Sensitivity", level)
  @if(!chapter.robustness().curves().isEmpty())
    <p>The weighted estimates assume that, among people with the same covariates, those who would be served in the other arm do no better or worse than those who would not. The curves show what happens if they do: by δ₀ in the control arm, or by δ₁ in the treatment arm. The further a tipping point is from zero, the more the assumption must fail to change the conclusion.</p>
    @template.tipping(chapter.robustness().curves(), chapter.level(), "SD is the standard deviation of " + chapter.outcome() + ". Where both gaps matter they are given opposite signs, so that their biases add up.")
  @endif
  @for(String note : chapter.robustness().notes())
    <p>${note}</p>
  @endfor
  @if(!chapter.robustness().linked().isEmpty())
    @template.heading("Receipt that is linked across the arms", level + 1)
    <p>People who seek a service in one arm tend to seek it in the other. ${SensitivityWords.LINKED}</p>
    @template.tipping(chapter.robustness().linked(), chapter.level(), "Each marked odds ratio is a full analysis with both gaps at zero. Straight lines join them.")
  @endif
  @if(!chapter.robustness().bounds().isEmpty())
    @template.heading("Bounds", level + 1)
    <p>${chapter.robustness().boundsInWords(chapter.spec().settings().level())}</p>
  @endif
</section>
