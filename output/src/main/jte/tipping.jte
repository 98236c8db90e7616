@import java.util.List
@import org.cacekit.output.support.Figures
@import org.cacekit.output.support.report.Robustness
@import org.cacekit.output.support.report.plot.Key
@param List<Robustness.Curve> curves
@param String level
@param String caption
<figure>
  @template.legend(List.of(new Key("solid", "Estimate"), new Key("band", level + " interval"), new Key("ring", "Tipping point")))
  <div class="panels three">
    @for(var curve : curves)
      <div>@template.curves(curve.plot())<p class="reading">${curve.reading()}</p></div>
    @endfor
  </div>
  <figcaption>${caption}@template.dagger(curves.stream().anyMatch(curve -> curve.plot().title().endsWith(Figures.DAGGER)))</figcaption>
</figure>
