"""What Python gives the browser to tell what a change did, to compare the modes, and to list recent work."""

from dataclasses import replace

import networkx as nx
import pytest

import vaccinate
from tests.explorer.documents import caught_up, cut_cycles, document_of, greet, shown
from vaccinate.answers import frames
from vaccinate.answers.analysis import Answer, solved
from vaccinate.core.outcome import Outcome
from vaccinate.explorer.document import edits
from vaccinate.explorer.document.recent import summary
from vaccinate.explorer.document.samples import SAMPLES, first_sample, sample
from vaccinate.explorer.document.storage import pack, unpack
from vaccinate.explorer.gestures import perform
from vaccinate.explorer.presenter import Presenter
from vaccinate.explorer.teaching.lessons import LESSONS
from vaccinate.explorer.workspace import Workspace

PATH = document_of(nx.path_graph("abcde"), budget=1, rule="1")
RING = document_of(nx.cycle_graph("abcd"), rule="1")


@pytest.mark.parametrize(
    ("document", "amount", "unit"),
    [
        (replace(PATH, budget=0), "1", "seed"),
        (replace(PATH, mode="remove"), "2", "seeds"),
        (replace(PATH, question="outbreak", seeds=frozenset("c")), "3", "reached"),
        (cut_cycles(RING), "at most 1", "seed"),
    ],
)
def test_an_answers_frame_gives_its_value_in_the_questions_words(document, amount, unit):
    assert shown(Workspace(document))["optimum"] == {"amount": amount, "unit": unit}


def test_bounds_that_do_not_meet_are_given_as_a_range():
    analysis = solved(RING)
    found = Outcome(analysis.problem, {0: 1, 1: 1}, [0, 1], 2, bound=3)
    assert frames.of_answer(Answer(analysis, 2, found)).optimum == {"amount": "2 to 3", "unit": "seeds"}


def version_after(action):
    workspace = Workspace(first_sample())
    presenter = Presenter(caught_up(workspace))
    before = presenter.state({})["version"]
    action(workspace)
    caught_up(workspace)
    return before, presenter.state({})["version"]


@pytest.mark.parametrize(
    ("action", "changed"),
    [
        (lambda workspace: workspace.set_budget(5), set()),
        (lambda workspace: perform(workspace, "move", "Ada", 1, 2), set()),
        (lambda workspace: perform(workspace, "nudge", "Ada", 1), {"revision"}),
        (lambda workspace: perform(workspace, "mode", "remove"), {"subject", "revision"}),
        (lambda workspace: workspace.load(edits.nudge(first_sample(), "Ada", 1)), {"subject", "revision"}),
    ],
    ids=["budget", "move", "threshold", "mode", "the same sample anew"],
)
def test_only_answers_to_one_question_on_one_document_are_compared(action, changed):
    before, after = version_after(action)
    assert {name for name in before if before[name] != after[name]} == changed


@pytest.mark.parametrize(
    "action",
    [
        lambda workspace: workspace.history.set_hidden(True),
        lambda workspace: workspace.select(activity="play"),
        lambda workspace: workspace.lessons.start(LESSONS[0]),
        lambda workspace: perform(workspace, "question", "outbreak"),
    ],
    ids=["hidden", "game", "lesson", "no seed yet"],
)
def test_nothing_is_compared_unless_the_answer_is_shown(action):
    assert version_after(action)[1] is None


def test_the_other_modes_are_the_librarys_curves_and_follow_an_edit():
    workspace = Workspace(first_sample())
    perform(workspace, "all modes", True)
    caught_up(workspace)
    perform(workspace, "threshold", "Lea", "1")
    analysis, graph = caught_up(workspace).solved.analysis, workspace.document.full_graph()
    chart = frames.curve_chart(analysis, workspace.jobs.other_modes.result)
    assert [series["name"] for series in chart["series"]] == ["Immunize", "Remove", "Raise"]
    for series in chart["series"]:
        mode = series["name"].lower()
        assert series["values"] == [vaccinate.solve(graph, budget, mode=mode).value for budget in range(len(graph) + 1)]
    workspace.history.set_hidden(True)
    assert caught_up(workspace).jobs.other_modes is None


@pytest.mark.parametrize("title", list(SAMPLES)[:4])
def test_a_sample_is_work_only_once_it_is_edited(title):
    looked_at = unpack(pack(replace(sample(title), mode="raise", budget=1)))
    assert not summary(looked_at)["isWork"]
    assert summary(edits.nudge(looked_at, next(iter(looked_at.names)), 1))["isWork"]


def test_a_restored_copy_is_reported_even_if_a_link_replaces_it_at_once():
    workspace = Workspace(first_sample())
    inbox = greet(workspace, "damaged", f'{{"document": "{pack(PATH)}", "budget": 1}}')
    perform(workspace, "link", pack(RING))
    assert (inbox.restored["number"], inbox.restored["summary"]["size"]) == (1, "5 vertices, 4 edges")
