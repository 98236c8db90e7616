@import java.util.List
@param List<String> caveats
@if(!caveats.isEmpty())
  <div class="caveats" role="note">
    @for(String caveat : caveats)
      <p>${caveat}</p>
    @endfor
  </div>
@endif
