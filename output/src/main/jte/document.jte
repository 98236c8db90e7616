@import org.cacekit.output.support.Document
@import org.cacekit.output.support.Grid
@param Document document
@param int level
@for(Document.Part part : document.parts())
  @if(part instanceof Document.Heading heading)
    @template.heading(heading.text(), level)
  @elseif(part instanceof Document.Paragraph paragraph)
    <p class="note">${paragraph.text()}</p>
  @elseif(part instanceof Document.Bullets bullets)
    <ul class="note">
      @for(String item : bullets.items())
        <li>${item}</li>
      @endfor
    </ul>
  @else
    @template.grid((Grid) part)
  @endif
@endfor
