"""Packed files: gzip, bzip2 and xz around one file, and zip and tar around several."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
from collections.abc import Callable, Iterable
from pathlib import PurePosixPath
from typing import Any

from vaccinate.core.errors import VaccinateError
from vaccinate.formats.limits import MAX_BYTES, check_bytes
from vaccinate.formats.messages import examples
from vaccinate.formats.registry import FORMATS

_STREAMS = {rb"\x1f\x8b": gzip.open, rb"BZh\d1AY&SY": bz2.open, rb"\xfd7zXZ\x00": lzma.open}
_MOST_LAYERS = 3
_VERTEX_TABLE = re.compile(r"(?i)(?:node|vert[ie]|line.?list|cases|people|element|attr).{0,99}\.(?:[ct]sv|txt|xlsx)$")
_NOT_DATA = re.compile(
    r"(?i)(?:^|/)(?:__MACOSX/|\.[^./]|readme|licen[cs]e|citation|meta\.)|\.(?:md|html?|pdf|png|jpe?g)$"
)


def unpacked(data: bytes, name: str) -> tuple[bytes, str]:
    """The file inside a packed one, and its name. Any other file, and a workbook, is returned as it is."""
    return members(data, name)[0]


def members(data: bytes, name: str) -> list[tuple[bytes, str]]:
    """Unpack the file that holds the graph, followed by the archive's table of vertices if it has one."""
    beside: list[tuple[bytes, str]] = []
    for _ in range(_MOST_LAYERS + 1):
        check_bytes(len(data))
        try:
            inner = _opened(data, name)
        except VaccinateError:
            raise
        except Exception:  # each library meets damage with exceptions of several kinds
            raise VaccinateError("The file is packed, but is damaged or has a password: unpack it first.") from None
        if not inner:
            return [(data, name), *beside]
        check_bytes(sum(len(content) for content, _ in inner), "Unpacked, the file")
        (data, name), beside = inner[0], inner[1:] or beside
    raise VaccinateError("The file is packed many times over: unpack it first.")


def _opened(data: bytes, name: str) -> list[tuple[bytes, str]]:
    """Remove one layer of packing, reading at most one byte past the size limit. Empty if there is no layer."""
    for signature, opener in _STREAMS.items():
        if re.match(signature, data):
            with opener(io.BytesIO(data)) as stream:  # type: ignore[operator]
                return [(stream.read(MAX_BYTES + 1), re.sub(r"(?i)\.(?:gz|gzip|bz2|xz)$", "", name))]
    if data[257:263] in (b"ustar\x00", b"ustar ") and b"\x00" in data[:100]:
        with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as tar:
            return _extract([member.name for member in tar if member.isfile()], tar.extractfile)
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if {"[Content_Types].xml", "mimetype"}.isdisjoint(archive.namelist()):  # else a workbook or the like
                return _extract(archive.namelist(), archive.open)
    return []


def _extract(names: list[str], opener: Callable[[str], Any]) -> list[tuple[bytes, str]]:
    graph = _member(names)
    tables = [name for name in names if name != graph and names_vertex_table(name) and not _NOT_DATA.search(name)]
    return [(opener(name).read(MAX_BYTES + 1), PurePosixPath(name).name) for name in (graph, *tables[:1])]


def names_vertex_table(name: str) -> bool:
    """Whether a file's name, such as nodes.csv or linelist.xlsx, suggests a table of vertices."""
    name = name.rpartition("/")[2]
    return bool(_VERTEX_TABLE.search(name)) and not re.search("(?i)edge|link", name)


def _member(names: Iterable[str]) -> str:
    """Choose the member of an archive that holds the graph, going by the file names."""
    suffixes = {suffix for entry in FORMATS for suffix in entry.suffixes}

    def rank(name: str) -> tuple[bool, ...]:
        path = PurePosixPath(name.lower())
        of_edges = bool(re.search(r"edge|link|^out\.", path.name))  # "out." is how KONECT names its edges
        known = of_edges or path.suffix in suffixes
        is_data, of_vertices = not _NOT_DATA.search(name), names_vertex_table(name)
        return is_data, known, of_edges, not of_vertices, path.suffix != ".txt", path.stem == path.parent.name

    ranks = {name: rank(name) for name in names if not name.endswith("/")}
    top = max(ranks.values(), default=None)
    best = [name for name in ranks if ranks[name] == top]
    if len(best) != 1:
        held = f"several files, {examples(best)}" if best else "no file"
        raise VaccinateError(f"The archive holds {held}: unpack it and open the one with the tree.")
    return best[0]
