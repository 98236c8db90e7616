@import org.cacekit.output.support.Figures
@import org.cacekit.output.support.Grid
@param Grid grid
<div class="scroll ${grid.rows().size() > 14 ? "long" : ""}" tabindex="0">
<table class="grid${grid.hasDetails() ? " paper" : ""}">
<thead><tr>@for(String name : grid.header())<th scope="col">${name}</th>@endfor</tr></thead>
@for(Grid.Row row : grid.rows())
@if(row.role() == Grid.Role.HEADING)
<tr class="HEADING"><th scope="rowgroup" colspan="${grid.header().size()}">@template.name(row.cells().get(0))</th></tr>
@else
<tr class="${grid.hasDetails() ? row.role().name() : null}"><th scope="row">@template.name(row.cells().get(0))@if(!row.note().isEmpty()) <small>${row.note()}</small>@endif</th>@for(String cell : row.cells().subList(1, row.cells().size()))<td>${Figures.signed(cell.replace(Figures.DAGGER, ""))}@if(cell.endsWith(Figures.DAGGER))<span class="dagger">†</span>@endif</td>@endfor</tr>
@endif
@endfor
</table>
</div>
