"""Saved files, links and the browser's copy. The files in saved/ are never rewritten."""

import base64
import json
import math
import zlib
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

import vaccinate
from vaccinate.explorer.document import storage
from vaccinate.explorer.document.value import Document
from vaccinate.explorer.gestures import Inbox, perform
from vaccinate.explorer.workspace import Workspace

SAVED = Path(__file__).with_name("saved")
VERSIONS = range(1, storage.VERSION + 1)
WARD = Document(
    title="Ward 東",
    caption="Made up.",
    names={"a": "Ada", "007": "007", "c": "", "d": "=1+1", "e": "Ada", "f": "f"},
    edges=(("a", "007"), ("a", "c"), ("c", "d"), ("d", "e")),
    cut_edges=(("007", "c"),),
    positions={"a": (0, 0), "007": (-80, 90), "c": (80, 90), "d": (80, 180), "e": (160, 270), "f": (-160, 0)},
    rule="60%",
    own={"a": math.inf, "d": 2, "f": 0},
    conditions={"007": "always", "e": "never"},
    mode="raise",
    cap="degree",
    budget=2,
)


@pytest.mark.parametrize("version", VERSIONS)
def test_a_file_a_link_and_the_browsers_copy_of_each_version_open_whole(version):
    assert storage.open_saved((SAVED / f"v{version}.vaccinate.json").read_bytes()) == WARD
    linked, restored = Workspace(Document()), Workspace(Document())
    perform(linked, "link", (SAVED / f"v{version}.link").read_text().strip().removeprefix("#doc="))
    inbox, copy = Inbox(restored), json.loads((SAVED / f"v{version}.browser.json").read_text())
    inbox.receive({"token": inbox.token, "stamps": {}, "gestures": [], "copy": copy})
    assert linked.document == restored.document == WARD


@pytest.mark.parametrize("document", [WARD, Document(), replace(WARD, title="\ud800")])
def test_round_trips(document):
    assert storage.open_saved(storage.save(document)) == storage.unpack(storage.pack(document)) == document


def test_networkx_and_the_library_read_a_saved_file(tmp_path):
    (tmp_path / "saved.json").write_bytes(storage.save(WARD))
    theirs = nx.node_link_graph(json.loads(storage.save(WARD)), edges="edges")
    ours = vaccinate.read(tmp_path / "saved.json")
    assert nx.utils.edges_equal(theirs.edges, WARD.edges + WARD.cut_edges)
    assert nx.utils.edges_equal(ours.edges, theirs.edges)
    assert dict(ours.nodes(data="threshold")) == WARD.thresholds()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"version":1', '"version":99', "format version 99: update Vaccinate"),
        ('"mode":"raise"', '"mode":"cure"', "the mode 'cure' is none of"),
        ('"mode":"raise",', "", "'mode' is missing"),
        ('"budget":2', '"budget":-2', "The budget must be a whole number"),
        ('"rule":"60%"', '"rule":"most"', "Unknown threshold rule"),
        ('"threshold":"inf"', '"threshold":1.5', "threshold of Ada must be"),
        ('"id":"f"', '"id":"a"', "two vertices have the same id"),
        ('"target":"e"', '"target":"z"', "unknown vertex 'z'"),
        (',"cut":true', "", "not a forest"),
        ('"x":160', '"x":NaN', "damaged"),
    ],
)
def test_a_damaged_file_names_the_cause(old, new, message):
    with pytest.raises(vaccinate.VaccinateError, match=message):
        storage.open_saved(storage.save(WARD).decode().replace(old, new).encode())


def test_a_link_that_unpacks_past_the_limit_is_refused():
    with pytest.raises(vaccinate.VaccinateError, match="limit of 50 MB"):
        storage.unpack(base64.urlsafe_b64encode(zlib.compress(b" " * 60_000_000, 1)).decode())
