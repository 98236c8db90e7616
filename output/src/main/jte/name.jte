@import org.cacekit.output.support.Words
@param String text
!{var pieces = Words.pieces(text);}@for(int i = 0; i < pieces.size(); i++)@if(i > 0)<wbr>@endif${pieces.get(i)}@endfor