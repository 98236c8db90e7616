@param String text
@param int level
@if(level == 2)
  <h2>@template.name(text)</h2>
@elseif(level == 3)
  <h3>@template.name(text)</h3>
@else
  <h4>@template.name(text)</h4>
@endif
