"""Documents to test with."""

from dataclasses import replace

import networkx as nx

from tests.core import cases
from vaccinate.explorer.document.value import from_graph


def document_of(graph, **settings):
    return replace(from_graph(graph, "Test"), **settings)


def random_document(size, rng, mode, cap="immune"):
    """With its graph and its thresholds."""
    graph = nx.relabel_nodes(cases.random_forest(size, rng), str)
    thresholds = cases.random_thresholds(graph, rng)
    return document_of(graph, own=thresholds, mode=mode, cap=cap), graph, thresholds
