"""What can be taken away: the vertex table, the curve, the network, a page for the class, a link."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from vaccinate.answers import frames, picture, wording
from vaccinate.answers.analysis import Analysis
from vaccinate.core.errors import VaccinateError
from vaccinate.core.outcome import Outcome
from vaccinate.drawing.messages import Frame, Page
from vaccinate.explorer.document.storage import pack
from vaccinate.explorer.document.value import PICTURE_LIMIT, Document
from vaccinate.formats import serialize, table_csv

LINK_LENGTH = 32_000
PAGE_VERTICES_TIMES_BUDGETS = 300_000
PAGE_FOLDED_PICTURES = 12  # each has a layout of its own
NETWORK_FILES = {"CSV": ".csv", "GraphML": ".graphml"}


def vertex_columns(
    document: Document, analysis: Analysis | None, shares: Sequence[float] | None = None
) -> dict[str, Sequence[Any]]:
    """A value for each vertex, by column. Without an analysis, the columns of the answer are empty."""
    ids, degrees = list(document.names), document.degrees()
    outcome = analysis.best(document.budget) if analysis else None
    roles, round_of = (_roles(analysis, outcome), outcome.round_of) if analysis and outcome else ({}, {})
    columns: dict[str, Sequence[Any]] = {
        "id": ids,
        "name": list(map(document.name, ids)),
        "degree": [degrees[vertex] for vertex in ids],
        "threshold": list(document.thresholds().values()),
        "own": [vertex in document.own for vertex in ids],
        "role": [roles.get(number, "") for number in range(len(ids))],
        "round": list(map(round_of.get, range(len(ids)))),
        "choose": list(map(document.conditions.get, ids)),
    }
    if document.outbreak:
        return columns | {"seed": [vertex in document.seeds for vertex in ids]}
    columns["share"] = [None] * len(ids) if shares is None else shares
    return columns


def _roles(analysis: Analysis, outcome: Outcome) -> dict[int, str]:
    roles, mode = {}, analysis.problem.mode
    if analysis.outbreak and analysis.unvaccinated:
        roles = {v: "reached" if v in outcome.round_of else "saved" for v in analysis.unvaccinated.round_of}
    roles |= dict.fromkeys(outcome.seeds, "seed")
    for vertex, units in outcome.spending.items():
        before = analysis.problem.thresholds[vertex]
        lift = f"{before} → {before + units}" + (", seed" if roles.get(vertex) == "seed" else "")
        roles[vertex] = lift if mode == "raise" else wording.DONE[mode]
    return roles


def vertices_csv(document: Document, analysis: Analysis | None, shares: Sequence[float] | None = None) -> bytes:
    columns = vertex_columns(document, analysis, shares)
    if "seed" in columns:
        columns["seed"] = ["yes" if seed else "no" for seed in columns["seed"]]
    return table_csv([list(columns), *zip(*columns.values(), strict=True)])


def curve_csv(analysis: Analysis) -> bytes:
    """A value that is not proved stays empty; a best find and its bound get columns of their own."""
    header = ["budget", "upper_bound" if analysis.cut_edges else "value"]
    finds = {b: (find.value, find.bound) for b, find in analysis.findings().items() if find.bound is not None}
    if not finds:
        return table_csv([header, *enumerate(analysis.values)])
    rows = ((b, value, *finds.get(b, (None, None))) for b, value in enumerate(analysis.values))
    return table_csv([[*header, "best_found", "bound"], *rows])


def network_files(document: Document) -> dict[str, bytes | str]:
    """The file of each kind, or the reason why it cannot be written."""
    graph, files = document.full_graph(), dict[str, bytes | str]()
    for kind, ending in NETWORK_FILES.items():
        try:
            files[kind] = serialize(graph, ending)
        except VaccinateError as error:
            files[kind] = str(error)
    return files


def _page_budgets(document: Document, analysis: Analysis) -> list[int]:
    """Every budget that has an answer, or for a large network as many as fit around the present one."""
    count = max(3, PAGE_VERTICES_TIMES_BUDGETS // max(1, len(document.names)))
    if len(document.names) > PICTURE_LIMIT:
        count = min(count, PAGE_FOLDED_PICTURES)
    offered = range(analysis.max_budget + 1) if analysis.max_budget < count else frames.stops(analysis.max_budget)
    budgets = sorted({document.budget, *filter(analysis.settled, offered)})
    first = max(0, min(budgets.index(document.budget) - count // 2, len(budgets) - count))
    return budgets[first : first + count]


def page_range(document: Document, analysis: Analysis) -> str:
    budgets = _page_budgets(document, analysis)
    if len(budgets) > analysis.problem.capacity:
        return "every budget"
    if len(budgets) == 1:
        return f"budget {budgets[0]:,}"
    some = "" if len(budgets) > budgets[-1] - budgets[0] else f"{len(budgets)} of the "
    return f"{some}budgets {budgets[0]:,} to {budgets[-1]:,}"


def page(document: Document, analysis: Analysis, underlines: bool = True) -> Page:
    document = replace(document, arrangement="")  # so that equal input gives an equal page

    def marked(drawn: picture.Picture) -> picture.Picture:
        return drawn if underlines else picture.without_underlines(drawn)

    whole = marked(picture.whole(document)) if len(document.names) <= PICTURE_LIMIT else None
    held: dict[int, Frame] = {}
    for budget in _page_budgets(document, analysis):
        shown = frames.optimum(analysis, budget, pockets=True)
        scene, drawing = whole or marked(picture.folded(document, analysis.real.network, shown.outcome))
        held[budget] = scene.frame(shown)
        if not whole:
            held[budget]["drawing"] = drawing
    about = [document.caption, wording.primer(analysis), "Other choices may tie with the one shown."]
    return Page(
        drawing=whole.drawing if whole else held[document.budget]["drawing"],
        frames=held,
        budget=document.budget,
        chart=frames.curve_chart(analysis),
        about=[*about, f"This page holds {page_range(document, analysis)}."],
    )


def link(document: Document, address: str) -> str | None:
    """None if it would be too long. The document is in the fragment, which browsers do not send in requests."""
    packed = pack(document)
    return f"{address}#doc={packed}" if packed and len(address) + len(packed) <= LINK_LENGTH else None
