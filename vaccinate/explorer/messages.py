"""Every field that crosses between the explorer and bridge.js. The picture's are in drawing/messages.py."""

from typing import Any, Literal, NotRequired, TypeAlias, TypedDict

from vaccinate.answers.steps.messages import Playback
from vaccinate.drawing.messages import Drawing, Frame, Marks

Tool: TypeAlias = Literal["edit", "pick", "seed", "look"]  # what a click on a vertex does


class Button(TypedDict):
    key: str
    label: str
    help: str
    enabled: NotRequired[bool]


class LessonsKept(TypedDict):
    done: list[str]  # by title
    current: str | None


class Kept(TypedDict):
    """What the browser has stored, unchecked: any version may have written it."""

    copies: list[str]  # this tab's, then the latest of any tab
    lessons: str | None


class Summary(TypedDict):
    """A document as the list of recent work names it."""

    lineage: str
    title: str
    size: str
    isWork: bool  # else it is not listed: it is empty, or a sample as it came


class Restored(TypedDict):
    number: int  # which of the copies that the browser kept was opened
    summary: Summary


class Report(TypedDict):
    """A message from the browser to Python."""

    token: str
    kept: Kept | None  # until the first state arrives
    stamps: dict[str, int]  # of the parts that it holds
    gestures: list[list[Any]]  # each a number, a kind and its arguments: see gestures.py
    rested: bool  # it was sent because the user had paused
    count: int  # makes it differ from the last, or Streamlit would not pass it on


class Notice(TypedDict):
    number: int  # so that each is shown once
    text: str
    cycle: list[str]  # to flash; such a notice offers to take back the edge between its two ends


class Download(TypedDict):
    number: int  # so that each is saved once
    name: str
    base64: str


class Work(TypedDict):
    """What the user waits for."""

    label: str
    share: float | None
    running: bool  # else it was stopped or failed, and can be tried again


class Version(TypedDict):
    """What a set of frames answers, so that the viewer can tell what a change did."""

    subject: str  # the document, question and mode; answers of different subjects are not compared
    revision: str  # changes with each edit that could change the answer


class Parts(TypedDict, total=False):
    """The large parts of the state, which are sent only when the browser lacks them."""

    drawing: Drawing
    ahead: dict[int, Frame]  # by budget
    present: dict[int, Frame]  # the present budget's, unless `ahead` has it
    marks: Marks
    playback: Playback | None  # of the algorithm, while it is played step by step
    copy: str | None  # the user's document, packed; None if it is too large


class State(TypedDict):
    """All that the viewer and the editor are to show."""

    parts: Parts
    stamps: dict[str, int]
    questions: list[Button]
    question: str
    modes: list[Button]
    mode: str
    questionFixed: bool
    givenSeeds: bool  # the user places the seeds
    budget: int
    stops: list[int]
    budgetFixed: bool
    tool: Tool
    seeding: bool | None  # the switch between placing seeds and editing; None hides it
    seeds: list[str]
    canUndo: bool
    canRedo: bool
    selected: str | None
    found: str | None
    notices: list[Notice]
    downloads: list[Download]
    stale: bool  # the frame answers an earlier question
    version: Version | None  # None while the viewer must not say what a change did
    busy: bool  # what the user asked for is still to come
    work: Work | None
    poll: bool  # to report again after a pause, since work is under way or waits for one
    # For the browser to store:
    ownBudget: int
    summary: Summary
    file: str  # the fingerprint of the command line's file
    lessons: LessonsKept


class Reply(TypedDict):
    """A message from Python to the browser."""

    token: str
    acknowledged: int  # the number of the last gesture applied
    unreadable: list[tuple[int, str]]  # which of the copies that it kept to set aside, and why
    restored: Restored | None
    greeted: bool  # else the browser has yet to hand over what it kept, and `state` holds only if that is nothing
    state: State | None
