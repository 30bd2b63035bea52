"""Every field that Python sends to the viewer. A vertex's `place` is its position in the lists of a frame."""

from typing import NotRequired, Required, TypedDict

NEVER = -1  # the round of a vertex that is not reached


class Node(TypedDict, total=False):
    """A vertex or a stub, as a node of a pyvis Network."""

    id: Required[str]
    name: Required[str]  # the viewer shortens it where space is short
    x: Required[int]
    y: Required[int]
    place: int  # a stub has none
    tau: str  # the threshold
    own: bool  # its threshold overrides the rule
    condition: str  # "always" or "never"
    folded: int  # only on a stub: how many vertices it stands for
    label: str  # this and the next two are added by `build_network`
    group: str  # "vertex" or "stub"; a frame says which vertices are chosen
    shape: str


# An edge of a pyvis Network. One with `arrows` carries the spread only from "from" to "to". `cut` marks an edge that a
# spanning forest leaves out: it is dashed, and still carries the spread.
Link = TypedDict(
    "Link", {"from": str, "to": str, "arrows": NotRequired[str], "cut": NotRequired[bool], "dashes": NotRequired[bool]}
)


class Drawing(TypedDict):
    nodes: list[Node]
    edges: list[Link]
    title: str
    fit: str  # the camera is fitted anew when this changes
    size: str  # such as "23 vertices, 22 edges"
    partial: str  # what a folded picture shows and leaves out; empty for a whole one


class Listing(TypedDict):
    """The whole answer by name, where the picture shows only a part."""

    chosen: list[tuple[str, str, str]]  # id, name, and the threshold afterwards
    seeds: list[tuple[str, str]]  # id and name
    before: NotRequired[list[str]]  # in Raise, the threshold that each of the chosen had


class Ending(TypedDict, total=False):
    """Fields that replace those of a frame once its spread has played to the last round."""

    headline: str
    notes: list[str]
    pockets: list[list[int]]
    lacks: dict[int, str]  # by place, the text of a badge that says what an unreached vertex lacks


class Optimum(TypedDict):
    """What is proved about the best value at one budget, in words that can be set beside another budget's."""

    amount: str  # such as "7", "20 to 25" or "at most 7"
    unit: str  # such as "seeds"


class Frame(TypedDict):
    """One outcome, with everything needed to play its spread."""

    headline: str
    notes: list[str]  # the last explains the mode or the game; those before it are news
    mode: str  # "immunize", "remove" or "raise"
    outbreak: bool  # the seeds are given, and a vaccinated vertex is not one
    chosen: dict[int, str]  # by place, the threshold afterwards; empty text if the vertex is removed
    round: list[int]  # by place; 0 for a seed
    reached: list[int]  # the number of vertices reached by the end of each round
    remaining: int  # the number of vertices that are not removed
    pockets: NotRequired[list[list[int]]]
    ending: NotRequired[Ending]
    optimum: NotRequired[Optimum]  # only if the frame shows the answer
    saved: NotRequired[list[int]]  # the places that a known outbreak would reach with no vaccination, and now does not
    without: NotRequired["Frame"]  # the same outbreak with no vaccination
    # Only for a folded picture, whose edges and places do not tell these:
    neighbourRounds: NotRequired[list[list[int]]]  # by place, the rounds in which its in-neighbours are reached
    listing: NotRequired[Listing]
    drawing: NotRequired[Drawing]  # only in a saved page, where each budget folds the tree in its own way


class Shares(TypedDict):
    budget: int  # the budget for which the shares were counted
    values: list[float]  # by place, the share of the best choices that use it; exactly 0 or 1 only if it is so


class Marks(TypedDict, total=False):
    roots: list[int]  # the places at which the dynamic program roots the trees
    subtree: list[int]
    shares: Shares


class Series(TypedDict):
    name: str
    values: list[float | None]  # by budget; None is a gap, which no line crosses
    bounds: NotRequired[list[tuple[int, int] | None]]  # by budget, low and high; only if some of them differ


class Chart(TypedDict):
    label: str  # the vertical axis's title
    series: list[Series]
    peak: NotRequired[int]  # the budget with the largest value
    target: NotRequired[int]  # a value to draw a line at
    band: NotRequired[list[tuple[int, int] | None]]  # by budget, the range of the random draws
    # Only for the explorer's answer, whose curve can be pinned or shown with the other modes:
    subject: NotRequired[str]  # a pinned curve is dropped when this changes
    mode: NotRequired[str]  # the label of the first series' mode
    allModes: NotRequired[bool]


class Exercise(TypedDict):
    """What a saved page needs to score a reader's own choice at its opening budget. Its lists are by place."""

    mode: str
    seeds: list[int] | None  # the places where a known outbreak starts; None for the worst case, on a forest
    thresholds: list[int | None]  # None is ∞
    least: list[int]  # the units of budget that each vertex must get
    most: list[int]  # and those that it may get
    ceiling: bool  # some of the budget may be left unspent
    minimizes: bool  # a smaller value is better
    prompt: str  # the headline while the reader picks
    notes: list[str]  # under the prompt
    checkedNotes: list[str]  # under a score
    about: list[str]  # replaces the page's own, whose caption may give the answer away
    headlines: list[str]  # by value, the score of a checked choice
    results: list[str]  # by value, what a choice with that value does, such as "forces 3 seeds"
    unopposed: str  # the headline of a known outbreak with no vaccination
    # Shown only once the answer is revealed:
    optimum: int | None  # None if it is not proved
    answer: str


class Page(TypedDict):
    """All that a saved page holds. Its frames carry their pockets, which it shows on request."""

    drawing: Drawing
    frames: dict[int, Frame]  # by budget; the slider stops at these
    budget: int
    chart: Chart
    about: list[str]
    exercise: NotRequired[Exercise]  # with it, the page hides all the above but the drawing until it is asked
