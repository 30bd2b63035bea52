"""The document's edits and their history, without Streamlit."""

import json
import math
import random
import subprocess
import sys
from dataclasses import replace

import networkx as nx
import pytest

from tests.explorer.documents import caught_up, cut_cycles, document_of, frames_of
from vaccinate import VaccinateError
from vaccinate.explorer.document import edits, history
from vaccinate.explorer.document.model import Document
from vaccinate.explorer.document.storage import open_saved, save
from vaccinate.explorer.gestures import perform
from vaccinate.explorer.presenter import Presenter
from vaccinate.explorer.workspace import Workspace

PATH = document_of(nx.path_graph("abcd"), rule="degree")


def test_the_document_and_its_view_need_no_streamlit():
    code = "import sys, vaccinate.explorer.gestures, vaccinate.explorer.presenter; print('streamlit' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"


def test_the_rule_follows_the_degrees_and_an_own_threshold_overrides_it():
    document = edits.set_threshold(edits.add(PATH, "e", 0, 0, parent="b"), "c", "∞")
    assert document.thresholds() == {"a": 1, "b": 3, "c": math.inf, "d": 1, "e": 1}
    assert edits.set_threshold(document, "c", " ").thresholds()["c"] == 2
    assert edits.nudge(document, "c", -1).thresholds()["c"] == 2
    assert edits.nudge(document, "c", 1).thresholds()["c"] == math.inf


def test_deleting_a_vertex_takes_all_about_it_and_moves_no_other():
    document = edits.delete(edits.set_condition(edits.set_threshold(PATH, "b", 5), "b", "always"), "b")
    assert (document.edges, document.overrides, document.conditions) == ((("c", "d"),), {}, {})
    assert document.positions == {vertex: PATH.positions[vertex] for vertex in "acd"}


@pytest.mark.parametrize(
    ("edit", "arguments", "message"),
    [
        (edits.join, "ba", "b and a are already joined"),
        (edits.join, "aa", "a cannot be joined to itself"),
        (edits.join, "az", "no vertex 'z'"),
        (edits.add, ("a", 0, 0), "already a vertex 'a'"),
        (edits.rename, "a ", "name of a cannot be empty"),
        (edits.set_threshold, ("b", "2.5"), "threshold of b must be a whole number"),
        (edits.set_condition, ("b", "maybe"), "always or never, not 'maybe'"),
        (edits.set_rule, ["most"], "Unknown threshold rule 'most'"),
    ],
)
def test_refusals_name_their_cause(edit, arguments, message):
    with pytest.raises(VaccinateError, match=message):
        edit(PATH, *arguments)


def test_a_change_to_the_tree_withdraws_its_caption_and_a_move_does_not():
    workspace = Workspace(document_of(nx.path_graph("abc"), caption="A claim"))
    workspace.edit(edits.move, "a", 5, 5)
    workspace.edit(edits.set_mode, "remove")
    assert workspace.document.caption == "A claim"
    workspace.edit(edits.unjoin, "a", "b")
    assert workspace.document.caption == ""


def test_undo_keeps_the_budget_unless_the_edit_had_lowered_it():
    workspace = Workspace(PATH)
    workspace.edit(edits.rename, "a", "Ada")
    workspace.set_budget(4)
    workspace.edit(edits.delete, "d")
    assert caught_up(workspace).document.budget == 3
    assert workspace.notices.recent[-1]["text"].startswith("Budget lowered from 4 to 3")
    for _ in range(2):
        workspace.history.undo()
        assert caught_up(workspace).document.budget == 4


def test_closing_a_cycle_says_so_once_and_a_spanning_forest_stays_one():
    workspace = Workspace(PATH)
    perform(workspace, "join", "a", "d")
    perform(workspace, "join", "a", "c")
    assert [notice["cycle"] for notice in workspace.notices.recent] == [list("abcd")]
    forest = edits.join(cut_cycles(workspace.document), "b", "d")
    assert nx.is_tree(forest.graph(cut=True))
    assert nx.utils.edges_equal(edits.restore_cut_edges(forest).edges, nx.complete_graph("abcd").edges)


def test_in_a_game_undo_takes_back_picks_and_leaves_the_tree():
    workspace = Workspace(Document())
    workspace.load(replace(PATH, budget=2, mode="raise"))
    workspace.select(activity="play")
    for gesture in [("pick", "a"), ("pick", "b"), *[("undo",)] * 5, ("redo",)]:
        perform(workspace, *gesture)
    assert (workspace.game.picks, workspace.document.names) == ({0: 1}, PATH.names)


def test_tidying_keeps_what_was_drawn_meanwhile():
    workspace = Workspace(PATH)
    perform(workspace, "tidy", "layered", "b")
    perform(workspace, "add", "e", 7, 7, "a")
    positions = caught_up(workspace).document.positions
    assert positions == {**PATH.arranged("layered", "b").positions, "e": (7, 7)}


def test_history_is_bounded_and_a_new_edit_ends_redo():
    steps = history.History(PATH)
    for x in range(history.MOST_STEPS + 50):
        steps.record(edits.move(PATH, "a", x, -1))
    for _ in range(history.MOST_STEPS + 50):
        steps.undo()
    assert steps.present.positions["a"] == (49, -1)
    steps.record(PATH)
    assert not steps.can_redo


@pytest.mark.parametrize("seed", range(8))
def test_any_gestures_leave_a_document_that_can_be_shown_saved_and_undone(seed):
    rng, workspace = random.Random(seed), Workspace(Document())
    view = Presenter(workspace)
    for step in range(120):
        one, other = (rng.choice([*workspace.document.names, "gone"]) for _ in range(2))
        workspace.select(activity=rng.choice(["explore", "play", "compare", "why"]))
        workspace.select(side=rng.choice(["defend", "attack"]))
        gestures = [("add", str(step), step, 0, rng.choice([one, one, None]))] * 3 + [
            *[(kind, one, other) for kind in ("join", "unjoin", "rename")],
            *[(kind, one) for kind in ("delete", "select", "pick", "find")],
            ("threshold", one, rng.choice(["-1", "0", "3", "inf", "", "x"])),
            ("condition", one, rng.choice(["always", "never", ""])),
            ("mode", rng.choice(["immunize", "remove", "raise"])),
            ("seed", one, rng.random() < 0.7),
            ("question", "outbreak" if rng.random() < 0.4 else "worst-case"),
            (
                "direct",
                *rng.choice([*workspace.document.edges, (one, other)])[:: rng.choice([1, -1])],
                rng.random() < 0.7,
            ),
            ("budget", rng.randrange(8)),
            (rng.choice(["undo", "redo"]),),
        ]
        with workspace.notices.catching():
            perform(workspace, *rng.choice(gestures))
        if step % 40 == 39:
            workspace.edit(rng.choice([cut_cycles, edits.restore_cut_edges]))
        workspace.update()
        frames, document = frames_of(json.loads(json.dumps(view.state({})))), workspace.document
        assert frames[str(document.budget)]["headline"]
        assert open_saved(save(document)) == document
        assert document.one_way <= {*document.edges, *document.cut_edges}
    while workspace.history.can_undo:
        workspace.history.undo()
    workspace.jobs.worker.suspend()
    assert not workspace.document.names
