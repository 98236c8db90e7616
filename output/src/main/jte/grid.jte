@import org.cacekit.output.support.Figures
@import org.cacekit.output.support.Grid
@param Grid grid
<div class="scroll ${grid.rows().size() > 14 ? "long" : ""}" tabindex="0">
<table class="grid">
<thead><tr>@for(String name : grid.header())<th scope="col">${name}</th>@endfor</tr></thead>
@for(Grid.Row row : grid.rows())
<tr><th scope="row">${row.cells().get(0)}@if(!row.note().isEmpty()) <small>${row.note()}</small>@endif</th>@for(String cell : row.cells().subList(1, row.cells().size()))<td>${Figures.signed(cell)}</td>@endfor</tr>
@endfor
</table>
</div>
