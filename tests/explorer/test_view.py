"""The two directions between Python and the viewer, and the table editor."""

import json
import math
from dataclasses import replace
from itertools import product

import networkx as nx
import pandas as pd

from tests.explorer.documents import caught_up, document_of, frames_of, greet, shown
from vaccinate.core.worst_case.tables import Tables
from vaccinate.explorer.document import edits
from vaccinate.explorer.gestures import perform
from vaccinate.explorer.inbox import Inbox
from vaccinate.explorer.presenter import Presenter
from vaccinate.explorer.table_editor import TableEditor, sortable
from vaccinate.explorer.teaching.lessons import LESSONS
from vaccinate.explorer.worker import Worker
from vaccinate.explorer.workspace import Workspace

PATH = document_of(nx.path_graph("abcd"))


def test_resent_gestures_are_applied_once_and_another_servers_never():
    inbox = Inbox(Workspace(PATH))

    def send(numbers, token=inbox.token):
        gestures = [[number, "nudge", "a", 1] for number in numbers]
        inbox.receive({"token": token, "kept": None, "stamps": {}, "rested": False, "gestures": gestures})

    for numbers in ([1], [1, 2, 3], [1, 2], [3, 4], [3, 4]):
        send(numbers)
    send([5], token="before the restart")
    assert (inbox.acknowledged, inbox.workspace.document.overrides) == (4, {"a": 5})


def test_moving_the_budget_fills_no_table_and_resends_no_graph(monkeypatch):
    workspace = Workspace(document_of(nx.random_labeled_tree(200, seed=1)))
    view = Presenter(workspace)
    workspace.update()
    held = view.state({})["stamps"]
    monkeypatch.delattr(Tables, "__init__")
    for budget in (5, 120, 0):
        workspace.set_budget(budget)
        workspace.update()
        parts = view.state(held)["parts"]
        assert list(parts) == ["present"]
        assert len(json.loads(json.dumps(parts))["present"][str(budget)]["chosen"]) == budget
        assert not workspace.jobs.worker.unfinished  # nothing is counted before the slider rests


def test_after_a_pause_the_viewer_holds_every_stop_and_a_move_sends_nothing():
    workspace = Workspace(document_of(nx.random_labeled_tree(200, seed=1)))
    view = Presenter(caught_up(workspace))
    while (state := view.state({}))["poll"]:
        workspace.update()
    assert {budget: len(frame["chosen"]) for budget, frame in frames_of(state).items()} == {
        b: b for b in state["stops"]
    }
    workspace.set_budget(120)
    assert view.state(state["stamps"])["parts"] == {}
    workspace.set_budget(121)
    assert list(view.state(state["stamps"])["parts"]) == ["present"]


def test_the_table_editor_is_replaced_only_when_it_would_hide_the_document():
    workspace, editor = Workspace(PATH), TableEditor()

    def version():
        texts = sortable(list(workspace.document.thresholds().values()))
        return editor.version_for(pd.DataFrame({"threshold": texts}, index=list("abcd")))

    first = version()
    editor.apply(workspace, {1: {"threshold": "3"}})
    assert version() == first
    editor.apply(workspace, {1: {"threshold": "3"}, 2: {"threshold": "x"}, 3: {"threshold": "4"}})
    assert workspace.document.overrides == {"b": 3, "d": 4}
    assert "threshold of c" in workspace.notices.recent[-1]["text"]
    assert version() != first


def test_reading_the_state_starts_no_work_and_changes_nothing(monkeypatch):
    workspace = Workspace(document_of(nx.random_labeled_tree(200, seed=1)))
    workspace.update()
    workspace.jobs.idle = True  # so that the next update would start counting and prefetching
    for method in ("ask", "drop"):
        monkeypatch.delattr(Worker, method)
    presenter = Presenter(workspace)
    assert presenter.state({}) == presenter.state({})


def test_thresholds_as_text_sort_by_size():
    texts = sortable([-1, 0, 2, 10, 100, math.inf])
    assert sorted(texts) == texts
    assert [text.strip() for text in texts] == ["-1", "0", "2", "10", "100", "∞"]


def test_a_large_tree_is_folded_around_its_answer_and_lists_all_of_it():
    workspace = Workspace(document_of(nx.random_labeled_tree(6000, seed=1), mode="remove", budget=6))
    view = Presenter(caught_up(workspace))

    def picture():
        parts = view.state({})["parts"]
        nodes, frame = parts["drawing"]["nodes"], parts["present"][6]
        assert sum(node.get("folded", 1) for node in nodes) == 6000
        assert {nodes[place]["id"] for place in frame["chosen"]} == {key for key, *_ in frame["listing"]["chosen"]}
        assert (len(frame["chosen"]), len(frame["listing"]["seeds"])) == (6, workspace.solved.analysis.values[6])
        return {node["id"]: node for node in nodes}

    first = picture()
    perform(workspace, "unfold", max(first, key=lambda key: first[key].get("folded", 0)))
    assert len(picture()) > len(first)
    perform(workspace, "find", hidden := next(key for key in workspace.document.names if key not in picture()))
    assert hidden in picture()
    workspace.suspend()
    assert workspace.solved is None
    assert hidden in caught_up(workspace).document.names.keys() & picture().keys()


def test_a_hidden_answer_is_in_no_frame_and_undo_does_not_reveal_it():
    workspace = Workspace(replace(PATH, budget=2))
    workspace.edit(edits.rename, "a", "Ada")
    workspace.history.set_hidden(True)
    perform(workspace, "undo")
    for activity, side in product(["explore", "play", "compare", "why"], ["defend", "attack"]):
        workspace.select(activity=activity, side=side)
        state = Presenter(caught_up(workspace)).state({})
        assert [(frame["chosen"], frame["reached"][-1]) for frame in frames_of(state).values()] == [({}, 0)]
        assert not state["parts"]["marks"]


def test_a_lessons_tree_stays_on_other_tabs_unspoilt_until_it_is_solved():
    workspace = Workspace(PATH)
    greet(workspace, lessons=json.dumps({"done": [], "current": LESSONS[2].title}))
    assert shown(workspace)["headline"] == "Click 2 vertices to immunize."
    for name in ("Ben", "Ivo"):
        perform(workspace, "pick", name)
    assert workspace.lessons.attempt.check().right
    assert shown(workspace)["headline"].startswith("With 2 vaccinated")
    assert workspace.document == PATH
