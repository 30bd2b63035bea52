"""The steps of the dynamic program, against exhaustive search on each subtree."""

import random
from collections import Counter
from dataclasses import replace
from itertools import product

import networkx as nx
import pytest

from tests.core import cases, naive
from tests.explorer.documents import document_of, random_document
from vaccinate.answers.analysis import Answer, solved
from vaccinate.answers.steps.splits import ALONE, HELPED, MOST_SPLITS, REMOVED, SAMPLED_SPLITS
from vaccinate.answers.steps.trace import MOST_VERTICES


def trace_of(document, budget):
    answer = solved(document, budget).answer(budget)
    return answer.analysis.question.trace(answer)


class Case:
    """A random forest with conditions, and every allowed way to spend a budget in each of its subtrees."""

    def __init__(self, seed, mode, cap):
        rng = random.Random(seed)
        document, self.graph, self.thresholds = random_document(rng.randint(1, 7), rng, mode, cap)
        self.conditions = cases.random_conditions(self.graph, self.thresholds, mode, cap, rng) if seed % 2 else {}
        marks = {
            v: word for key, word in [("require", "always"), ("forbid", "never")] for v in self.conditions.get(key, ())
        }
        self.analysis, self.mode = solved(replace(document, conditions=marks)), mode
        self.forest, self.budget = self.analysis.problem.forest, rng.choice(self.analysis.budgets)
        self.most = naive.most_units(self.graph, self.thresholds, mode, cap)
        self.trace = self.analysis.question.trace(self.analysis.answer(self.budget))

    def members(self, top):
        return [self.forest.vertices[vertex] for vertex in self.forest.subtree(top)]

    def spendings(self, members, budget):
        every = naive.spendings({vertex: self.most[vertex] for vertex in members}, **self.conditions)
        return [spending for spending in every if sum(spending.values()) == budget]

    def seeds(self, spending, top=None, help=0):
        after = naive.after({vertex: self.thresholds[vertex] for vertex in spending}, spending, self.mode)
        return naive.dyn(self.graph, after | ({top: after[top] - help} if top in after else {}))

    def cell(self, vertex, budget, row):
        top, *_ = members = self.members(vertex)
        fitting = [s for s in self.spendings(members, budget) if (self.mode == "remove" and s[top]) == (row == REMOVED)]
        return max((self.seeds(spending, top, row == HELPED) for spending in fitting), default=None)

    def splits(self, vertex, budget, removed):
        """By split, the most seeds that the choices with that split force, alone and helped."""
        top, *_ = members = self.members(vertex)
        best = {}
        for spending in self.spendings(members, budget):
            if (self.mode == "remove" and spending[top]) == removed:
                below = map(self.members, self.forest.children[vertex])
                shares = [(sum(map(spending.get, part)), self.mode == "remove" and spending[part[0]]) for part in below]
                values = tuple(self.seeds(spending, top, help) for help in ([0] if removed else [0, 1]))
                key = spending[top], *shares
                best[key] = max(best.get(key, values), values)
        return best


def shown(trace, cell):
    vertex, budget, row = cell
    return trace["tables"][vertex]["columns"][budget - trace["tables"][vertex]["first"]][row]


def values_of(row):
    return tuple(value for _, value in row["results"])


def taken(step):
    (row,) = (row for row in step["splits"]["rows"] if row["verdict"] == "taken")
    return row


@pytest.mark.parametrize(("mode", "cap"), cases.VARIANTS)
def test_every_cell_is_the_optimum_of_its_subtree_and_is_written_once_before_it_is_read(mode, cap):
    for seed in range(24):
        case, written = Case(seed, mode, cap), []
        trace = case.trace
        for step in trace["steps"]:
            assert set(step.get("read", ())) <= set(written)
            written += step["cells"] if step["phase"] == "up" else []
        possible = []
        for vertex, budget in product(range(len(case.graph)), range(case.budget + 1)):
            table = trace["tables"][vertex]
            for cell in ((vertex, budget, row) for row in range(len(trace["rows"]))):
                has_column = 0 <= budget - table["first"] < len(table["columns"])
                expected = case.cell(*cell)
                assert (shown(trace, cell) if has_column else None) == expected
                possible += [cell] * (expected is not None)
        assert sorted(written) == possible


@pytest.mark.parametrize(("mode", "cap"), cases.VARIANTS)
def test_the_splits_shown_are_worth_what_their_best_choices_force(mode, cap):
    for seed in range(24, 44):
        case = Case(seed, mode, cap)
        for step in (step for step in case.trace["steps"] if step["phase"] == "up"):
            (vertex, budget, row), rows = step["cells"][0], step["splits"]["rows"]
            splits, best = case.splits(vertex, budget, row == REMOVED), values_of(taken(step))
            assert best == tuple(shown(case.trace, cell) for cell in step["cells"])
            assert not Counter(map(values_of, rows)) - Counter(splits.values())
            assert len(rows) == (len(splits) if len(splits) <= MOST_SPLITS else SAMPLED_SPLITS)
            omitted = len(splits) - len(rows)
            assert step["splits"]["omitted"].startswith(f"And {omitted} more") == (omitted > 0)
            for each in rows:
                lost = sum(value < most for value, most in zip(values_of(each), best, strict=True))
                assert each["verdict"] in (
                    ["loses"] if lost == len(best) else ["partly"] if lost else ["taken", "ties"]
                )
            assert any(values_of(each) < best for each in rows) == (min(splits.values()) < best)
            for at, (_, least, most) in enumerate(step["tried"], 1):
                assert (least, most) == (min(key[at][0] for key in splits), max(key[at][0] for key in splits))
            below = sum(shown(case.trace, cell) for cell in step["read"])
            assert step["working"][0]["symbols"].endswith(f"= {below}")


@pytest.mark.parametrize(("mode", "cap"), cases.VARIANTS)
def test_the_walk_down_hands_out_the_budget_of_any_optimal_choice(mode, cap):
    off_the_best_split = 0
    for seed in range(60):
        case = Case(seed, mode, cap)
        analysis, index = case.analysis, case.forest.index
        for choice in case.spendings(list(case.graph), case.budget)[:30]:
            spending = {index[vertex]: units for vertex, units in choice.items() if units}
            if (outcome := analysis.score(spending)).value < analysis.values[case.budget]:
                continue
            best = replace(outcome, method="dynamic program")
            steps = analysis.question.trace(Answer(analysis, case.budget, best))["steps"]
            (top,) = (step for step in steps if step["phase"] == "answer")
            assert sum(shown(case.trace, cell) for cell in top["read"]) == case.seeds(choice)
            held, spent = {vertex: budget for vertex, budget, _ in top["read"] if budget}, {}
            assert sum(held.values()) == case.budget
            for step in (step for step in steps if step["phase"] == "down"):
                vertex, budget, _ = step["cells"][0]
                assert held.pop(vertex) == budget
                held |= {child: share for child, share, _ in step["read"] if share}
                if step["chosen"]:
                    spent[vertex] = budget - sum(share for _, share, _ in step["read"])
                falls_short = values_of(taken(step)) < tuple(shown(case.trace, cell) for cell in step["cells"])
                assert falls_short == ("does not take the best split" in step["working"][0]["words"])
                off_the_best_split += falls_short
            assert (spent, held) == (spending, {})
    assert off_the_best_split or mode == "remove"  # there such ties are too rare for these few cases


def test_a_step_in_words_and_symbols():
    tree = nx.Graph([("Ada", "Ben"), ("Ben", "Dev"), ("Ben", "Eli")])
    steps = trace_of(document_of(tree, rule="1", overrides={"Ben": 2, "Eli": 2}), 1)["steps"]
    without, step = (step for step in steps if step["phase"] == "up" and step["vertex"] == 1)
    assert (
        without["sentence"]
        == "With nothing to spend, Ben’s subtree takes 2 seeds with no help, and 1 with help from Ada."
    )
    assert [line["symbols"] for line in without["working"]] == [
        "Σx₁ = 1",
        "h = 1",
        "x₀(Ben, 0) = 1 + [1 < 2] = 2",
        "x₁(Ben, 0) = 1 + [1 < 2 − 1] = 1",
    ]
    assert step["cells"] == [(1, 1, ALONE), (1, 1, HELPED)]
    assert [(row["label"], *row["inputs"], *values_of(row)) for row in step["splits"]["rows"]] == [
        ("vaccinate Ben", "0+1", "1", 2, 2),
        ("1 to Dev", "1+1", "2", 2, 2),
        ("1 to Eli", "0+1", "1", 2, 1),
    ]


def test_a_hub_counts_its_splits_without_listing_them():
    steps = trace_of(document_of(nx.star_graph(59)), 30)["steps"]
    last = [step for step in steps if step["phase"] == "up"][-1]
    assert len(last["splits"]["rows"]) == SAMPLED_SPLITS
    assert last["splits"]["omitted"].startswith("And about 1.2 × 10¹⁷ more")  # 60 choose 30


def test_sixty_vertices_play_at_any_budget():
    analysis = solved(document_of(nx.path_graph(60), rule="0", mode="raise"))  # it has the most columns
    assert analysis.question.why_no_trace(analysis.answer(analysis.max_budget)) == ""


@pytest.mark.parametrize(
    ("graph", "settings", "budget", "reason"),
    [
        (nx.path_graph(MOST_VERTICES + 1), {}, 1, "up to 100 vertices, and this has 101"),
        (nx.path_graph(MOST_VERTICES), {"mode": "raise"}, 150, "Lower the budget"),
        (nx.cycle_graph(3), {}, 1, "needs a tree or a forest"),
        (nx.path_graph(3), {"question": "outbreak", "seeds": frozenset("0")}, 1, "Choose Worst case"),
    ],
)
def test_where_there_are_no_steps_it_says_why(graph, settings, budget, reason):
    answer = solved(document_of(graph, **settings), budget).answer(budget)
    assert reason in answer.analysis.question.why_no_trace(answer)
    assert answer.analysis.question.trace(answer) is None
