"""What the library promises about its input, its errors and its imports."""

import copy
import math
import os
import pickle
import random
import subprocess
import sys
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import vaccinate
from tests.core.cases import check_solution, random_forest
from vaccinate import NotAForest, VaccinateError, budget_curve, minimum_monopoly, solve, spread

PATH = nx.path_graph("abcd")
ONES = dict.fromkeys(PATH, 1)

BAD_CALLS = {
    "Expected a networkx graph, not list": lambda: solve([("a", "b")], 1),
    "not DataFrame. To make one from a table, pass it through vaccinate.read": lambda: solve(pd.DataFrame(), 1),
    "the vertex nan, a missing value": lambda: spread(nx.Graph([("a", math.nan)]), ["a"]),
    "the vertex <NA>, a missing value": lambda: solve(nx.empty_graph([pd.NA]), 0),
    "the vertex NaT, a missing value": lambda: vaccinate.contain(nx.DiGraph([(1, pd.NaT)]), [1], 0, directed=True),
    "Unknown vertex 1 in seeds. The graph's ids are text: did you mean '1'?": lambda: spread(nx.path_graph("12"), [1]),
    'not 0.25. For a share of the neighbours, write "25%".': lambda: solve(PATH, 1, 0.25),
    """not '0,07'. For a share of the neighbours, write "7%".""": lambda: solve(PATH, 1, ONES | {"c": "0,07"}),
    "Unknown mode 'cure'": lambda: solve(PATH, 1, mode="cure"),
    "Unknown cap 'sky'": lambda: solve(PATH, 1, mode="raise", cap="sky"),
    "applies to mode 'raise' only": lambda: solve(PATH, 1, cap="degree"),
    "The budget must be a whole number, 0 or more, not -1": lambda: solve(PATH, -1),
    "The budget must be a whole number, 0 or more, not 1.5": lambda: solve(PATH, 1.5),
    "The budget must be a whole number, 0 or more, not True": lambda: solve(PATH, True),
    "max_budget must be a whole number": lambda: budget_curve(PATH, max_budget=-1),
    "The number of seeds must be a whole number": lambda: budget_curve(PATH).smallest_budget("2"),
    "too large for 4 vertices. Budgets from 0 to 4 work": lambda: solve(PATH, 5),
    "the thresholds can rise by 6 in all": lambda: solve(PATH, 7, 1, "raise"),
    "too small for 2 required vertices. Budgets from 2 to 4 work": lambda: solve(PATH, 1, require=["a", "b"]),
    "too large with 1 forbidden vertex. Budgets from 0 to 3 work": lambda: budget_curve(PATH, forbid=["a"]).solution(4),
    "beyond this curve's max_budget, 2": lambda: budget_curve(PATH, max_budget=2).solution(3),
    "'a' is both required and forbidden": lambda: solve(PATH, 1, require=["a"], forbid=["a"]),
    "'a' is required, but its threshold ∞ cannot rise": lambda: solve(PATH, 1, math.inf, "raise", require=["a"]),
    "Unknown vertex 'z' in require": lambda: solve(PATH, 1, require=["z"]),
    "Unknown vertex ['a'] in forbid": lambda: solve(PATH, 1, forbid=[["a"]]),
    "Unknown vertex ('a', []) in forbid": lambda: solve(PATH, 1, forbid=[("a", [])]),
    "Unknown vertex 0 in seeds": lambda: spread(PATH, [0]),
    "require must be a collection of vertices, such as ['ab']": lambda: solve(PATH, 1, require="ab"),
    "seeds must be a collection of vertices, such as [3]": lambda: spread(PATH, 3),
    "Vertex 'b' has no threshold": lambda: minimum_monopoly(PATH, {"a": 1}),
    "vertex 'c' must be a whole number or ∞, not 1.5": lambda: solve(PATH, 1, ONES | {"c": 1.5}),
    "vertex 'c' must be a whole number or ∞, not None": lambda: solve(PATH, 1, ONES | {"c": None}),
    "every vertex must be a whole number or ∞, not 0.5": lambda: solve(PATH, 1, 0.5),
    "Unknown threshold rule 'most'": lambda: solve(PATH, 1, "most"),
}


@pytest.mark.parametrize("cause", BAD_CALLS)
def test_errors_name_their_cause(cause):
    with pytest.raises(VaccinateError) as error:
        BAD_CALLS[cause]()
    assert cause in str(error.value)
    assert isinstance(error.value, ValueError)


@pytest.mark.parametrize("call", [budget_curve, minimum_monopoly, lambda graph: solve(graph, 0)])
def test_a_cycle_is_refused_and_listed(call):
    rng = random.Random(1)
    for _ in range(40):
        graph = random_forest(12, rng)
        nx.add_cycle(graph, rng.sample(range(12), rng.choice([1, 3, 5])))
        with pytest.raises(NotAForest) as error:
            call(graph)
        cycle = error.value.cycle
        assert len(set(cycle)) == len(cycle) != 2
        assert nx.is_path(graph, [*cycle, cycle[0]])
        assert f"cycle {cycle[0]} – " in str(error.value)


def test_curves_and_cycles_survive_the_trip_to_another_process():
    curve = budget_curve(PATH, 1, "raise")
    assert pickle.loads(pickle.dumps(curve)).solution(2) == curve.solution(2)
    assert pickle.loads(pickle.dumps(NotAForest("abc"))).cycle == ["a", "b", "c"]


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
@pytest.mark.parametrize("mode", ["immunize", "remove", "raise"])
def test_direction_and_repeats_are_ignored_and_the_input_is_left_alone(kind, mode):
    plain = nx.random_labeled_tree(20, seed=1)
    plain.nodes[3]["threshold"] = -1
    graph = kind()
    graph.add_nodes_from(plain.nodes(data=True))
    edges = list(plain.edges)
    graph.add_edges_from([*(edge[::-1] for edge in reversed(edges)), *edges[:9], *edges[:4]], weight=2)
    before = copy.deepcopy(graph)
    assert solve(graph, 4, mode=mode) == solve(plain, 4, mode=mode)
    assert minimum_monopoly(graph) == minimum_monopoly(plain)
    assert spread(graph, [0, 1]) == spread(plain, [0, 1])
    assert nx.utils.graphs_equal(graph, before)


def test_a_curve_outlasts_changes_to_its_input():
    graph, thresholds = PATH.copy(), ONES.copy()
    curve = budget_curve(graph, thresholds, "remove")
    graph.clear()
    thresholds.clear()
    check_solution(curve.solution(1), PATH, ONES, 1, "remove")


def test_vertices_are_any_hashable_and_numbers_may_come_from_numpy():
    graph = nx.path_graph([(0, 1), "1", 1, frozenset("x"), 2.5])
    solution = solve(graph, np.int64(2), dict.fromkeys(graph, np.int8(1)), "remove", require=iter(["1"]))
    assert solution.vaccinated == {"1", frozenset("x")}
    assert {type(solution.value), *map(type, solution.thresholds.values())} == {int}


SCRIPT = """
import sys
import networkx as nx
import vaccinate

tree = nx.relabel_nodes(nx.random_labeled_tree(60, seed=1), str)
for mode in ("immunize", "remove", "raise"):
    best = vaccinate.solve(tree, 9, "random:3", mode, require={"1", "2", "3"}, forbid={"4", "5"})
    print(sorted(best.vaccinated), sorted(best.monopoly), [*map(sorted, best.pockets)], best.thresholds)
    club = nx.relabel_nodes(nx.karate_club_graph(), str)
    best = vaccinate.solve(club, 3, mode=mode, require={"1", "2"}, forbid={"4", "5"}, allow_cycles=True)
    print(sorted(best.vaccinated), sorted(best.monopoly), [*map(sorted, best.pockets)])
print("loaded:", [name for name in ("networkx", "streamlit", "pyvis", "highspy") if name in sys.modules])
"""


@pytest.fixture(scope="module")
def outputs():
    """What the script prints in two fresh processes that hash strings differently."""
    root = Path(vaccinate.__file__).parents[1]
    return [
        subprocess.check_output(
            [sys.executable, "-c", SCRIPT], cwd=root, env=os.environ | {"PYTHONHASHSEED": seed}, text=True
        )
        for seed in "12"
    ]


def test_every_process_gives_the_same_answer(outputs):
    assert outputs[0] == outputs[1]


def test_the_library_loads_neither_streamlit_nor_pyvis_nor_highs(outputs):
    assert outputs[0].splitlines()[-1] == "loaded: ['networkx']"
