"""How much room the layouts give, and how long they and the folding take."""

import random
import time

import numpy as np

from benchmarks.markdown import figure, section
from vaccinate.core.generate import SHAPES, TREES
from vaccinate.core.network import Network
from vaccinate.drawing.folding import fold
from vaccinate.drawing.layout import arrange
from vaccinate.drawing.layout.canvas import ALL_SPACED, HEIGHT, WIDTH, spacing
from vaccinate.drawing.layout.inputs import edges_of
from vaccinate.drawing.layout.plane import crossings

SEED = 1
SIZES = (50, 120, ALL_SPACED, 5_000)
FOLDED, CHOSEN = 500_000, 1_000


def report() -> list[str]:
    layouts = section(
        "## Layout",
        f"Each cell has the spacing in pixels and the processor's seconds. The drawing is fitted into {WIDTH}×{HEIGHT} "
        "pixels, and nine vertices in ten are at least the spacing away from every other. "
        "A ring stays round however close that puts its vertices.",
        ["Shape", *(f"{size:,} vertices" for size in SIZES), "Crossings in all"],
        *map(_layout_row, SHAPES),
    )
    folding = section(
        "### Folding",
        f"Seconds to fold a tree of {FOLDED:,} vertices around {CHOSEN:,} random ones.",
        ["Shape", "The first time", "At another budget"],
        *map(_folding_row, ("path", "star", "uniformly random")),
    )
    return layouts + folding


def _layout_row(shape: str) -> list[str]:
    cells, tangles = [], 0
    for size in SIZES:
        graph = SHAPES[shape](size, SEED)
        start = time.process_time()
        positions = arrange(graph, list(map(str, graph)))
        seconds = time.process_time() - start
        points = np.array([complex(x, y) for x, y in positions])
        if shape in TREES:
            tangles += crossings(points, edges_of(Network(graph)))
        cells.append(f"{figure(spacing(points), 1)} px, {figure(seconds, 2)} s")
    return [shape, *cells, figure(tangles, 0) if shape in TREES else "–"]


def _folding_row(shape: str) -> list[str]:
    network, rng, cells = Network(TREES[shape](FOLDED, SEED)), random.Random(SEED), [shape]
    for _ in range(2):
        chosen = rng.sample(range(FOLDED), CHOSEN)
        start = time.process_time()
        fold(network, chosen)
        cells.append(figure(time.process_time() - start, 3))
    return cells
