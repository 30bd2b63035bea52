"""One reader for files, uploads and pasted text."""

import csv
import json
import os
from pathlib import Path

from vaccinate.core.errors import VaccinateError
from vaccinate.core.forest import Graph
from vaccinate.core.thresholds import Threshold, as_threshold
from vaccinate.formats.reading import MAX_BYTES, Draft, Reading, check_bytes
from vaccinate.formats.text import decode

Pick = str | int | None


def read(
    path: str | os.PathLike[str],
    *,
    source: Pick = None,
    target: Pick = None,
    sheet: Pick = None,
    index: int | None = None,
) -> Graph:
    return load(path, source=source, target=target, sheet=sheet, index=index).graph


def load(
    path: str | os.PathLike[str],
    *,
    source: Pick = None,
    target: Pick = None,
    sheet: Pick = None,
    index: int | None = None,
) -> Reading:
    return parse(read_bytes(path), Path(path).name, source=source, target=target, sheet=sheet, index=index)


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    try:
        check_bytes(Path(path).stat().st_size)
        with Path(path).open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        raise VaccinateError(f"Cannot read {os.fspath(path)}: {error.strerror}.") from None


def parse(
    data: bytes,
    name: str = "",
    *,
    source: Pick = None,
    target: Pick = None,
    sheet: Pick = None,
    index: int | None = None,
) -> Reading:
    text = decode(data)
    if text.lstrip().startswith("{"):
        draft, document = Draft("node-link JSON"), json.loads(text)
        for node in document["nodes"]:
            draft.declare(str(node["id"]), node, "nodes")
        for edge in document["edges"]:
            draft.edge(str(edge["source"]), str(edge["target"]))
        return draft.finish()
    draft = Draft("an edge list")
    lines = [line for line in text.splitlines() if line.strip() and not line.startswith("#")]
    rows = list(csv.reader(lines, delimiter="," if "," in text else " "))
    for row in rows[rows[0][0] in ("source", "id") :]:
        draft.vertex(row[0], threshold=dict(zip(rows[0], row, strict=False)).get("threshold"))
        if row[1]:
            draft.vertex(row[1])
            draft.edge(row[0], row[1])
    return draft.finish()


def parse_thresholds(data: bytes, name: str, graph: Graph) -> tuple[dict[str, Threshold], tuple[str, ...]]:
    return {row[0]: as_threshold(row[1], row[0]) for row in list(csv.reader(decode(data).splitlines()))[1:]}, ()
