"""Breadth-first search on adjacency lists."""

from collections.abc import Sequence


def breadth_first(neighbours: Sequence[Sequence[int]], roots: Sequence[int] = ()) -> tuple[list[int], list[int]]:
    """Search every component, `roots` first. Return each vertex's parent (a root is its own) and the visiting order."""
    parent, order = [-1] * len(neighbours), []
    for root in (*roots, *range(len(neighbours))):
        if parent[root] < 0:
            parent[root], tree = root, [root]
            for vertex in tree:
                for other in neighbours[vertex]:
                    if parent[other] < 0:
                        parent[other] = vertex
                        tree.append(other)
            order += tree
    return parent, order
