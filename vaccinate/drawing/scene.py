"""Turns an outcome into a frame for the viewer, restricted to the vertices that are drawn."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

from vaccinate.core.network import Network
from vaccinate.core.outcome import Outcome
from vaccinate.core.thresholds import threshold_text
from vaccinate.drawing.messages import NEVER, Ending, Frame, Listing, Optimum


@dataclass(frozen=True)
class Showing:
    """An outcome and the text to show with it. Vertices are given by their numbers in the outcome's network."""

    headline: str
    notes: Sequence[str] = ()
    mode: str = "immunize"
    outbreak: bool = False
    outcome: Outcome | None = None
    pockets: Sequence[Sequence[int]] = ()
    lacks: Mapping[int, str] = field(default_factory=dict)
    ending: "Showing | None" = None  # replaces the text, pockets and lacks at the last round
    without: "Showing | None" = None  # the same outbreak with no vaccination
    optimum: Optimum | None = None  # only if the outcome is the answer


class Scene:
    """The drawn vertices. They are matched by id, so that an outdated answer can be shown on the current drawing."""

    def __init__(self, shown: Sequence[str], names: Mapping[str, str]) -> None:
        self.shown, self.names = shown, names
        self._place = {vertex: place for place, vertex in enumerate(shown)}

    def places(self, network: Network, vertices: Iterable[int]) -> list[int]:
        places = map(self._place.get, map(network.vertices.__getitem__, vertices))
        return [place for place in places if place is not None]

    def frame(self, showing: Showing) -> Frame:
        frame = Frame(
            headline=showing.headline,
            notes=list(showing.notes),
            mode=showing.mode,
            outbreak=showing.outbreak,
            chosen={},
            round=[],
            reached=[0],
            remaining=len(self.names),
        )
        if not (outcome := showing.outcome):
            return frame
        network, round_of = outcome.problem.network, outcome.round_of
        numbers = [network.index.get(vertex, NEVER) for vertex in self.shown]
        frame["chosen"] = self._by_place(network, {vertex: _after(outcome, vertex) for vertex in outcome.spending})
        frame["round"] = [round_of.get(vertex, NEVER) for vertex in numbers]
        frame["reached"], frame["remaining"] = list(accumulate(map(len, outcome.rounds))), outcome.remaining
        if showing.optimum:
            frame["optimum"] = showing.optimum
        if showing.pockets:
            frame["pockets"] = self._shaded(network, showing.pockets)
        if ending := showing.ending:
            frame["ending"] = Ending(headline=ending.headline, notes=list(ending.notes))
            if ending.pockets:
                frame["ending"]["pockets"] = self._shaded(network, ending.pockets)
                frame["ending"]["lacks"] = self._by_place(network, ending.lacks)
        if showing.without and showing.without.outcome:
            frame["without"] = self.frame(showing.without)
            frame["saved"] = self.places(network, showing.without.outcome.round_of.keys() - round_of.keys())
        if len(self.shown) < len(self.names):
            frame["neighbourRounds"] = [_neighbour_rounds(outcome, vertex) for vertex in numbers]
            frame["listing"] = self._listing(outcome)
        return frame

    def _by_place(self, network: Network, texts: Mapping[int, str]) -> dict[int, str]:
        return {place: text for vertex, text in texts.items() for place in self.places(network, [vertex])}

    def _shaded(self, network: Network, groups: Iterable[Iterable[int]]) -> list[list[int]]:
        return [places for group in groups if (places := self.places(network, group))]

    def _listing(self, outcome: Outcome) -> Listing:
        def named(vertex: int) -> tuple[str, str]:
            key = outcome.problem.network.vertices[vertex]
            return key, self.names.get(key) or key

        chosen = [(*named(vertex), _after(outcome, vertex)) for vertex in sorted(outcome.spending)]
        before = [threshold_text(outcome.problem.thresholds[vertex]) for vertex in sorted(outcome.spending)]
        return Listing(chosen=chosen, before=before, seeds=list(map(named, sorted(outcome.seeds))))


def _after(outcome: Outcome, vertex: int) -> str:
    threshold = outcome.thresholds[vertex]
    return "" if threshold is None else threshold_text(threshold)


def _neighbour_rounds(outcome: Outcome, vertex: int) -> list[int]:
    """List the rounds in which a vertex's in-neighbours are reached before it is."""
    if vertex == NEVER:
        return []
    own = outcome.round_of.get(vertex, len(outcome.rounds))
    rounds = map(outcome.round_of.get, outcome.problem.network.predecessors[vertex])
    return [then for then in rounds if then is not None and then < own]
