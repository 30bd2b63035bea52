"""Reading a graph from a file and writing one to a file. `registry` lists the formats."""

from vaccinate.formats.archives import names_vertex_table, unpacked
from vaccinate.formats.limits import MAX_BYTES, MAX_VERTICES
from vaccinate.formats.reader import load, parse, read, read_bytes
from vaccinate.formats.reading import ROLES, Choices, Reading, Unclear
from vaccinate.formats.registry import FORMAT_NAMES
from vaccinate.formats.tables.cells import table_csv
from vaccinate.formats.text import decode
from vaccinate.formats.vertex_table import parse_vertex_table
from vaccinate.formats.writer import serialize, write

__all__ = [
    "FORMAT_NAMES",
    "MAX_BYTES",
    "MAX_VERTICES",
    "ROLES",
    "Choices",
    "Reading",
    "Unclear",
    "decode",
    "load",
    "names_vertex_table",
    "parse",
    "parse_vertex_table",
    "read",
    "read_bytes",
    "serialize",
    "table_csv",
    "unpacked",
    "write",
]
