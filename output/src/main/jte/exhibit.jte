@import org.cacekit.output.support.Exhibit
@param Exhibit table
@for(var grid : table.grids())
  @template.grid(grid)
@endfor
@for(String caveat : table.caveats())
  <p class="note">${caveat}</p>
@endfor
@for(String note : table.notes())
  <p class="note">${note}</p>
@endfor
