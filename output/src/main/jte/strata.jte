@import java.util.List
@import org.cacekit.output.support.estimate.Notes
@import org.cacekit.output.support.report.Strata
@param Strata strata
<figure>
  <table class="strata">
    <tr><td></td><th scope="col">Served as a control</th><th scope="col">Not served as a control</th></tr>
    @for(String treated : List.of("1", "0"))
      <tr>
        <th scope="row"><span>${treated.equals("1") ? "Served" : "Not served"} if treated</span></th>
        @for(String control : List.of("1", "0"))
          !{Strata.Cell cell = strata.cell(treated + control);}
          <td class="card">
            <p class="who">${cell.name()}</p>
            <p><b>${cell.share()}</b> ${cell.shareNote()}</p>
            @template.bar(cell.width())
            <p><b>${cell.effect()}</b> ${cell.effectNote()}</p>
          </td>
        @endfor
      </tr>
    @endfor
  </table>
  <figcaption>Estimates with ${strata.chapter().level()} intervals. Nobody is seen in both arms, so these groups rest on an assumption that the data cannot confirm: given the covariates, ${Notes.linkedReceipt(strata.chapter().spec())}.@template.dagger(strata.hasDaggers())</figcaption>
</figure>
