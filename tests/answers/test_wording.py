"""What the page says of an answer, and of the choices that tie with it."""

import random
from collections import Counter
from dataclasses import replace

import networkx as nx
import pytest

from tests.core import naive
from tests.explorer.documents import caught_up, cut_cycles, document_of, random_document, shown
from vaccinate.answers import frames, wording
from vaccinate.answers.analysis import solved
from vaccinate.core.curve import SearchCurve
from vaccinate.core.outcome import Outcome
from vaccinate.explorer.gestures import perform
from vaccinate.explorer.workspace import Workspace

STREET = document_of(nx.path_graph("abcde"), rule="1")
OUTBREAK = replace(STREET, question="outbreak", seeds=frozenset("c"))


@pytest.mark.parametrize(
    ("document", "budget", "headline", "remark"),
    [
        (STREET, 1, "With 1 vaccinated, an attacker needs 1 seed to reach everyone, as with no budget.", None),
        (
            replace(STREET, mode="remove"),
            2,
            "With 2 removed, an attacker needs 3 seeds to reach everyone left, up from 1.",
            None,
        ),
        (
            replace(STREET, mode="remove"),
            5,
            "With 5 removed, an attacker needs 0 seeds to reach everyone left, down from 1.",
            "A smaller",
        ),
        (OUTBREAK, 1, "Vaccinating 1 saves 2: the outbreak reaches 3 of 5, down from 5.", None),
        (
            OUTBREAK,
            3,
            "Vaccinating 2 saves 4: the outbreak reaches 1 of 5, down from 5.",
            "1 of the budget of 3 is not",
        ),
        (
            replace(OUTBREAK, rule="2"),
            1,
            "With no vaccination, the outbreak reaches 1 of 5.",
            "It goes nowhere by itself",
        ),
        (replace(OUTBREAK, seeds=frozenset()), 1, "Place a seed where the outbreak starts.", None),
        (
            replace(OUTBREAK, seeds=frozenset(), overrides={"a": 0}),
            1,
            "Vaccinating 1 saves 5: the outbreak reaches 0 of 5, down from 5.",
            None,
        ),
        (
            replace(OUTBREAK, conditions={"c": "always"}),
            0,
            "With no vaccination, the outbreak reaches 5 of 5.",
            "“Always” is set aside for c",
        ),
    ],
)
def test_headline_and_remarks(document, budget, headline, remark):
    analysis = solved(document)
    *remarks, _ = wording.notes(analysis.answer(budget))
    assert wording.headline(analysis.answer(budget)) == headline
    assert [text[: len(remark or "")] for text in remarks] == ([remark] if remark else [])


def test_a_spanning_forests_answer_is_a_bound_and_spreads_on_the_real_network():
    analysis = solved(cut_cycles(document_of(nx.cycle_graph("abcdef"), rule="1")))
    assert (
        wording.headline(analysis.answer(2))
        == "With 2 vaccinated, an attacker needs at most 2 seeds to reach everyone."
    )
    assert "several times too high" in wording.notes(analysis.answer(2))[0]
    assert list(map(len, analysis.answer(0).outcome.rounds)) == [1, 2, 2, 1]


@pytest.mark.parametrize("mode", ["immunize", "remove", "raise"])
def test_another_comes_to_every_best_choice_once_and_back_retraces_them(mode):
    document, graph, thresholds = random_document(7, random.Random(4), mode)
    workspace = caught_up(Workspace(replace(document, budget=3)))
    ties, analysis, ids = workspace.solved.ties, workspace.solved.analysis, list(graph)
    choices = [+Counter(s) for s in naive.spendings(naive.most_units(graph, thresholds, mode)) if sum(s.values()) == 3]
    best = [s for s in choices if naive.dyn(graph, naive.after(thresholds, s, mode)) == analysis.values[3]]
    walked = []
    for _ in best:
        walked.append({ids[vertex]: units for vertex, units in workspace.answer.outcome.spending.items()})
        assert {ids[place] for place in shown(workspace)["chosen"]} == walked[-1].keys()
        ties.step(1)
    assert len(best) > 1
    assert sorted(sorted(s.items()) for s in walked) == sorted(sorted(s.items()) for s in best)
    assert ties.position == 0
    assert ties.shares == pytest.approx([sum(v in s for s in best) / len(best) for v in graph], abs=1e-4)
    for step in (1, 1, -1):
        ties.step(step)
    assert {ids[vertex]: units for vertex, units in workspace.answer.outcome.spending.items()} == walked[1]


@pytest.mark.parametrize("last", [0, 120, 121, 5000, 499_999])
def test_the_slider_stops_at_every_small_budget_and_at_the_last(last):
    stops = frames.stops(last)
    assert stops[:31] == list(range(min(31, last + 1)))
    assert stops[-1] == last
    assert len(stops) <= frames.MOST_STOPS + 1


@pytest.mark.parametrize(
    ("values", "target", "sentence"),
    [
        ((1, 1, 2, 3, 4, 5), 3, "The smallest budget that forces at least 3 seeds is 3."),
        ((1, 1, 2, 3, 4, 5), 6, "No budget forces at least 6 seeds. The best forces 5 seeds."),
        ((1, 1, None, 3, 4, 5), 3, "Budget 3 forces at least 3 seeds. So may a smaller one that is not proved."),
        ((1, 1, 2, 3, 4, None), 5, "None of the budgets that are proved forces at least 5 seeds."),
    ],
)
def test_the_budget_for_a_target_claims_only_what_is_proved(values, target, sentence):
    analysis = solved(STREET)
    analysis.curve.values = values
    assert wording.budget_for(analysis, target) == sentence


@pytest.mark.parametrize(
    ("mode", "target", "sentence"),
    [
        ("immunize", 2, "The smallest budget that forces at least 2 seeds is 1."),
        ("immunize", 3, "Budget 2 forces at least 3 seeds. So may a smaller one that is not proved."),
        ("immunize", 6, "The smallest budget that forces at least 6 seeds is 5."),
        ("immunize", 7, "No budget forces at least 7 seeds."),
        ("remove", 6, "Budget 5 forces at least 6 seeds. So may a smaller one that is not proved."),
    ],
)
def test_the_budget_for_a_target_heeds_best_finds_and_their_bounds(mode, target, sentence):
    analysis = solved(replace(STREET, mode=mode))
    known = {0: (1, None), 1: (2, 3), 2: (3, 4), 4: (5, None), 5: (6, None)}
    analysis.curve = SearchCurve(
        5, {b: Outcome(analysis.problem, {}, (), value, (), bound) for b, (value, bound) in known.items()}
    )
    assert wording.budget_for(analysis, target) == sentence


def test_a_game_waits_for_a_seed_and_on_a_spanning_forest_speaks_of_the_forest():
    def playing(document, *picks):
        workspace = Workspace(document)
        workspace.select(activity="play")
        for vertex in picks:
            perform(workspace, "pick", vertex)
        return shown(workspace)["headline"]

    assert playing(replace(OUTBREAK, seeds=frozenset())) == "Place a seed where the outbreak starts."
    assert playing(cut_cycles(document_of(nx.cycle_graph("abc"), budget=1)), "a").endswith(
        "the best possible for the forest."
    )
