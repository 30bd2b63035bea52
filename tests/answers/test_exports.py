"""The tables and the page that can be taken away."""

import networkx as nx

from tests.explorer.documents import caught_up, document_of
from vaccinate.answers import exports, frames, wording
from vaccinate.answers.analysis import solved
from vaccinate.answers.page import budgets_held
from vaccinate.answers.page import page as saved_page
from vaccinate.core.curve import SearchCurve
from vaccinate.core.outcome import Outcome
from vaccinate.explorer.workspace import Workspace


def lines(data):
    return data.decode("utf-8-sig").split()


def test_the_tables_as_csv():
    workspace = caught_up(Workspace(document_of(nx.path_graph("abc"), rule="1", mode="remove", budget=1)))
    assert lines(exports.curve_csv(workspace.solved.analysis)) == ["budget,value", "0,1", "1,2", "2,1", "3,0"]
    assert lines(exports.vertices_csv(workspace.document, workspace.answer, workspace.solved.ties.shares)) == [
        "id,name,degree,threshold,own,role,round,choose,share",
        "a,a,1,1,False,seed,0,,0.0",
        "b,b,2,1,False,removed,,,1.0",
        "c,c,1,1,False,seed,0,,0.0",
    ]


def test_an_outbreaks_table_tells_the_saved_from_those_never_at_risk():
    document = document_of(
        nx.path_graph("abcd"), overrides={"d": 2}, question="outbreak", seeds=frozenset("a"), budget=1
    )
    columns = exports.vertex_columns(document, solved(document).answer(1))
    assert (columns["role"], columns["seed"]) == (
        ["seed", "vaccinated", "saved", "not at risk"],
        [True, False, False, False],
    )


def test_the_plan_follows_the_arrows_and_marks_every_vertex():
    chain = nx.path_graph("abcde", nx.DiGraph)
    chain.add_edge("b", "f")
    document = document_of(chain, rule="1", question="outbreak", seeds=frozenset("b"), follow_arrows=True)
    assert exports.plan_csv(document, solved(document).answer(1)).decode("utf-8-sig").splitlines() == [
        "id,name,role,round,round_unvaccinated",
        "a,a,not at risk,,",
        "b,b,seed,0,0",
        "c,c,vaccinated,,1",
        "d,d,saved,,2",
        "e,e,saved,,3",
        "f,f,reached,1,1",
    ]


def test_a_best_find_is_nowhere_given_as_the_optimum():
    analysis = solved(document_of(nx.cycle_graph("abcd")))
    find = Outcome(analysis.problem, {0: 1, 1: 1}, [0, 1], 2, bound=3)
    analysis.curve = SearchCurve(2, {0: analysis.curve.outcome(0), 2: find})
    assert lines(exports.curve_csv(analysis)) == ["budget,value,best_found,bound", "0,1,,", "1,,,", "2,,2,3"]
    chart = frames.curve_chart(analysis)
    assert chart["series"] == [{"name": "Optimal", "values": [1, None, None], "bounds": [(1, 1), None, (2, 3)]}]
    assert (
        wording.headline(analysis.answer(2))
        == "With 2 vaccinated, an attacker needs at least 2 seeds; no choice forces more than 3."
    )
    assert "Not exact: this choice forces 2 seeds, and another may force more." in wording.notes(analysis.answer(2))


def test_a_file_that_cannot_be_written_gives_its_reason_and_the_others_are_written():
    files = exports.network_files(document_of(nx.path_graph(["a", "b\x07"])))
    assert isinstance(files["CSV"], bytes)
    assert "control character" in files["GraphML"]


def test_the_page_holds_every_budget_of_a_few_hundred_vertices_and_states_its_range_beyond():
    small, large = document_of(nx.path_graph(500)), document_of(nx.path_graph(6000), budget=7)
    assert budgets_held(small, solved(small).answer(0)) == "every budget"
    page = saved_page(large, solved(large).answer(7))
    assert list(page["frames"]) == list(range(1, 13))
    assert page["about"][-1] == "This page holds budgets 1 to 12."
    assert all(len(frame["listing"]["chosen"]) == budget for budget, frame in page["frames"].items())
