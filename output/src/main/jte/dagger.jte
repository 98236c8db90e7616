@param boolean shown
@if(shown) † marks an estimate that <a href="#warnings">a caveat</a> puts in doubt.@endif