"""Every field of a trace of the dynamic program. A vertex is given by its number, which is its place in a frame."""

from typing import Literal, NotRequired, TypeAlias, TypedDict

from vaccinate.drawing.messages import Drawing, Frame

Cell: TypeAlias = tuple[int, int, int]  # the vertex whose table holds it, the budget, and the row
# How a split compares with the one that is taken. "partly" ties in one of its two cells, and loses in the other.
Verdict: TypeAlias = Literal["taken", "ties", "partly", "loses", "better"]


class RowLabel(TypedDict):
    word: str
    symbol: str  # the paper's


class SubtreeTable(TypedDict):
    name: str
    first: int  # the budget of the first column, which covers the subtree's required vertices
    columns: list[list[int | None]]  # each has a value for each row; None where that case cannot occur


class SplitRow(TypedDict):
    """One split of a budget, as a row of text."""

    label: str
    inputs: list[str]  # what the children's tables give
    results: list[tuple[str, int]]  # for each cell that it competes for, a sum such as "2+1", and its value
    verdict: Verdict


class SplitTable(TypedDict):
    inputs: list[RowLabel]
    results: list[RowLabel]
    rows: list[SplitRow]
    omitted: str  # a sentence on the splits that are not listed, if there are any


class WorkingLine(TypedDict):
    """A line of a calculation or a definition: in plain words, and in the paper's symbols."""

    label: str
    words: str
    symbols: str


class Recurrence(TypedDict):
    lines: list[tuple[str, str]]  # for each cell that a step writes, its formula and then the same in numbers
    key: str  # what its signs mean


class TraceStep(TypedDict):
    phase: Literal["start", "up", "answer", "down", "end"]
    title: str
    sentence: str
    working: list[WorkingLine]
    vertex: NotRequired[int]  # the top of the subtree in hand
    cells: NotRequired[list[Cell]]  # written on the way up, and come back to on the way down
    read: NotRequired[list[Cell]]  # by the split that is taken
    tried: NotRequired[list[tuple[int, int, int]]]  # each child, and the least and most budget that any split gives it
    splits: NotRequired[SplitTable]
    recurrence: NotRequired[Recurrence]
    question: NotRequired[str]  # stands in for the sentence while the cells are asked for
    asked: NotRequired[bool]  # a lesson wants the cells from the student
    chosen: NotRequired[bool]  # the vertex takes budget itself in this step


class Trace(TypedDict):
    rows: list[RowLabel]
    rules: list[list[WorkingLine]]  # by row, how its cells are worked out
    tables: list[SubtreeTable]  # by vertex
    children: list[list[int]]  # by vertex
    roots: list[int]
    steps: list[TraceStep]


class Playback(Trace):
    drawing: Drawing
    answer: Frame  # what the last step shows
