"""The parts of an explanation, independent of the toolkit that shows them."""

from collections.abc import Collection, Sequence
from typing import Literal, NamedTuple, TypeAlias

Style: TypeAlias = Literal["", "small", "lines", "brand", "heading", "good", "bad", "task"]
Row: TypeAlias = Sequence[object]


class TextBlock(NamedTuple):
    paragraphs: Sequence[str]
    style: Style = ""


class TableBlock(NamedTuple):
    rows: Sequence[Row]  # the first is the header
    marked_rows: Collection[int] = ()
    marked_columns: Collection[int] = ()


class FormulaBlock(NamedTuple):
    latex: str


Block: TypeAlias = TextBlock | TableBlock | FormulaBlock


def text(*paragraphs: str, style: Style = "") -> TextBlock:
    return TextBlock(paragraphs, style)
