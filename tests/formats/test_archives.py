"""Packed files."""

import bz2
import gzip
import io
import lzma
import random
import tarfile
import zipfile
from contextlib import suppress

import pytest

from tests.formats.files import reading, refusal, shape, workbook
from vaccinate import VaccinateError
from vaccinate.formats import MAX_BYTES, unpacked

TREE = b"a b c\nc d"


def zipped(files):
    with zipfile.ZipFile(saved := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return saved.getvalue()


def tarred(files):
    with tarfile.open(fileobj=(saved := io.BytesIO()), mode="w:gz") as archive:
        for name, data in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return saved.getvalue()


FOLDER = {"x/README": b"Hello", "x/about.txt": b"x y", "x/x.adjlist": TREE, "__MACOSX/x/._x.adjlist": b"\0"}
PACKED = {
    "x.adjlist.gz": gzip.compress(TREE),
    "x.adjlist.bz2": bz2.compress(TREE),
    "x.adjlist.xz": lzma.compress(TREE),
    "x.zip": zipped(FOLDER),
    "x.tar.gz": tarred(FOLDER),
}


@pytest.mark.parametrize("name", PACKED)
def test_the_file_inside_is_read_under_its_own_name(name):
    assert unpacked(PACKED[name], name) == (TREE, "x.adjlist")
    found = reading(PACKED[name], name)
    assert (shape(found.graph), found.notes[-1]) == ("a-b a-c c-d", "Unpacked 'x.adjlist' first.")


def test_a_workbook_stays_whole():
    book = workbook(Data=[["a", "b"]])
    assert unpacked(book, "x.xlsx") == unpacked(zipped({"x.xlsx": book}), "x.zip") == (book, "x.xlsx")


def test_of_several_files_the_edges_are_taken_and_otherwise_none():
    assert unpacked(zipped({"nodes.csv": b"", "edges.csv": TREE}), "") == (TREE, "edges.csv")
    assert "several files, 'a.gml', 'b.gml'" in refusal(zipped({"a.gml": b"", "b.gml": b""}))
    assert "no file" in refusal(zipped({}))


def test_the_size_limit_holds_once_unpacked():
    large = bytes(MAX_BYTES + 1)
    for data in (gzip.compress(large, 1), zipped({"x": large})):
        assert refusal(data) == "Unpacked, the file is larger than the limit of 50 MB."


@pytest.mark.parametrize("name", PACKED)
def test_damage_is_refused_or_harmless(name):
    rng = random.Random(name)
    assert "damaged" in refusal(PACKED[name][:-12])
    for _ in range(200):
        data = bytearray(PACKED[name])
        data[rng.randrange(len(data))] = rng.randrange(256)
        with suppress(VaccinateError):
            assert reading(bytes(data), name).notes
