"""The list of formats. A file's content decides which one it has; the extension only breaks ties."""

import re
from collections.abc import Callable
from typing import NamedTuple

from vaccinate.core.errors import VaccinateError
from vaccinate.formats import (
    dimacs,
    dot,
    gexf,
    gml,
    graph6,
    graphml,
    markup,
    matrix_market,
    mermaid,
    metis,
    neighbours,
    newick,
    nexus,
    outline,
    pajek,
    phyloxml,
    sif,
    tgf,
)
from vaccinate.formats.draft import Draft
from vaccinate.formats.json import shapes
from vaccinate.formats.reading import File
from vaccinate.formats.tables import delimited, xlsx
from vaccinate.formats.tables.reader import read_delimited, read_frame
from vaccinate.formats.tables.sheets import read_workbook


class Format(NamedTuple):
    name: str  # as help texts list it; empty for one that is only refused
    recognises: Callable[[File], bool]
    read: Callable[[File], Draft]
    suffixes: tuple[str, ...] = ()


def _refused(signature: bytes | str, cause: str) -> Format:
    """An unsupported format, recognised by how its bytes or text start so that the error can name it."""

    def recognises(file: File) -> bool:
        return bool(re.match(signature, file.data) if isinstance(signature, bytes) else re.match(signature, file.text))

    def refuse(_: File) -> Draft:
        raise VaccinateError(f"The file is {cause}.")

    return Format("", recognises, refuse)


_GEPHI = "which is not read: open it in Gephi and export it as GraphML"
_DIAGRAMS = r"(?:(?:sequence|class|state|er)Diagram\b|mindmap\s|gitGraph\b|@start(?:uml|mindmap|wbs)\b)"
_YAML = r"(?:.*+\n){0,40}? *+(?:children: *+\r?\n|- (?:id|name): .*+\n *+\w++:)"  # would pass for an outline
_TABLE = Format("CSV and other tables", lambda _: False, read_delimited, (".csv", ".tsv", ".edgelist"))
_WORKBOOK = Format("Excel", xlsx.is_workbook, read_workbook, (".xlsx",))

# The first that recognises a file reads it. Those that look at bytes come before those that need text.
FORMATS = (
    Format("", lambda file: file.frame is not None, read_frame),
    _WORKBOOK,
    _refused(rb"\xd0\xcf\x11\xe0", "an old .xls workbook, or one with a password: save it as a plain .xlsx"),
    _refused(rb"%PDF-", "a PDF, which is not read: copy the table out of it"),
    _refused(rb"version https://git-lfs", "a Git LFS pointer: download the file that it stands for"),
    _refused(r"\s*+\Z", "empty, so there is nothing to read"),
    Format("graph6", graph6.is_graph6, graph6.read_graph6, (".g6", ".s6", ".graph6", ".sparse6")),
    Format("JSON", shapes.holds_json, shapes.read_json, (".json", ".cyjs")),
    Format("GraphML", markup.has_root("graphml"), graphml.read_graphml, (".graphml",)),
    Format("GEXF", markup.has_root("gexf"), gexf.read_gexf, (".gexf",)),
    Format("phyloXML", markup.has_root("phyloxml"), phyloxml.read_phyloxml, (".phyloxml",)),
    Format("", markup.is_xml, markup.refuse_xml, (".xml",)),
    Format("DOT", dot.is_dot, dot.read_dot, (".dot", ".gv")),
    Format("GML", gml.is_gml, gml.read_gml, (".gml",)),
    Format("Pajek", pajek.is_pajek, pajek.read_pajek, (".paj",)),
    Format("Mermaid", mermaid.is_mermaid, mermaid.read_mermaid, (".mmd", ".mermaid")),
    Format("Matrix Market", matrix_market.is_matrix_market, matrix_market.read_matrix_market, (".mtx",)),
    Format("STP", dimacs.is_steiner, dimacs.read_steiner),
    Format("DIMACS and PACE", dimacs.is_dimacs, dimacs.read_dimacs, (".dimacs", ".gr", ".col", ".clq")),
    Format("METIS", metis.is_metis, metis.read_metis, (".metis",)),
    Format("TGF", tgf.is_tgf, tgf.read_tgf, (".tgf",)),
    Format("SIF", sif.is_sif, sif.read_sif, (".sif",)),
    _refused(r"(?i)\s*+nodedef>", f"GDF, {_GEPHI}"),
    _refused(r"(?i)\s*+dl[\s,]++(?:(?:n[rcm]?|format)\s*+=|n \d++\s++(?:format|labels|data))", f"UCINET DL, {_GEPHI}"),
    _refused(r"(?i)\s*+\*(?:node|tie) (?:data|properties)", f"NetDraw's VNA, {_GEPHI}"),
    _refused(r'\s*+\(tlp "', f"Tulip's TLP, {_GEPHI}"),
    _refused(r"(?:\s|#[^\r\n]*+)*+LEDA\.GRAPH", "a LEDA graph, which is not read: save it as GML"),
    _refused(r"\s*+IGRAPH (?:\w++ )?[DU][N-][W-][B-] ", "igraph's summary of a graph: save it with write_graph"),
    _refused(mermaid.PREAMBLE + _DIAGRAMS, "a diagram, but no Mermaid flowchart: list its edges as a --> b"),
    _refused(_YAML, "YAML, which is not read: save it as JSON"),
    Format("NEXUS", nexus.is_nexus, nexus.read_nexus, (".nexus",)),
    Format("Newick", newick.is_newick, newick.read_newick, (".nwk", ".newick", ".tre", ".nex")),
    Format("outlines", outline.is_outline, outline.read_outline),
    Format("adjacency lists", neighbours.is_neighbour_lists, neighbours.read_neighbour_lists, (".adjlist",)),
    _TABLE,
)
FORMAT_NAMES = tuple(dict.fromkeys(entry.name for entry in (_TABLE, *FORMATS) if entry.name))


def format_of(file: File) -> Format:
    """Detect a file's format. Almost any text parses as a table, so another format's extension outweighs that."""
    if recognised := next((entry for entry in FORMATS if entry.recognises(file)), None):
        return recognised
    claimed = next((entry for entry in FORMATS if file.suffix in entry.suffixes), _TABLE)
    is_table = claimed in (_TABLE, _WORKBOOK) or file.picks_columns or delimited.is_plain_table(file.text)
    return _TABLE if is_table else claimed
