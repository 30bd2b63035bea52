"""What the page says, under every question, mode and kind of network, against the facts that it states."""

import re
from dataclasses import replace
from itertools import product

import networkx as nx
import pytest

from tests.explorer.documents import cut_cycles, document_of
from vaccinate.answers import wording
from vaccinate.answers.analysis import Answer, solved
from vaccinate.answers.blocks import TextBlock
from vaccinate.answers.questions import QUESTIONS
from vaccinate.core.curve import SearchCurve
from vaccinate.core.outcome import Outcome
from vaccinate.explorer.teaching.games import Attack, Defence

NETWORKS = {
    "tree": document_of(nx.balanced_tree(2, 2)),
    "lone vertex": document_of(nx.empty_graph(1)),
    "self-starting": document_of(nx.path_graph(3), overrides={"2": 0}),
    "conditions": document_of(nx.path_graph(4), conditions={"1": "always", "2": "never"}),
    "cycles": document_of(nx.wheel_graph(5)),
    "spanning forest": cut_cycles(document_of(nx.cycle_graph(4))),
    "arrows": document_of(nx.DiGraph([(1, 0), (1, 2), (2, 3)]), follow_arrows=True),
}


def sentences(answer):
    """All that the Answer, Why and Try it tabs say of an answer."""
    analysis, outcome = answer.analysis, answer.outcome
    said = [wording.headline(answer), *wording.notes(answer), wording.about_curve(analysis)]
    for vertex in (None, *range(len(analysis.names))):
        blocks = analysis.question.explain(answer, outcome, vertex)
        said += [text for block in blocks if isinstance(block, TextBlock) for text in block.paragraphs]
    return [*said, Defence(analysis.problem).verdict(answer).text]


@pytest.mark.parametrize("network", NETWORKS)
@pytest.mark.parametrize("question", QUESTIONS)
def test_nothing_is_said_of_what_is_not_there(network, question):
    for mode, end in product(QUESTIONS[question].mode_notes, (0, -1)):
        analysis = solved(replace(NETWORKS[network], question=question, mode=mode, seeds=frozenset("0")))
        answer = analysis.answer(analysis.budgets[end])
        text, outcome = " ".join(sentences(answer)), answer.outcome
        assert not re.search(r"None|[{}]|\b1 (seeds|pockets|vertices)|\bis 1 pockets|\bare 1 |\.\.|  ", text)
        assert "Perfect" not in text  # nothing has been picked
        assert "band" not in text
        assert ("Each shaded area is a pocket" in text) == bool(outcome.pockets)
        assert bool(re.search(r"Click a (vaccinated|raised) vertex", text)) == bool(
            outcome.spending and analysis.question.given_seeds
        )
        assert ("is vacc" in text and "(T, τ, b)" in text) <= (
            question == "worst-case" and not analysis.problem.has_cycles
        )


def unproved(seeds, value, bound, budget=1):
    """An answer on a wheel whose choice forces from `value` to `seeds` seeds."""
    analysis = solved(document_of(nx.wheel_graph(7)))
    outcome = Outcome(analysis.problem, dict.fromkeys(range(budget), 1), range(seeds), value, [[0]], bound, "search")
    return Answer(analysis.updated(SearchCurve(budget, {budget: outcome}), {}), budget, outcome)


@pytest.mark.parametrize("answer", [(3, 2, 4), (2, 2, 4), (3, 2, 3, 0)], ids=["seeds", "choice", "no budget"])
def test_bounds_that_do_not_meet_are_never_called_exact_or_best(answer):
    answer = unproved(*answer)
    text = " ".join(sentences(answer))
    assert "at least 2 seeds" in wording.headline(answer)
    assert "shaded band" in text
    assert not re.search(r"best|optim|This is exact|no other choice", text)
    assert ("fewer may do" in text) == (len(answer.outcome.seeds) > 2)


def test_the_games_claim_no_more_than_the_bounds():
    answer = unproved(3, 1, 4)
    defence, attack = Defence(answer.analysis.problem), Attack()
    defence.pick(1, answer)
    assert defence.verdict(answer) == (False, "Your choice forces 2 seeds. The best possible is 1 to 4.")
    for seed in (0, 1):
        attack.pick(seed, answer)
    assert attack.verdict(answer).text == "You reached everyone with 2 seeds. Fewer may do, but not fewer than 1."
