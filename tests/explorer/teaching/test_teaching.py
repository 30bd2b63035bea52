"""What the games, the comparison, the explanation and the lessons say, against the definitions."""

import random
import re
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest

from tests.core import naive
from tests.core.cases import VARIANTS
from tests.explorer.documents import document_of, random_document
from vaccinate import VaccinateError
from vaccinate.answers.analysis import solved
from vaccinate.answers.blocks import TableBlock
from vaccinate.answers.comparison import RANDOM, Comparison
from vaccinate.explorer.teaching.games import Attack, Defence
from vaccinate.explorer.teaching.lessons import LESSONS, LessonAttempt


@pytest.mark.parametrize(("mode", "cap"), VARIANTS)
def test_the_defender_is_perfect_with_exactly_the_optimal_choices(mode, cap):
    document, graph, thresholds = random_document(5, random.Random(3), mode, cap)
    analysis, best = solved(document), naive.curve(graph, thresholds, mode, cap=cap)
    for spending in naive.spendings(naive.most_units(graph, thresholds, mode, cap)):
        game, budget = Defence(analysis.problem), sum(spending.values())
        for vertex, units in spending.items():
            for _ in range(units):
                game.pick(analysis.problem.forest.index[vertex], analysis.answer(budget))
        is_best = naive.dyn(graph, naive.after(thresholds, spending, mode)) == best[budget]
        assert game.verdict(analysis.answer(budget)).right == (is_best and budget > 0)


def test_the_defender_keeps_to_the_conditions_and_the_budget():
    answer = solved(document_of(nx.path_graph("abcd"), conditions={"a": "always", "b": "never"})).answer(2)
    game = Defence(answer.analysis.problem)
    game.pick(2, answer)
    for vertex, message in [(0, "a is marked “always”"), (1, "b is marked “never”"), (3, "budget is spent")]:
        with pytest.raises(VaccinateError, match=message):
            game.pick(vertex, answer)
    assert game.picks == {0: 1, 2: 1}


@pytest.mark.parametrize("mode", ["immunize", "remove", "raise"])
def test_the_attacker_is_perfect_with_exactly_the_minimum_monopolies(mode):
    document, graph, _ = random_document(7, random.Random(5), mode)
    analysis = solved(document)
    after = {v: tau for v, tau in zip(graph, analysis.answer(1).outcome.thresholds, strict=True) if tau is not None}
    rest = naive.remaining(graph, after)
    for seeds in (seeds for size in range(len(rest) + 1) for seeds in combinations(rest, size)):
        game = Attack()
        for seed in seeds:
            game.pick(analysis.problem.forest.index[seed], analysis.answer(1))
        perfect = naive.hull(rest, seeds, after) == set(rest) and len(seeds) == naive.dyn(graph, after)
        assert game.verdict(analysis.answer(1)).right == perfect


@pytest.mark.parametrize("mode", ["immunize", "remove", "raise"])
@pytest.mark.parametrize("question", ["worst-case", "outbreak"])
@pytest.mark.parametrize("graph", [nx.random_labeled_tree(8, seed=2), nx.wheel_graph(5)], ids=["tree", "network"])
def test_compared_scores_are_what_each_strategys_choice_does(mode, question, graph):
    graph, outbreak = nx.relabel_nodes(graph, str), question == "outbreak"
    conditions = {"0": "always", "1": "never"}
    document = document_of(graph, mode=mode, conditions=conditions, question=question, seeds=frozenset("2"), rule="1")
    analysis = solved(document, seconds=120)
    comparison = Comparison(analysis)
    for budget in analysis.problem.budgets[: comparison.max_budget]:
        low, high = comparison.span(RANDOM, budget)
        assert low <= comparison.curve(RANDOM)[budget] <= high
        assert analysis.values[budget] <= low if outbreak else high <= analysis.values[budget]
        for strategy in comparison.values:
            spending = {str(vertex): n for vertex, n in comparison.spending(strategy, budget).items()}
            assert ("0" in spending, "1" in spending) == (True, False)
            assert sum(spending.values()) <= budget if outbreak else sum(spending.values()) == budget
            after = naive.after(document.thresholds(), spending, analysis.problem.mode)
            value = len(naive.hull(graph, "2", after)) if outbreak else naive.dyn(graph, after)
            assert comparison.values[strategy][budget] == (value, value)


def test_against_an_outbreak_the_defender_need_not_spend_all():
    answer = solved(document_of(nx.path_graph("abcd"), question="outbreak", seeds=frozenset("a"))).answer(2)
    game = Defence(answer.analysis.problem)
    with pytest.raises(VaccinateError, match="a is a seed"):
        game.pick(0, answer)
    game.pick(2, answer)
    assert game.verdict(answer) == (False, "Click 1 more vertex to immunize.")
    game.steps.undo()
    game.pick(1, answer)
    assert game.verdict(answer) == (True, "Perfect: your choice lets it reach 1, the best possible.")


def by_definition(graph, thresholds, mode, top, budget):
    """The paper's values for a subtree: the best choice, with the top vertex's threshold lowered by j."""
    choices = [s for s in naive.spendings(naive.most_units(graph, thresholds, mode)) if sum(s.values()) == budget]
    afters = [naive.after(thresholds, spending, mode) for spending in choices]
    gone = [naive.dyn(graph, after) for after in afters if top not in after]
    stays = [[naive.dyn(graph, after | {top: after[top] - j}) for after in afters if top in after] for j in (0, 1)]
    return [max(values, default="−∞") for values in ([gone, *stays] if mode == "remove" else stays)]


@pytest.mark.parametrize("mode", ["immunize", "remove"])
@pytest.mark.parametrize("seed", range(4))
def test_the_values_shown_for_a_vertex_meet_their_definitions(mode, seed):
    document, graph, thresholds = random_document(7, random.Random(seed), mode)
    analysis = solved(document)
    forest = analysis.problem.forest

    def expected(top, budget):
        members = forest.named(forest.subtree(forest.index[top]))
        return by_definition(graph.subgraph(members), {v: thresholds[v] for v in members}, mode, top, budget)

    answer = analysis.answer(3)
    for vertex in graph:
        blocks = analysis.question.explain(answer, answer.outcome, forest.index[vertex])
        own, *split = (block for block in blocks if isinstance(block, TableBlock))
        for budget, *values in list(zip(*own.rows, strict=True))[1:]:
            assert values == expected(vertex, budget)
        children = split[0].rows[1:] if split else []
        assert len(children) == len(forest.children[forest.index[vertex]])
        assert all(values == expected(child, share) for child, share, *values in children)
        spent = answer.outcome.spending.get(forest.index[vertex], 0) + sum(share for _, share, *_ in children)
        assert [own.rows[0][column] for column in own.marked_columns] == [spent]


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.title)
def test_every_number_in_a_lesson_is_computed(lesson):
    for text in (lesson.text, lesson.task, lesson.hint, lesson.moral):
        assert not re.search("[0-9]", text)
        assert "{" not in LessonAttempt(lesson).filled(text)


def test_the_lessons_trees_bear_out_their_texts():
    single, pockets, hubs, removing, adding, _, tied, known, arrows, triangle = map(LessonAttempt, LESSONS)
    graph, thresholds = single.document.graph(), single.document.thresholds()
    assert [seed for seed in graph if naive.hull(graph, [seed], thresholds) == set(graph)] == ["Gus"]
    assert pockets.analysis.values[0] > 1
    wasted, without, best = map(int, hubs.filled("{hubs_value} {unvaccinated} {value}").split())
    assert wasted == without < best
    peak, values = removing.analysis.best_budget, removing.analysis.values
    assert values[peak - 1] < values[peak] == max(values) > values[removing.lesson.budget]
    _, (_, *left), (_, *right) = adding.table()
    assert adding.check(1 + max(map(sum, zip(left, reversed(right), strict=True)))).right
    _, (_, _, immunizing), (_, _, removals) = tied.table()
    assert int(immunizing.split()[0]) > 30
    assert removals == "1 of 66"
    ring = nx.node_boundary(known.document.graph(), known.document.seeds)
    index = known.analysis.problem.network.index
    assert all(known.analysis.score({index[vertex]: 1}).value > known.analysis.values[1] for vertex in ring)
    directed = arrows.document.full_graph()
    assert arrows.filled("{undirected}") in nx.ancestors(directed, "Gus")
    assert arrows.filled("{value}") == str(len(nx.descendants(directed.subgraph(set(directed) - {"Hana"}), "Gus")) + 1)
    assert triangle.filled("{pockets} {value}") == "1 2"


def test_always_is_set_aside_where_a_threshold_cannot_rise():
    document = document_of(nx.path_graph("abc"), overrides={"a": 2}, conditions={"a": "always"})
    assert solved(document).budgets.start == 1
    raised = solved(replace(document, mode="raise"))
    assert (raised.ignored, raised.budgets.start) == ("a", 0)
