"""`view` takes what `solve` and `contain` take, and its page holds their answers."""

import html
import re
from copy import deepcopy

import networkx as nx
import pytest

import vaccinate
from vaccinate import NotAForest, VaccinateError
from vaccinate.drawing.standalone import page_content

TREE = nx.random_labeled_tree(9, seed=4)
WHEEL = nx.wheel_graph(7)


def page_of(view):
    return html.unescape(re.fullmatch(r'<iframe [^>]*srcdoc="([^"]*)"></iframe>', view._repr_html_())[1])


def held(view):
    return page_content(page_of(view).encode())


def names(view):
    return [node["name"] for node in held(view)["drawing"]["nodes"]]


@pytest.mark.parametrize(
    ("graph", "arguments"),
    [
        (TREE, {}),
        (TREE, {"mode": "remove", "thresholds": 1}),
        (TREE, {"mode": "raise", "cap": "degree", "thresholds": {vertex: vertex % 2 for vertex in TREE}}),
        (TREE, {"require": [3], "forbid": [0, 1], "thresholds": "random:5"}),
        (nx.MultiDiGraph([(1, 2), (2, 1), (2, 3), (2, 3), (4, 3)]), {"thresholds": "degree"}),
        (WHEEL, {"allow_cycles": True}),
    ],
)
def test_it_holds_the_worst_case_at_every_budget(graph, arguments):
    page = held(vaccinate.view(graph, 2, **arguments))
    values = vaccinate.budget_curve(graph, **arguments).values
    seeds = {budget: frame["round"].count(0) for budget, frame in page["frames"].items()}
    assert page["budget"] == 2
    assert {b: count for b, count in seeds.items() if values[b] is not None} == {
        budget: value for budget, value in enumerate(values) if value is not None
    }


@pytest.mark.parametrize("graph", [TREE, WHEEL], ids=["tree", "cycles"])
@pytest.mark.parametrize("mode", ["immunize", "remove", "raise"])
def test_it_holds_a_known_outbreak_on_any_graph(graph, mode):
    arguments = {"thresholds": 1, "mode": mode, "forbid": [2]}
    frames = held(vaccinate.view(graph, 1, seeds=[1], **arguments))["frames"]
    for budget in range(4):
        assert frames[budget]["reached"][-1] == vaccinate.contain(graph, [1], budget, **arguments).value


@pytest.mark.parametrize("mode", ["immunize", "raise"])
def test_it_follows_arrows_only_when_asked_and_the_worst_case_never(mode):
    graph = nx.MultiDiGraph([(0, 1), (1, 2), (1, 2), (2, 3), (3, 2), (4, 0), (5, 4)])
    for directed in (False, True):
        page = held(vaccinate.view(graph, 0, 1, mode, seeds=[1], directed=directed))
        values = vaccinate.containment_curve(graph, [1], 1, mode, directed=directed).values
        assert [page["frames"][budget]["reached"][-1] for budget in range(len(values))] == list(values)
        assert [bool(edge.get("arrows")) for edge in page["drawing"]["edges"]].count(True) == 4 * directed
    with pytest.raises(VaccinateError, match="no direction"):
        vaccinate.view(graph, directed=True)


def test_an_outbreaks_budget_is_a_ceiling():
    assert held(vaccinate.view(TREE, 100, seeds=[0]))["budget"] == len(TREE) - 1


def test_a_choice_that_is_not_proved_says_so():
    page = held(vaccinate.view(nx.karate_club_graph(), 4, 1, seeds=[0], time_limit=0))
    assert "not proved" in page["frames"][4]["notes"][0]


def test_any_hashable_is_a_vertex_and_conditions_find_it():
    vertices = [1, "1", "1 (2)", (1, 2), "", frozenset(), "\ud800"]
    view = vaccinate.view(nx.path_graph(vertices), 1, seeds=iter([(1, 2)]), require=iter(["1"]))
    frame = held(view)["frames"][1]
    assert names(view) == ["1", "1 (3)", "1 (2)", "(1, 2)", "''", "frozenset()", "\\ud800"]
    assert (list(frame["chosen"]), frame["round"].index(0)) == ([1], 3)


def test_labels_and_title_stay_text_and_the_graph_is_not_changed():
    graph, markup = nx.path_graph(2), '"></iframe></script><b>&amp;'
    graph.nodes[0].update(label=markup, seed=True)
    before, view = deepcopy(graph), vaccinate.view(graph, title=markup)
    assert names(view) == [markup, "1"]
    assert held(view)["drawing"]["title"] == markup
    assert "<b>&amp;" not in page_of(view)
    assert nx.utils.graphs_equal(graph, before)


@pytest.mark.parametrize(
    "wrong",
    [
        {"graph": [(1, 2)]},
        {"graph": WHEEL},
        {"budget": -1},
        {"budget": 1.5},
        {"budget": 10},
        {"mode": "cure"},
        {"cap": "degree"},
        {"thresholds": "most"},
        {"require": ["nobody"]},
        {"require": [0, 1, 2]},
        {"require": [0], "forbid": [0]},
        {"time_limit": "soon"},
        {"time_limit": -1},
    ],
)
def test_it_refuses_what_solve_refuses_in_the_same_words(wrong):
    arguments = {"graph": TREE, "budget": 2} | wrong
    with pytest.raises(VaccinateError) as expected:
        vaccinate.solve(**arguments)
    with pytest.raises(expected.type, match=re.escape(str(expected.value))):
        vaccinate.view(**arguments)
    assert (expected.type is NotAForest) == (arguments["graph"] is WHEEL)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"graph": nx.Graph()}, "no vertices"),
        ({"graph": TREE, "seeds": []}, "seeds is empty"),
        ({"graph": TREE, "seeds": ["nobody"]}, "nobody"),
    ],
)
def test_with_nothing_to_show_it_names_the_cause(arguments, cause):
    with pytest.raises(VaccinateError, match=cause):
        vaccinate.view(**arguments)


def test_save_writes_the_page_that_a_notebook_shows(tmp_path):
    view = vaccinate.view(TREE, 2)
    view.save(tmp_path / "tree.html")
    assert (tmp_path / "tree.html").read_bytes().decode() == page_of(view)
    with pytest.raises(VaccinateError, match=r"Cannot write .*missing"):
        view.save(tmp_path / "missing/tree.html")
