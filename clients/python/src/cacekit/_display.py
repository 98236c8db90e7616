"""Shows what the server lays out: as text in a terminal, and as HTML in a notebook."""

import html

from cacekit import _options
from cacekit._server import Json

# Colours are left to the notebook's theme. Every rule names the tag as well, to outweigh the notebook's own.
_STYLE = """<style>
div.cacekit {max-width: 52em}
div.cacekit table.grid {border-collapse: collapse; margin: .8em 0; table-layout: auto; display: block; overflow-x: auto}
div.cacekit table.grid tr {background: none}
div.cacekit table.grid thead tr {border-bottom: 1px solid}
div.cacekit table.grid :is(th, td) {padding: .25em .7em; text-align: right; vertical-align: top}
div.cacekit table.grid td {white-space: nowrap; font-variant-numeric: tabular-nums}
div.cacekit table.grid th:first-child {text-align: left}
div.cacekit table.grid tr.detail > * {font-weight: normal; padding-top: 0}
div.cacekit table.grid tr.detail th {padding-left: 1.7em}
div.cacekit table.grid th[colspan] {font-style: italic; padding-top: .9em}
div.cacekit small {display: block; font-weight: normal; opacity: .8}
div.cacekit span.dagger {display: inline-block; width: 0; font-weight: bold}
div.cacekit p {margin: .6em 0}
div.cacekit p.caveat {border-left: 3px solid #d97706; padding-left: .7em}
</style>"""
_DAGGER = "†"


class Summary:
    """Results laid out for reading, with their caveats and notes. Print it, or let a notebook show it."""

    def __init__(self, text: str, parts: list[Json]) -> None:
        self._text = _options.in_python(text).rstrip()
        # MathJax would take two dollar signs in a label for a formula.
        self._html = f'<div class="cacekit tex2jax_ignore mathjax_ignore">{_STYLE}{"".join(map(_part, parts))}</div>'

    def __repr__(self) -> str:
        return self._text

    def _repr_html_(self) -> str:
        return self._html


def _part(part: Json) -> str:
    match part["type"]:
        case "heading":
            tag = f"h{int(part['level']) + 2}"
            return f"<{tag}>{_escape(part['text'])}</{tag}>"
        case "bullets":
            return "<ul>" + "".join(f"<li>{_prose(item)}</li>" for item in part["items"]) + "</ul>"
        case "grid":
            header = "".join(f'<th scope="col">{_escape(cell)}</th>' for cell in part["header"])
            rows = "".join(map(_row, part["rows"]))
            return f'<table class="grid"><thead><tr>{header}</tr></thead><tbody>{rows}</tbody></table>'
        case _:
            text = part.get("text", "")
            return f'<p class="{"caveat" if text.startswith(_DAGGER) else "note"}">{_prose(text)}</p>'


def _row(row: Json) -> str:
    name, *figures = row["cells"]
    if row["role"] == "heading":
        return f'<tr><th colspan="{len(row["cells"])}">{_escape(name)}</th></tr>'
    note = f"<small>{_escape(row['note'])}</small>" if row["note"] else ""
    cells = "".join(f"<td>{_figure(figure)}</td>" for figure in figures)
    return f'<tr class="{_escape(row["role"])}"><th scope="row">{_escape(name)}{note}</th>{cells}</tr>'


def _figure(text: str) -> str:
    """Hang a dagger in the margin, so that the digits stay in line."""
    mark = f'<span class="dagger">{_DAGGER}</span>' if text.endswith(_DAGGER) else ""
    return _escape(text.removesuffix(_DAGGER)) + mark


def _prose(text: str) -> str:
    return _escape(_options.in_python(text))


def _escape(text: str) -> str:
    """Escape markup. A dollar sign stands alone in its element for the notebooks that typeset all text."""
    return html.escape(text).replace("$", "<span>$</span>")
