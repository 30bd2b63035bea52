"""The commands that answer a question without the explorer."""

import argparse
import json
import math
import os
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import vaccinate
from vaccinate import (
    BudgetCurve,
    ContainmentCurve,
    Estimate,
    LimitExceeded,
    NotAForest,
    Solution,
    Ties,
    VaccinateError,
)
from vaccinate.api.view import as_instance, view_of
from vaccinate.cli.question import CommandInput, question_parser
from vaccinate.cli.terminal import note, say
from vaccinate.core.errors import counted, readable, share_text
from vaccinate.core.thresholds import Threshold, threshold_text

EXACT = "This is exact: no choice does better."


def solve(arguments: Sequence[str]) -> None:
    parser = question_parser("solve", "Spend the budget so that reaching everyone takes the most seeds.")
    parser.add_argument("--budget", type=int, required=True, metavar="B")
    parser.add_argument("--ties", action="store_true", help="also count the choices that are equally good (forests)")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    options = parser.parse_args(arguments)
    question = CommandInput(options)
    graph, in_order = question.graph, question.in_order
    best: Solution | Estimate
    with question.noting_on_failure():
        tied = _ties(question, options.budget) if options.ties else None
        if options.estimate:
            best = vaccinate.estimate(graph, options.budget, **question.arguments, time_limit=options.time_limit)
        else:
            best = vaccinate.solve(graph, options.budget, **question.arguments, **_search(options))
    lower, upper = (best.lower, best.upper) if isinstance(best, Estimate) else (best.value, best.value)
    note(*question.notes)
    if options.json:
        rounds = vaccinate.spread(graph.subgraph(best.thresholds), best.monopoly, best.thresholds).rounds
        members: dict[str, object] = {
            "value": lower if lower == upper else None,
            **({"lower": lower, "upper": upper, "exact": lower == upper} if options.estimate else {}),
            "upper_bound": question.is_cut,
            "vaccinated": in_order(best.vaccinated),
            "monopoly": in_order(best.monopoly),
            "rounds": list(map(in_order, rounds)),
            "pockets": list(map(in_order, best.pockets)),
        }
        if tied:
            members["ties"] = {"count": tied.count, "choices": tied.choices, "uses": tied.uses}
        _say_json(options, question, best.thresholds, members)
        return
    seeds = ("at most " if question.is_cut else "at least " if lower < len(best.monopoly) else "") + counted(
        lower, "seed"
    )
    proof = (
        f"This is the best found in the time limit. No choice forces more than {upper:,}." if lower < upper else EXACT
    )
    heading = "Seeds" if lower == len(best.monopoly) else f"{len(best.monopoly):,} seeds that are enough"
    say(
        f"With budget {options.budget}, it takes {seeds} to reach everyone.",
        *([proof] if options.estimate else []),
        _choice(question, best.vaccinated, best.thresholds),
        f"{heading}: {_names(question, best.monopoly)}",
        *(_tie_lines(question, tied) if tied else []),
    )


def contain(arguments: Sequence[str]) -> None:
    parser = question_parser("contain", "Spend at most the budget so that a known outbreak reaches the fewest.")
    parser.add_argument("--budget", type=int, required=True, metavar="B")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    options = parser.parse_args(arguments)
    question = CommandInput(options)
    seeds = set(question.seeds or ())
    plan = vaccinate.contain(
        question.graph, question.seeds or (), options.budget, **question.arguments, time_limit=options.time_limit
    )
    note(*question.notes)
    if options.json:
        sets = {"seeds": seeds, "vaccinated": plan.vaccinated, "reached": plan.reached, "saved": plan.saved}
        members = {name: question.in_order(vertices) for name, vertices in sets.items()}
        _say_json(options, question, plan.thresholds, {"value": plan.value, "bound": plan.bound, **members})
        return
    everyone = counted(len(question.graph), "vertex", "vertices")
    saving = f", down from {plan.value + len(plan.saved):,}" if plan.saved else ""
    say(
        f"With budget {options.budget}, the outbreak reaches {plan.value:,} of {everyone}{saving}.",
        EXACT
        if plan.bound == plan.value
        else f"This is the best found in the time limit. No choice reaches fewer than {plan.bound:,}.",
        _choice(question, plan.vaccinated, plan.thresholds),
        f"Reached: {_names(question, plan.reached)}",
    )


def curve(arguments: Sequence[str]) -> None:
    parser = question_parser("curve", "Print the seeds that each budget forces, or with --seeds the reached, as CSV.")
    parser.add_argument("--max-budget", type=int, metavar="B")
    parser.add_argument("--at-least", type=int, metavar="K", help="only the smallest budget that forces K seeds")
    options = parser.parse_args(arguments)
    if options.at_least is not None and options.seeds is not None:
        parser.error("--at-least is for the worst case, and --seeds for a known outbreak")
    question = CommandInput(options)
    graph, asked = question.graph, question.arguments | {"max_budget": options.max_budget}
    found: BudgetCurve | ContainmentCurve
    if question.seeds is None:
        with question.noting_on_failure():
            found = vaccinate.budget_curve(graph, **asked, **_search(options))
    else:
        found = vaccinate.containment_curve(graph, question.seeds, **asked, time_limit=options.time_limit)
    values = found.values
    try:
        found.solution(len(values))
    except VaccinateError as error:
        if isinstance(error, LimitExceeded):  # it says why the curve ends early
            question.notes.append(str(error))
    budgets: Sequence[int] = range(len(values))
    if options.at_least is not None and isinstance(found, BudgetCurve):
        smallest = found.smallest_budget(options.at_least)
        if smallest is None:
            question.notes.append(f"No budget up to {budgets[-1]:,} forces {counted(options.at_least, 'seed')}.")
        budgets = [] if smallest is None else [smallest]
    note(*question.notes)
    rows = (f"{budget},{'' if values[budget] is None else values[budget]}" for budget in budgets)
    say("budget,upper_bound" if question.is_cut else "budget,value", *rows)


def export(arguments: Sequence[str]) -> None:
    parser = question_parser("export", "Save the picture, with its slider and animation, as a page that works offline.")
    parser.add_argument("--output", type=Path, required=True, metavar="PAGE", help="the HTML file to write")
    parser.add_argument("--budget", type=int, metavar="B", help="where the slider starts (default: the smallest)")
    parser.add_argument("--title", help="default: the file's name")
    parser.add_argument("--exercise", action="store_true", help="hide the answer, and score the reader's choice at B")
    options = parser.parse_args(arguments)
    question = CommandInput(options)
    if os.path.exists(options.output) and options.output.samefile(options.file):  # noqa: PTH110 (overlong names)
        raise VaccinateError("--output names the file that is read, which would be lost.")
    budget = len(set(question.arguments["require"])) if options.budget is None else options.budget
    title = options.title or Path(options.file).stem
    instance, budget = as_instance(
        question.graph, budget, title, question.seeds, options.allow_cycles, **question.arguments
    )
    if question.is_cut:
        ids = dict(zip(question.graph, instance.names, strict=True))
        instance = replace(instance, cut_edges=tuple((ids[one], ids[other]) for one, other in question.cut_edges))
    view_of(instance, budget, options.time_limit, options.exercise).save(options.output)
    note(*question.notes)


COMMANDS = {command.__name__: command for command in (solve, contain, curve, export)}


def _search(options: argparse.Namespace) -> dict[str, Any]:
    return {"allow_cycles": options.allow_cycles, "time_limit": options.time_limit}


def _ties(question: CommandInput, budget: int) -> Ties:
    try:
        return vaccinate.ties(question.graph, budget, **question.arguments)
    except NotAForest as error:
        raise VaccinateError(f"{error.reason} Ties are counted on forests only.") from None


def _tie_lines(question: CommandInput, tied: Ties) -> list[str]:
    where = " on the spanning forest" if question.is_cut else ""
    if tied.count == 1:
        return [f"No other choice is as good{where}."]
    share = f"out of {readable(tied.choices)} ({share_text(tied.count, tied.choices)})"
    always = [vertex for vertex, uses in tied.uses.items() if uses == tied.count]
    return [
        f"This is one of {readable(tied.count)} equally good choices{where}, {share}.",
        f"In every one: {_names(question, always)}",
    ]


def _names(question: CommandInput, vertices: Collection[str]) -> str:
    return ", ".join(map(question.name, question.in_order(vertices))) or "none"


def _choice(question: CommandInput, vaccinated: Collection[str], thresholds: Mapping[str, Threshold]) -> str:
    mode = question.arguments["mode"]
    chosen = (
        question.name(vertex) + (f" to {threshold_text(thresholds[vertex])}" if mode == "raise" else "")
        for vertex in question.in_order(vaccinated)
    )
    return f"{mode.capitalize()}: {', '.join(chosen) or 'none'}"


def _say_json(
    options: argparse.Namespace, question: CommandInput, after: Mapping[str, Threshold], members: Mapping[str, object]
) -> None:
    thresholds = {vertex: "inf" if tau == math.inf else tau for vertex, tau in after.items()}
    head = {"mode": options.mode, "budget": options.budget}
    say(json.dumps({**head, **members, "thresholds": thresholds, "labels": question.labels}))
