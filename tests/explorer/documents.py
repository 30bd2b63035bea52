"""Documents to test with, and a workspace as the page would drive it."""

import time
from dataclasses import replace

import networkx as nx

from tests.core import cases
from vaccinate.core.network import spare_edges
from vaccinate.explorer.document.model import Document
from vaccinate.explorer.inbox import Inbox
from vaccinate.explorer.presenter import Presenter


def document_of(graph, **settings):
    return replace(Document.from_graph(graph, "Test"), **settings)


def cut_cycles(document):
    """As version 1.1 saved a spanning forest."""
    spare = set(map(frozenset, spare_edges(document.graph())))
    edges = document.edges + document.cut_edges
    return replace(
        document,
        edges=tuple(edge for edge in edges if frozenset(edge) not in spare),
        cut_edges=tuple(edge for edge in edges if frozenset(edge) in spare),
    )


def random_document(size, rng, mode, cap="immune"):
    """With its graph and its thresholds."""
    graph = nx.relabel_nodes(cases.random_forest(size, rng), str)
    thresholds = cases.random_thresholds(graph, rng)
    return document_of(graph, overrides=thresholds, mode=mode, cap=cap), graph, thresholds


def caught_up(workspace):
    """Once the worker has nothing left to do, as after a pause in the page."""
    workspace.jobs.idle = True
    workspace.update()
    while workspace.jobs.worker.unfinished:
        time.sleep(0.02)
        workspace.update()
    return workspace


def frames_of(state):
    return state["parts"]["ahead"] | state["parts"]["present"]


def shown(workspace):
    """The frame that the viewer would show."""
    return frames_of(Presenter(caught_up(workspace)).state({}))[workspace.pictured.budget]


def greet(workspace, *copies, lessons=None):
    inbox = Inbox(workspace)
    kept = {"copies": list(copies), "lessons": lessons}
    inbox.receive({"token": inbox.token, "stamps": {}, "gestures": [], "kept": kept, "rested": False})
    return inbox
