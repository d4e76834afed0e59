"""One description of a result serves the terminal and the notebook."""
from __future__ import annotations

from collections.abc import Sequence
from html import escape

Row = tuple[str, ...]
Section = Sequence[Row]


class Displayed:
    def _sections(self) -> list[Section]:
        raise NotImplementedError

    def __repr__(self) -> str:
        return "\n\n".join(_as_text(rows) for rows in self._sections() if rows)

    def _repr_html_(self) -> str:
        return "".join(_as_html(rows) for rows in self._sections() if rows)


def _as_text(rows: Section) -> str:
    widths = [max(map(len, column)) for column in zip(*rows)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _as_html(rows: Section) -> str:
    # The class keeps MathJax from reading a name such as $x$ as a formula.
    cell = '<td style="text-align: left">{}</td>'
    body = "".join(f"<tr>{''.join(cell.format(escape(text)) for text in row)}</tr>" for row in rows)
    return f'<table class="tex2jax_ignore mathjax_ignore">{body}</table>'
