"""Bytes to a graph and back, one module a format."""

from vaccinate.formats.limits import MAX_BYTES, MAX_VERTICES
from vaccinate.formats.reader import load, parse, read, read_bytes
from vaccinate.formats.reading import Choices, Reading, Unclear
from vaccinate.formats.tables.cells import table_csv
from vaccinate.formats.text import decode
from vaccinate.formats.threshold_table import parse_thresholds
from vaccinate.formats.writer import serialize, write

__all__ = [
    "MAX_BYTES",
    "MAX_VERTICES",
    "Choices",
    "Reading",
    "Unclear",
    "decode",
    "load",
    "parse",
    "parse_thresholds",
    "read",
    "read_bytes",
    "serialize",
    "table_csv",
    "write",
]
