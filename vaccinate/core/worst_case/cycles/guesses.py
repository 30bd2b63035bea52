"""Where to spend further units without a search: a new pocket needs a seed of its own."""

from collections.abc import Iterable, Iterator
from itertools import count

from vaccinate.core.problem import Problem, Spending
from vaccinate.core.worst_case.cycles.scoring import Score


def spare_units(problem: Problem, spending: Spending, pockets: Iterable[Iterable[int]]) -> Iterator[int]:
    """The vertex of each unit that can still be spent: those outside the pockets first, and then by degree."""
    inside = set[int]().union(*pockets)
    neighbours = problem.network.neighbours
    for vertex in sorted(range(len(neighbours)), key=lambda vertex: (vertex in inside, -len(neighbours[vertex]))):
        yield from [vertex] * (problem.most[vertex] - spending.get(vertex, 0))


def with_a_new_pocket(score: Score) -> Iterator[Spending]:
    """The spending with one more unit that makes a vertex outside its pockets a pocket too, if any unit does."""
    if score.problem.mode == "remove":
        return
    problem, inside = score.problem, set[int]().union(*score.pockets)
    for degree, vertex in sorted(zip(map(len, problem.network.neighbours), count())):
        units = score.spending.get(vertex, 0) + 1
        if vertex not in inside and units <= problem.most[vertex] and (problem.after(vertex, units) or 0) > degree:
            yield {**score.spending, vertex: units}
            return
