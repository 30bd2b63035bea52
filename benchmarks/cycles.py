"""The worst case on networks with cycles, against its targets."""

import math
import time

import networkx as nx

from benchmarks.markdown import figure, section
from vaccinate import VaccinateError, budget_curve
from vaccinate.core.problem import MODES, Problem

TARGETS = (  # a network, the last budget, and the seconds allowed
    ("Florentine families", nx.florentine_families_graph(), None, 1),
    ("Karate club", nx.karate_club_graph(), 5, 1),
    ("Karate club", nx.karate_club_graph(), 7, 10),
)
OTHERS = {
    "Ring": nx.cycle_graph(30),
    "Grid": nx.grid_2d_graph(8, 8),
    "Small world": nx.watts_strogatz_graph(64, 4, 0.2, seed=1),
    "Preferential": nx.barabasi_albert_graph(64, 2, seed=1),
    "Les Misérables": nx.les_miserables_graph(),
}
SECONDS = 5


def report() -> list[str]:
    """Markdown lines. A curve that ends before its last budget raises an error."""
    return [*_targets(), *_reach()]


def _targets() -> list[str]:
    rows = []
    for name, graph, last, allowed in TARGETS:
        row = [name, "all" if last is None else f"0 to {last}", str(allowed)]
        for mode in MODES:
            start = time.perf_counter()
            curve = budget_curve(graph, None, mode, last, allow_cycles=True, time_limit=math.inf)
            row.append(figure(time.perf_counter() - start, 2, at_most=allowed))
            curve.solution(last or Problem(graph, mode=mode, allow_cycles=True).capacity)
        rows.append(row)
    method = (
        "Seconds for a curve by exact search, with majority thresholds. `raise` is the slowest, since it has by far "
        "the most choices, and one order of the vertices rules out fewer of them."
    )
    header = "Network", "Budgets", "Target", *(f"`{mode}`" for mode in MODES)
    return section("## The worst case with cycles", method, header, *rows)


def _reach() -> list[str]:
    rows = [[name, str(len(graph)), *(_last_proved(graph, mode) for mode in MODES)] for name, graph in OTHERS.items()]
    method = f"The last budget that a curve proves in {SECONDS} s, with majority thresholds. There is no target."
    return section("### How far the search gets", method, ("Network", "Vertices", *(f"`{m}`" for m in MODES)), *rows)


def _last_proved(graph: nx.Graph, mode: str) -> str:
    try:
        return str(len(budget_curve(graph, None, mode, allow_cycles=True, time_limit=SECONDS).values) - 1)
    except VaccinateError:
        return "none"
