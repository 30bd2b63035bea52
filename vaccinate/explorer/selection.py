"""What is selected and shown on the screen. None of it is saved or undone."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from vaccinate.answers.comparison import OPTIMAL
from vaccinate.answers.questions.base import Side

Activity: TypeAlias = Literal["explore", "play", "compare", "why", "learn"]


@dataclass(frozen=True)
class Selection:
    activity: Activity = "explore"  # follows the open tab
    side: Side = "defend"  # in "Try it"
    strategy: str = OPTIMAL  # whose choice "Compare" pictures
    shading: bool = False  # of the vertices, by the share of the best choices that use them
    all_modes: bool = False  # the curve shows the other modes too
    seeding: bool = True  # where the seeds are given, a click places one; else it selects a vertex to edit
    stepping: bool = False  # the Why tab plays the algorithm step by step
    vertex: str | None = None
    found: str | None = None  # the vertex that the last search found
    unfolded: tuple[str, ...] = ()  # the stubs opened in a large network's picture
