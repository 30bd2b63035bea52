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
from tests.explorer.documents import caught_up, document_of, greet
from vaccinate.explorer.document import edits, storage
from vaccinate.explorer.document.command_line import CommandLineFile
from vaccinate.explorer.document.model import Document
from vaccinate.explorer.gestures import perform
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
    overrides={"a": math.inf, "d": 2, "f": 0},
    conditions={"007": "always", "e": "never"},
    mode="raise",
    cap="degree",
    budget=2,
)


OUTBREAK = replace(
    WARD, edges=WARD.edges + WARD.cut_edges, cut_edges=(), seeds=frozenset("cf"), question="outbreak", hidden=True
)
ARROWS = replace(
    OUTBREAK, one_way=frozenset({("a", "c"), ("d", "e")}), follow_arrows=True, overrides={"a": math.inf, "c": "50%"}
)
STORED = {1: WARD, 2: OUTBREAK, 3: ARROWS}
COPY = (SAVED / "v1.browser.json").read_text()


@pytest.mark.parametrize("version", VERSIONS)
def test_a_file_a_link_and_the_browsers_copy_of_each_version_open_whole(version):
    assert storage.open_saved((SAVED / f"v{version}.vaccinate.json").read_bytes()) == STORED[version]
    linked, restored = Workspace(Document()), Workspace(Document())
    perform(linked, "link", (SAVED / f"v{version}.link").read_text().strip().removeprefix("#doc="))
    greet(restored, (SAVED / f"v{version}.browser.json").read_text())
    assert linked.document == restored.document == STORED[version]
    assert storage.open_saved((SAVED / f"v{version}.browser.json").read_bytes()) == STORED[version]


@pytest.mark.parametrize(
    "document", [WARD, OUTBREAK, ARROWS, Document(), replace(WARD, title="\x00\r\n\x85\ufeff Ã©\uffff")]
)
def test_round_trips(document):
    assert storage.open_saved(storage.save(document)) == storage.unpack(storage.pack(document)) == document


def test_long_ids_are_written_once_if_the_file_would_be_too_large_and_past_that_it_is_refused(monkeypatch):
    document = document_of(nx.relabel_nodes(nx.path_graph(50), lambda number: f"{'long ' * 20}{number}"))
    document = edits.rename(document, document.edges[0][0], "Ada")
    monkeypatch.setattr(storage, "MAX_BYTES", len(storage.save(document)) - 1)
    assert storage.open_saved(storage.save(document)) == document
    monkeypatch.setattr(storage, "MAX_BYTES", len(storage.save(document)) - 1)
    with pytest.raises(vaccinate.VaccinateError, match="cannot be opened again"):
        storage.save(document)


def test_half_a_surrogate_pair_is_spelt_out_wherever_it_comes_in():
    saved = storage.save(WARD)
    for text in ("Made up.", "Ward", "Ada", "007"):
        saved = saved.replace(text.encode(), b"\\ud800" + text.encode())
    opened = storage.open_saved(saved)
    assert (opened.caption, opened.names["a"]) == ("\\ud800Made up.", "\\ud800Ada")
    typed = edits.retitle(edits.rename(WARD, "a", "\udc00"), "\ud800")
    for document in (opened, typed, Document.from_graph(nx.path_graph("a\ud800"), "\udcff")):
        assert storage.open_saved(storage.save(document)) == document


@pytest.mark.parametrize(
    ("copy", "reason"),
    [
        (COPY[:40], "cut short or damaged"),
        (COPY.replace('"budget"', '"bodget"'), "cut short or damaged"),
        ('{"document": 5, "budget": 0}', "cut short or damaged"),
        ("[1]", "cut short or damaged"),
        (json.dumps(json.loads(COPY) | {"budget": "two"}), "must be a whole number"),
    ],
)
def test_an_unreadable_copy_is_to_be_set_aside_and_the_next_one_opens(copy, reason):
    workspace = Workspace(Document())
    ((number, why),) = greet(workspace, copy, COPY, lessons='{"done": 3}').unreadable
    assert (number, workspace.document) == (0, WARD)
    assert reason in why


def test_the_command_lines_file_opens_once_and_is_offered_when_it_changes(tmp_path):
    def visit(seen):
        workspace = Workspace(Document(), CommandLineFile(path))
        greet(workspace, json.dumps(json.loads(COPY) | {"file": seen}))
        return caught_up(workspace)

    path = tmp_path / "tree.json"
    path.write_text('{"nodes": [')
    broken = visit("")
    assert (broken.document, broken.files.seen) == (WARD, "")
    assert broken.files.opened.obstacle
    path.write_text('[["a", "b"]]')
    first = visit("")
    assert list(first.document.names) == ["a", "b"]
    assert visit(first.files.seen).document == WARD
    assert not first.files.command_line.has_changed(first.files.seen)
    path.write_text('[["a", "b"], ["b", "c"]]')
    assert visit(first.files.seen).document == WARD
    assert first.files.command_line.has_changed(first.files.seen)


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
        (f'"version":{storage.VERSION}', '"version":99', "format version 99: update Vaccinate"),
        ('"mode":"raise"', '"mode":"cure"', "the mode 'cure' is none of"),
        ('"mode":"raise",', "", "'mode' is missing"),
        ('"budget":2', '"budget":-2', "The budget must be a whole number"),
        ('"rule":"60%"', '"rule":"most"', "Unknown threshold rule"),
        ('"threshold":"inf"', '"threshold":1.5', "threshold of Ada must be"),
        ('"id":"f"', '"id":"a"', "two vertices have the same id"),
        ('"target":"e"', '"target":"z"', "unknown vertex 'z'"),
        ('"target":"e"', '"target":"a"', "not a forest"),
        ('"hidden":false', '"hidden":"no"', "the setting hidden 'no' is none of"),
        ('"x":160', '"x":NaN', "damaged"),
    ],
)
def test_a_damaged_file_names_the_cause(old, new, message):
    with pytest.raises(vaccinate.VaccinateError, match=message):
        storage.open_saved(storage.save(WARD).decode().replace(old, new).encode())


def test_a_link_that_unpacks_past_the_limit_is_refused():
    with pytest.raises(vaccinate.VaccinateError, match="limit of 50 MB"):
        storage.unpack(base64.urlsafe_b64encode(zlib.compress(b" " * 60_000_000, 1)).decode())
