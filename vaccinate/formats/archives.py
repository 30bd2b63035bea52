"""Packed files: gzip, bzip2 and xz around one file, and zip and tar around several."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
from collections.abc import Iterable
from pathlib import PurePosixPath

from vaccinate.core.errors import VaccinateError
from vaccinate.formats.limits import MAX_BYTES, check_bytes
from vaccinate.formats.messages import examples
from vaccinate.formats.registry import FORMATS

_STREAMS = {rb"\x1f\x8b": gzip.open, rb"BZh\d1AY&SY": bz2.open, rb"\xfd7zXZ\x00": lzma.open}
_MOST_LAYERS = 3
_NOT_DATA = re.compile(
    r"(?i)(?:^|/)(?:__MACOSX/|\.[^./]|readme|licen[cs]e|citation|meta\.)|\.(?:md|html?|pdf|png|jpe?g)$"
)


def unpacked(data: bytes, name: str) -> tuple[bytes, str]:
    """The file inside a packed one, and its name. Any other file, and a workbook, is returned as it is."""
    for _ in range(_MOST_LAYERS + 1):
        check_bytes(len(data))
        try:
            inner = _opened(data, name)
        except VaccinateError:
            raise
        except Exception:  # each library meets damage with exceptions of several kinds
            raise VaccinateError("The file is packed, but is damaged or has a password: unpack it first.") from None
        if inner is None:
            return data, name
        data, name = inner
        check_bytes(len(data), "Unpacked, the file")
    raise VaccinateError("The file is packed many times over: unpack it first.")


def _opened(data: bytes, name: str) -> tuple[bytes, str] | None:
    """Remove one layer of packing, reading at most one byte past the size limit. None if there is no layer."""
    for signature, opener in _STREAMS.items():
        if re.match(signature, data):
            with opener(io.BytesIO(data)) as stream:  # type: ignore[operator]
                return stream.read(MAX_BYTES + 1), re.sub(r"(?i)\.(?:gz|gzip|bz2|xz)$", "", name)
    if data[257:263] in (b"ustar\x00", b"ustar ") and b"\x00" in data[:100]:
        with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as tar:
            name = _member(member.name for member in tar if member.isfile())
            return (tar.extractfile(name) or io.BytesIO()).read(MAX_BYTES + 1), PurePosixPath(name).name
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if {"[Content_Types].xml", "mimetype"}.isdisjoint(archive.namelist()):  # else a workbook or the like
                with archive.open(name := _member(archive.namelist())) as member:
                    return member.read(MAX_BYTES + 1), PurePosixPath(name).name
    return None


def _member(names: Iterable[str]) -> str:
    """Choose the member of an archive that holds the graph, going by the file names."""
    suffixes = {suffix for entry in FORMATS for suffix in entry.suffixes}

    def rank(name: str) -> tuple[bool, ...]:
        path = PurePosixPath(name.lower())
        of_edges = bool(re.search(r"edge|link|^out\.", path.name))  # "out." is how KONECT names its edges
        known = of_edges or path.suffix in suffixes
        return not _NOT_DATA.search(name), known, of_edges, path.suffix != ".txt", path.stem == path.parent.name

    ranks = {name: rank(name) for name in names if not name.endswith("/")}
    top = max(ranks.values(), default=None)
    best = [name for name in ranks if ranks[name] == top]
    if len(best) != 1:
        held = f"several files, {examples(best)}" if best else "no file"
        raise VaccinateError(f"The archive holds {held}: unpack it and open the one with the tree.")
    return best[0]
