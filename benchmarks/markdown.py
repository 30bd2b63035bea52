"""Figures and tables for the report."""

import textwrap
from collections.abc import Iterable, Sequence


def figure(value: float, digits: int) -> str:
    return f"{value:,.{digits}f}"


def paragraph(text: str) -> list[str]:
    return ["", *textwrap.wrap(text, 120, break_on_hyphens=False)]


def section(title: str, method: str, *rows: Sequence[str]) -> list[str]:
    """A heading, a paragraph, and any table, whose first row is its header."""

    def line(cells: Iterable[str]) -> str:
        return f"| {' | '.join(cells)} |"

    table = ["", line(rows[0]), line(["---"] * len(rows[0])), *map(line, rows[1:])] if rows else []
    return ["", title, *paragraph(method), *table]
