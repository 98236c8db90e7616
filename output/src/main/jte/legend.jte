@import java.util.List
@import org.cacekit.output.support.report.plot.Key
@param List<Key> keys
<p class="legend">
  @for(Key key : keys)
    <span><svg aria-hidden="true">
      @if(key.style().equals("ring") || key.style().equals("dot"))
        <circle class="${key.style()}" cx="16" cy="6" r="4"/>
      @elseif(key.style().equals("band"))
        <rect class="band" width="22" height="12"/>
      @else
        <line class="${key.style()}" x2="22" y1="6" y2="6"/>
      @endif
    </svg>${key.label()}</span>
  @endfor
</p>
