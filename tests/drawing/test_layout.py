"""No two vertices overlap and no two edges cross, in any style."""

import math
import random
from itertools import combinations

import networkx as nx
import pytest

from tests.core.cases import random_forest
from vaccinate.core.generate import TREES
from vaccinate.drawing.layout import STYLES, arrange

FORESTS = [random_forest(size, random.Random(size)) for size in (0, 1, 2, *range(10, 70, 4))]
FORESTS += [make(40, 1) for make in TREES.values()]


def side(first, second, point):
    return (second[0] - first[0]) * (point[1] - first[1]) - (second[1] - first[1]) * (point[0] - first[0])


@pytest.mark.parametrize("style", [None, *STYLES])
def test_the_drawing_is_clear(style):
    for forest in FORESTS:
        place = dict(zip(forest, arrange(forest, list(map(str, forest)), style), strict=True))
        assert all(math.dist(*pair) >= 44 for pair in combinations(place.values(), 2))
        for (a, b), (c, d) in combinations([(place[u], place[v]) for u, v in forest.edges], 2):
            assert side(a, b, c) * side(a, b, d) >= 0 or side(c, d, a) * side(c, d, b) >= 0
