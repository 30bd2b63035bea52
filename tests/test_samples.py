"""Each sample's caption, and the claim that it makes."""

import math
from itertools import combinations

import networkx as nx
import pytest

import vaccinate
from tests.core import naive
from tests.core.cases import forced
from vaccinate.core import heuristics
from vaccinate.core.problem import Problem
from vaccinate.explorer.document.samples import SAMPLES, sample


def optimal_sets(graph, thresholds, budget, mode):
    scores = {chosen: forced(graph, thresholds, chosen, mode) for chosen in combinations(graph, budget)}
    return [chosen for chosen, score in scores.items() if score == max(scores.values())]


def village(graph, thresholds):
    hubs = [vertex for vertex, degree in graph.degree if degree > 3]
    assert len(hubs) == 3
    assert 20 <= len(graph) <= 30
    assert forced(graph, thresholds, hubs) == forced(graph, thresholds, [])
    assert vaccinate.solve(graph, 3, thresholds).value == 2 * forced(graph, thresholds, [])
    return "Vaccinating the three hubs gains nothing; three others can double the seeds."


def office(graph, thresholds):
    immunized, removed = (set().union(*optimal_sets(graph, thresholds, 2, mode)) for mode in ("immunize", "remove"))
    assert immunized.isdisjoint(removed)
    return "At budget 2, Immunize and Remove have no vertex in common."


def street(graph, thresholds):
    values = naive.curve(graph, thresholds, "remove")
    return f"Removing 4 houses forces {values[4]} seeds; removing 6 forces only {values[6]}."


def trap(graph, thresholds):
    problem = Problem(graph, thresholds)
    greedy = problem.forest.named(heuristics.picks(problem, heuristics.greedily, 3))
    assert forced(graph, thresholds, greedy) == vaccinate.solve(graph, 3, thresholds).value - 1
    return "At budget 3, taking the best vertex one at a time falls a seed short."


def classrooms(graph, thresholds):
    assert (nx.number_connected_components(graph), thresholds["Bo"], thresholds["Hal"]) == (2, 0, math.inf)
    assert "Bo" in naive.hull(graph, [], thresholds)
    assert "Hal" not in naive.hull(graph, set(graph) - {"Hal"}, thresholds)
    return "Bo (threshold 0) is reached with no seed; Hal (∞) is always one."


def feeder(graph, thresholds):
    published = nx.path_graph(range(1, 19))
    for branch in ([2, *range(19, 23)], [3, *range(23, 26)], [6, *range(26, 34)]):
        nx.add_path(published, branch)
    assert nx.utils.edges_equal(graph.edges, nx.relabel_nodes(published, str).edges)
    junctions = [vertex for vertex, degree in graph.degree if degree > 2]
    parts = nx.number_connected_components(graph.subgraph(set(graph) - set(junctions)))
    assert len(junctions) == 3
    assert parts == vaccinate.solve(graph, 3, thresholds, "remove").value
    return f"A real test network (Baran and Wu, 1989). Removing its three junctions leaves {parts} parts."


def outbreak(graph, thresholds):
    assert vaccinate.solve(graph, 6, thresholds, "remove").value > 2 * forced(graph, thresholds, [])
    return f"Removing 6 of these {len(graph):,} can more than double the seeds."


def school_trip(graph, thresholds):
    seeds = sample("A school trip: known outbreak").seeds

    def reached(chosen):
        return len(naive.hull(graph, seeds, thresholds | dict.fromkeys(chosen, math.inf)))

    others, ring = set(graph) - seeds, nx.node_boundary(graph, seeds)
    best = min(map(reached, combinations(others, 2)))
    firsts = [vertex for vertex in others if reached([vertex]) == min(reached([other]) for other in others)]
    assert min(map(reached, combinations(ring, 2))) > best
    assert min(reached([first, second]) for first in firsts for second in others) > best
    return f"With 2 doses it can be held to {best}; ring vaccination and greedy both fall short."


def chain(graph, thresholds):
    arrows = sample("A chain of infections").full_graph()
    (infector,) = arrows.predecessors("Joel")
    reached = {
        other: len(naive.hull(graph, ["Joel"], thresholds | {other: math.inf})) for other in set(graph) - {"Joel"}
    }
    assert [other for other, count in reached.items() if count == min(reached.values())] == [infector]
    downstream = len(nx.descendants(arrows, "Joel")) + 1
    return (
        f"Joel's outbreak can reach {downstream}. "
        f"Ignore the arrows, and the best dose goes to {infector}, who infected Joel."
    )


def karate(graph, thresholds):
    published = nx.relabel_nodes(nx.karate_club_graph(), lambda member: str(member + 1))
    assert nx.utils.edges_equal(graph.edges, published.edges)
    assert vaccinate.budget_curve(graph, thresholds, max_budget=4, allow_cycles=True, time_limit=120).values[::4] == (
        3,
        7,
    )
    return "A real network with cycles (Zachary, 1977). Three seeds reach all 34; with four vaccinated it takes seven."


def florentine(graph, thresholds):
    assert nx.utils.edges_equal(graph.edges, nx.florentine_families_graph().edges)
    rests = {pair: graph.subgraph(set(graph) - set(pair)) for pair in combinations(graph, 2)}
    scores = {
        pair: len(vaccinate.minimum_monopoly(rest, thresholds, allow_cycles=True)) for pair, rest in rests.items()
    }
    (pair,) = (pair for pair, score in scores.items() if score == max(scores.values()))
    return f"Real marriage ties (Padgett; Breiger and Pattison, 1986). The best two to remove are {' and '.join(pair)}."


def towns(graph, thresholds):
    assert len(graph) == 200
    assert nx.is_connected(graph)
    before, after = (vaccinate.estimate(graph, budget, thresholds, "remove", time_limit=120) for budget in (0, 3))
    assert before.exact
    assert after.exact
    return (
        f"A tree of roads with {len(nx.cycle_basis(graph))} more that close cycles. "
        f"Removing 3 towns raises the seeds from {before.lower} to {after.lower}."
    )


CLAIMS = [village, office, street, trap, classrooms, feeder, outbreak, school_trip, chain, karate, florentine, towns]


@pytest.mark.parametrize(("title", "claim"), list(zip(SAMPLES, CLAIMS, strict=True)))
def test_the_caption_is_true(title, claim):
    document = sample(title)
    origin = "" if claim in (feeder, karate, florentine) else "Made up. "
    assert document.caption == origin + claim(document.graph(), document.thresholds())
