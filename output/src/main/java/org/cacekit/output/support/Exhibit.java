package org.cacekit.output.support;

import java.util.List;

/** A table for a paper, with its caption, its caveats and its paragraphs of notes. One that is too wide for a page comes in several grids. */
public record Exhibit(String caption, List<Grid> grids, List<String> caveats, List<String> notes) {
    public void addTo(Document document) {
        document.title(caption);
        grids.forEach(document::add);
        caveats.forEach(document::paragraph);
        notes.forEach(document::paragraph);
    }
}
