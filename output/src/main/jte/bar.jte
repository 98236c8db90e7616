@param String width
<svg class="bar" aria-hidden="true"><rect class="rest" width="100%" height="100%"/><rect width="${width}" height="100%"/></svg>
