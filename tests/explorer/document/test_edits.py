"""The document's edits and their history, without Streamlit."""

import math
import random
import subprocess
import sys

import networkx as nx
import pytest

from tests.explorer.documents import document_of
from vaccinate import VaccinateError
from vaccinate.explorer.document import edits, history
from vaccinate.explorer.document.storage import open_saved, save
from vaccinate.explorer.document.value import Document
from vaccinate.explorer.gestures import perform
from vaccinate.explorer.view import View
from vaccinate.explorer.workspace import Workspace

PATH = document_of(nx.path_graph("abcd"), rule="degree")


def test_the_document_and_its_view_need_no_streamlit():
    code = "import sys, vaccinate.explorer.gestures, vaccinate.explorer.view; print('streamlit' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"


def test_the_rule_follows_the_degrees_and_an_own_threshold_overrides_it():
    document = edits.set_threshold(edits.add(PATH, "e", 0, 0, parent="b"), "c", "∞")
    assert document.thresholds() == {"a": 1, "b": 3, "c": math.inf, "d": 1, "e": 1}
    assert edits.set_threshold(document, "c", " ").thresholds()["c"] == 2
    assert edits.nudge(document, "c", -1).thresholds()["c"] == 2
    assert edits.nudge(document, "c", 1).thresholds()["c"] == math.inf


def test_deleting_a_vertex_takes_all_about_it_and_moves_no_other():
    document = edits.delete(edits.set_condition(edits.set_threshold(PATH, "b", 5), "b", "always"), "b")
    assert (document.edges, document.own, document.conditions) == ((("c", "d"),), {}, {})
    assert document.positions == {vertex: PATH.positions[vertex] for vertex in "acd"}


@pytest.mark.parametrize(
    ("edit", "arguments", "message"),
    [
        (edits.join, "ad", "close the cycle a – b – c – d – a"),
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
    assert workspace.pictured()[0].budget == 3
    assert workspace.notices[-1]["text"].startswith("Budget lowered from 4 to 3")
    for _ in range(2):
        workspace.history.undo()
        assert workspace.pictured()[0].budget == 4


def test_history_is_bounded_and_a_new_edit_ends_redo():
    steps = history.History(PATH)
    for x in range(history.MOST_STEPS + 50):
        steps.record(edits.move(PATH, "a", x, -1))
    for _ in range(history.MOST_STEPS + 50):
        steps.undo()
    assert steps.document.positions["a"] == (49, -1)
    steps.record(PATH)
    assert not steps.can_redo


@pytest.mark.parametrize("seed", range(8))
def test_any_gestures_leave_a_forest_that_can_be_shown_saved_and_undone(seed):
    rng, workspace = random.Random(seed), Workspace(Document())
    view = View(workspace)
    for step in range(120):
        one, other = (rng.choice([*workspace.document.names, "gone"]) for _ in range(2))
        workspace.activity = rng.choice(["explore", "defend", "attack", "compare", "why"])
        gestures = [("add", str(step), step, 0, rng.choice([one, one, None]))] * 3 + [
            *[(kind, one, other) for kind in ("join", "unjoin", "rename")],
            *[(kind, one) for kind in ("delete", "select", "pick", "find")],
            ("threshold", one, rng.choice(["-1", "0", "3", "inf", "", "x"])),
            ("condition", one, rng.choice(["always", "never", ""])),
            ("mode", rng.choice(["immunize", "remove", "raise"])),
            ("tidy", rng.choice(["layered", "radial"]), one),
            ("budget", rng.randrange(8)),
            (rng.choice(["undo", "redo"]),),
        ]
        with workspace.refusals():
            perform(workspace, *rng.choice(gestures))
        message, document = view.message({}), workspace.document
        assert not nx.cycle_basis(document.graph())
        assert message["parts"]["frames"][document.budget]["headline"]
        assert open_saved(save(document)) == document
    while workspace.history.can_undo:
        workspace.history.undo()
    assert not workspace.document.names
