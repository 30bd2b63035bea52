"""The tables and network files that can be downloaded."""

from collections.abc import Sequence
from typing import Any

from vaccinate.answers.analysis import Analysis, Answer
from vaccinate.answers.instance import Instance
from vaccinate.answers.questions import question_of
from vaccinate.core.errors import VaccinateError
from vaccinate.core.outcome import Outcome
from vaccinate.formats import serialize, table_csv

NETWORK_FILES = {"CSV": ".csv", "GraphML": ".graphml"}


def vertex_columns(
    instance: Instance, answer: Answer | None, shares: Sequence[float] | None = None
) -> dict[str, Sequence[Any]]:
    """The vertex table, by column. `shares` says what share of the best choices uses each vertex."""
    ids, degrees = list(instance.names), instance.degrees()
    roles, round_of = (
        (_roles(answer, outcome), outcome.round_of) if answer and (outcome := answer.outcome) else ({}, {})
    )
    columns: dict[str, Sequence[Any]] = {
        "id": ids,
        "name": list(map(instance.name, ids)),
        "degree": [degrees[vertex] for vertex in ids],
        "threshold": list(instance.thresholds().values()),
        "own": [vertex in instance.overrides for vertex in ids],
        "role": [roles.get(number, "") for number in range(len(ids))],
        "round": list(map(round_of.get, range(len(ids)))),
        "choose": list(map(instance.conditions.get, ids)),
    }
    if question_of(instance).given_seeds:
        columns["seed"] = [vertex in instance.seeds for vertex in ids]
    if question_of(instance).has_ties:
        columns["share"] = [None] * len(ids) if shares is None else shares
    return columns


def _roles(answer: Answer, outcome: Outcome) -> dict[int, str]:
    analysis = answer.analysis
    roles = analysis.question.roles(answer, outcome) | dict.fromkeys(outcome.seeds, "seed")
    for vertex, units in outcome.spending.items():
        before = analysis.problem.thresholds[vertex]
        also = f", {roles[vertex]}" if roles.get(vertex) in ("seed", "reached") else ""
        lift = f"{before} → {before + units}{also}"
        roles[vertex] = lift if analysis.problem.mode == "raise" else analysis.words.done
    return roles


def vertices_csv(instance: Instance, answer: Answer, shares: Sequence[float] | None = None) -> bytes:
    columns = vertex_columns(instance, answer, shares)
    if "seed" in columns:
        columns["seed"] = ["yes" if seed else "no" for seed in columns["seed"]]
    return table_csv([list(columns), *zip(*columns.values(), strict=True)])


def plan_csv(instance: Instance, answer: Answer) -> bytes:
    """Each vertex with its role in the answer, and the round in which it is reached with and without the choice."""
    columns, baseline = vertex_columns(instance, answer), answer.analysis.baseline
    plan = {name: columns[name] for name in ("id", "name", "role", "round")}
    plan["round_unvaccinated"] = [baseline.round_of.get(v) if baseline else None for v in range(len(instance.names))]
    return table_csv([list(plan), *zip(*plan.values(), strict=True)])


def curve_csv(analysis: Analysis) -> bytes:
    """The value by budget. One that is not proved stays empty, and the best found and its bound follow it."""
    header = ["budget", "upper_bound" if analysis.question.cuts_edges else "value"]
    unproved = {b: (found.value, found.bound) for b, found in analysis.curve.outcomes.items() if not found.optimal}
    if not unproved:
        return table_csv([header, *enumerate(analysis.values)])
    rows = ((b, value, *unproved.get(b, (None, None))) for b, value in enumerate(analysis.values))
    return table_csv([[*header, "best_found", "bound"], *rows])


def network_files(instance: Instance) -> dict[str, bytes | str]:
    """The network as a file of each kind, or else the reason why that kind cannot hold it."""
    graph, files = instance.full_graph(), dict[str, bytes | str]()
    for kind, ending in NETWORK_FILES.items():
        try:
            files[kind] = serialize(graph, ending)
        except VaccinateError as error:
            files[kind] = str(error)
    return files
