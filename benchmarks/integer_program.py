"""One budget as an integer program for HiGHS: a baseline that shares no reasoning with the dynamic program.

It packs as many disjoint pockets as it can. The binary variables say that a vertex is in a pocket (p), that it is
chosen (x), and that an edge lies inside a pocket (e). In a forest, the pockets number Σp − Σe.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array

from vaccinate.core.network import Graph


def optimum(forest: Graph, thresholds: Mapping[Any, float], mode: str, budget: int) -> int:
    """vacc₁ (`immunize`) or vacc₂ (`remove`) of a forest, proved optimal."""
    size, edge_count = len(forest), forest.number_of_edges()
    pocket = {vertex: column for column, vertex in enumerate(forest)}
    chosen = {vertex: size + column for vertex, column in pocket.items()}
    inner: dict[Any, list[int]] = {vertex: [] for vertex in forest}
    limits: list[tuple[dict[int, float], int]] = []  # coefficients by column, and the most that their sum may be
    for column, edge in enumerate(forest.edges, 2 * size):
        for end in edge:
            inner[end].append(column)
            limits.append(({column: 1, pocket[end]: -1}, 0))
    for vertex, neighbours in forest.adjacency():
        # A member of a pocket has fewer neighbours outside than its threshold, so this many are inside or removed.
        inside = max(0, len(neighbours) + 1 - max(0, thresholds[vertex]))
        terms = {pocket[vertex]: inside} | dict.fromkeys(inner[vertex], -1)
        if mode == "immunize":
            terms[chosen[vertex]] = -inside
        else:
            terms |= {chosen[neighbour]: -1 for neighbour in neighbours}
            limits.append(({pocket[vertex]: 1, chosen[vertex]: 1}, 1))
        limits.append((terms, 0))

    cells = [(row, *term) for row, (terms, _) in enumerate(limits) for term in terms.items()]
    rows, columns, coefficients = zip(*cells, strict=True)
    counts = [size, size, edge_count]
    matrix = coo_array((coefficients, (rows, columns)), shape=(len(limits), sum(counts)))
    result = milp(
        np.repeat([-1, 0, 1], counts),
        constraints=[
            LinearConstraint(matrix, ub=[most for _, most in limits]),
            LinearConstraint(np.repeat([0, 1, 0], counts), budget, budget),
        ],
        integrality=1,
        bounds=Bounds(0, 1),
        options={"mip_rel_gap": 0},
    )
    if not result.success:
        raise RuntimeError(f"HiGHS found no optimum: {result.message}")
    return round(-float(result.fun))
