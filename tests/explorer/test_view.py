"""The two directions between Python and the viewer, and the table editor."""

import json
import math

import networkx as nx
import pandas as pd

from tests.explorer.documents import document_of
from vaccinate.core.worst_case.tables import Tables
from vaccinate.explorer.answers import exports
from vaccinate.explorer.document.sheet import sortable
from vaccinate.explorer.gestures import Inbox
from vaccinate.explorer.view import View
from vaccinate.explorer.workspace import Workspace

PATH = document_of(nx.path_graph("abcd"))


def test_resent_gestures_are_applied_once_and_another_servers_never():
    inbox = Inbox(Workspace(PATH))

    def send(numbers, token=inbox.token):
        inbox.receive({"token": token, "copy": None, "stamps": {}, "gestures": [[n, "nudge", "a", 1] for n in numbers]})

    for numbers in ([1], [1, 2, 3], [1, 2], [3, 4], [3, 4]):
        send(numbers)
    send([5], token="before the restart")
    assert (inbox.acknowledged, inbox.workspace.document.own) == (4, {"a": 5})


def test_moving_the_budget_fills_no_table_and_resends_no_graph(monkeypatch):
    workspace = Workspace(document_of(nx.random_labeled_tree(200, seed=1)))
    view = View(workspace)
    held = view.message({})["stamps"]
    monkeypatch.delattr(Tables, "__init__")
    for budget in (5, 120, 0):
        workspace.set_budget(budget)
        parts = view.message(held)["parts"]
        assert list(parts) == ["frames"]
        assert len(json.loads(json.dumps(parts))["frames"][str(budget)]["chosen"]) == budget


def test_the_table_editor_is_replaced_only_when_it_would_hide_the_document():
    workspace = Workspace(PATH)

    def version():
        texts = sortable(list(workspace.document.thresholds().values()))
        return workspace.sheet.version_for(pd.DataFrame({"threshold": texts}, index=list("abcd")))

    first = version()
    workspace.edit_cells({1: {"threshold": "3"}})
    assert version() == first
    workspace.edit_cells({1: {"threshold": "3"}, 2: {"threshold": "x"}, 3: {"threshold": "4"}})
    assert workspace.document.own == {"b": 3, "d": 4}
    assert "threshold of c" in workspace.notices[-1]["text"]
    assert version() != first


def test_thresholds_as_text_sort_by_size():
    texts = sortable([-1, 0, 2, 10, 100, math.inf])
    assert sorted(texts) == texts
    assert [text.strip() for text in texts] == ["-1", "0", "2", "10", "100", "∞"]


def test_the_tables_as_csv():
    workspace = Workspace(document_of(nx.path_graph("abc"), rule="1", mode="remove", budget=1))
    document, analysis = workspace.pictured()
    assert exports.curve_csv(analysis).decode("utf-8-sig").split() == ["budget,value", "0,1", "1,2", "2,1", "3,0"]
    assert exports.vertices_csv(document, analysis).decode("utf-8-sig").split() == [
        "id,name,degree,threshold,own,role,round,choose",
        "a,a,1,1,False,seed,0,",
        "b,b,2,1,False,removed,,",
        "c,c,1,1,False,seed,0,",
    ]


def test_the_page_holds_every_budget_of_a_few_hundred_vertices_and_states_its_range_beyond():
    assert exports.page_range(*Workspace(document_of(nx.path_graph(500))).pictured()) == "every budget"
    large = Workspace(document_of(nx.path_graph(3000), budget=80)).pictured()
    assert b"This page holds budgets 30 to 129." in exports.page(*large)
