@param String text
@param int level
@if(level == 2)
  <h2>${text}</h2>
@elseif(level == 3)
  <h3>${text}</h3>
@else
  <h4>${text}</h4>
@endif
