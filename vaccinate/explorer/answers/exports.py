"""What can be taken away: the vertex table, the curve, a page for the class, a link."""

import pandas as pd

from vaccinate.drawing.standalone import standalone_page
from vaccinate.explorer.answers import frames, wording
from vaccinate.explorer.answers.analysis import Analysis
from vaccinate.explorer.document.storage import pack
from vaccinate.explorer.document.value import Document
from vaccinate.explorer.view import curve_chart, graph_part, scene_for
from vaccinate.formats import table_csv

LINK_LENGTH = 32_000
PAGE_VERTICES_TIMES_BUDGETS = 300_000


def vertex_table(document: Document, analysis: Analysis) -> pd.DataFrame:
    """A row for each vertex, indexed by its id."""
    outcome, degrees, done = analysis.best(document.budget), document.degrees(), wording.DONE[document.mode]
    roles = dict.fromkeys(outcome.seeds, "seed")
    for vertex, units in outcome.spending.items():
        before = analysis.problem.thresholds[vertex]
        lift = f"{before} → {before + units}" + (", seed" if vertex in roles else "")
        roles[vertex] = lift if document.mode == "raise" else done
    ids, thresholds = analysis.problem.forest.vertices, document.thresholds()
    return pd.DataFrame(
        {
            "name": pd.array(analysis.names, dtype="string"),
            "degree": pd.array([degrees[vertex] for vertex in ids], dtype="Int64"),
            "threshold": pd.array([thresholds[vertex] for vertex in ids], dtype="object"),
            "own": pd.array([vertex in document.own for vertex in ids], dtype="bool"),
            "role": pd.array([roles.get(number, "") for number in range(len(ids))], dtype="string"),
            "round": pd.array([outcome.round_of.get(number) for number in range(len(ids))], dtype="Int64"),
            "choose": pd.array([document.conditions.get(vertex) for vertex in ids], dtype="string"),
        },
        index=pd.Index(ids, name="id", dtype="string"),
    )


def vertices_csv(document: Document, analysis: Analysis) -> bytes:
    table = vertex_table(document, analysis).reset_index().astype(object)
    return table_csv([list(table.columns), *table.where(table.notna(), None).to_numpy().tolist()])


def curve_csv(analysis: Analysis) -> bytes:
    return table_csv([("budget", "upper_bound" if analysis.cut_edges else "value"), *enumerate(analysis.values)])


def _page_budgets(document: Document, analysis: Analysis) -> range:
    """Every budget, or for a large tree as many as fit around the present one."""
    count = min(len(analysis.values), max(3, PAGE_VERTICES_TIMES_BUDGETS // max(1, len(document.names))))
    first = max(0, min(document.budget - count // 2, len(analysis.values) - count))
    return range(first, first + count)


def page_range(document: Document, analysis: Analysis) -> str:
    budgets = _page_budgets(document, analysis)
    return "every budget" if len(budgets) > analysis.problem.capacity else f"budgets {budgets[0]:,} to {budgets[-1]:,}"


def page(document: Document, analysis: Analysis, centre: str | None = None) -> bytes:
    scene, budgets = scene_for(analysis, centre), _page_budgets(document, analysis)
    view = {
        "graph": graph_part(document, analysis, scene),
        "frames": {budget: frames.optimum(scene, analysis, budget) for budget in budgets},
        "chart": curve_chart(analysis),
        "about": [document.caption, *wording.PRIMER, f"This page holds {page_range(document, analysis)}."],
        "mode": document.mode,
        "budget": document.budget,
        "budgets": [budgets[0], budgets[-1]],
    }
    return standalone_page(document.title, view)


def link(document: Document, address: str) -> str | None:
    """None if it would be too long. The document is in the fragment, which browsers do not send in requests."""
    if len(document.names) > LINK_LENGTH:  # too long whatever the packing; spares packing a huge tree
        return None
    url = f"{address}#doc={pack(document)}"
    return url if len(url) <= LINK_LENGTH else None
