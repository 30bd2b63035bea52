"""One small tree in every format, and short ways to state what was read."""

import io

import networkx as nx
import openpyxl
import pytest

from vaccinate import VaccinateError
from vaccinate.formats import parse

EDGES = "a-b a-c c-d"
THRESHOLDS = {"a": 2, "b": 1, "c": float("inf")}  # d has none

TEXTS = {
    "tree.csv": "id,parent,threshold\na,,2\nb,a,1\nc,a,inf\nd,c,\n",
    "tree.tsv": "Child\tParent\tTau\na\tNA\t2\nb\ta\t1\nc\ta\t∞\nd\tc\tNA\n",
    "tree.txt": "id parent tau\na - 2\nb a 1\nc a inf\nd c -\n",
    "tree.graphml": """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="k" for="node" attr.name="threshold" attr.type="int"/>
<graph edgedefault="undirected">
<node id="a"><data key="k">2</data></node><node id="b"><data key="k">1</data></node>
<node id="c"><data key="k">inf</data></node><node id="d"/>
<edge source="a" target="b"/><edge source="a" target="c"/><edge source="c" target="d"/>
</graph></graphml>""",
    "tree.gexf": """<gexf xmlns="http://gexf.net/1.3" version="1.3"><graph>
<attributes class="node"><attribute id="0" title="Tau" type="double"/></attributes>
<nodes><node id="a"><attvalues><attvalue for="0" value="2.0"/></attvalues></node>
<node id="b"><attvalues><attvalue for="0" value="1"/></attvalues></node>
<node id="c"><attvalues><attvalue for="0" value="INF"/></attvalues></node><node id="d"/></nodes>
<edges><edge source="a" target="b"/><edge source="a" target="c"/><edge source="c" target="d"/></edges>
</graph></gexf>""",
    "tree.gml": """Creator "a test"
graph [ # the vertices
node [ id "a" threshold 2 ] node [ id "b" threshold 1 graphics [ x 1.5 ] ] node [ id "c" tau +INF ] node [ id "d" ]
edge [ source "a" target "b" ] edge [ source "a" target "c" ] edge [ source "c" target "d" ] ]""",
    "links.json": """{"nodes": [{"id": "a", "threshold": 2}, {"id": "b", "tau": 1}, {"id": "c", "tau": Infinity},
{"id": "d"}], "links": [{"source": "a", "target": "b"}, {"source": "a", "target": "c"}, ["c", "d"]]}""",
    "nested.json": """{"name": "a", "threshold": 2, "children": [{"name": "b", "threshold": 1},
{"name": "c", "threshold": "∞", "children": [{"name": "d", "size": 7}]}]}""",
    "records.json": """[{"id": "a", "threshold": 2}, {"id": "b", "parent": "a", "threshold": 1},
{"id": "c", "parent": "a", "threshold": "inf"}, {"id": "d", "parent": "c", "threshold": null}]""",
    "tree.nwk": "[&R] (b:0.1[&&NHX:tau=1],\n('d':2e-3)c[&threshold=inf]:1)a[&tau=2];\n",
    "tree.nex": "#NEXUS\nbegin trees;\ntranslate 1 b, 2 'd';\ntree t = (1[&tau=1],(2)c[&tau=inf])a[&tau=2];\nend;",
    "tree.dot": 'digraph G {\n a [tau=2]; b [threshold="1"] // b\n a -> {b; c [tau="∞"]}\n c:s -> "d" [label=<7>]\n}',
}
# These number their vertices, and most hold no thresholds.
NUMBERED = {
    "tree.net": '*Vertices 4\n1 "a" tau 2\n2 "b" 0.5 0.5 tau 1\n3 c threshold inf\n4 "d"\n*Edges\n1 2 9\n1 3\n3 4\n',
    "tree.mtx": "%%MatrixMarket matrix coordinate real general\n%\n4 4 4\n2 1 0.5\n3 1 1e0\n4 3 -2\n4 1 0.0e+00\n",
    "tree.dimacs": "c a tree\np edge 4 3\nn 1 7\ne 1 2\ne 1 3\ne 3 4\n",
    "tree.metis": "% a tree\n4 3\n2 3\n1\n1 4\n3\n",
    "tree.tgf": "1 Oak\n2 Old elm\n3\n4 Yew\n#\n1 2 shades\n1 3\n3 4\n",
    "tree.sif": "1 pp 2 3\n3 pd 4\n",
    "tree.mmd": "flowchart LR\n  1[Oak] --> 2 & 3\n  3 -- shades --- 4((Yew))\n",
    "tree.xml": "<phyloxml><phylogeny><clade><name>1</name><clade><name>2</name></clade>\n<clade><name>3</name>"
    "<clade><taxonomy><code>4</code></taxonomy></clade></clade></clade></phylogeny></phyloxml>",
    "tree.g6": ">>graph6<<Cp\n",
    "tree.s6": ":Ccn\n",
}


def reading(text, name="", **choices):
    return parse(text if isinstance(text, bytes) else text.encode(), name, **choices)


def graph_of(text, name="", **choices):
    return reading(text, name, **choices).graph


def notes_of(text, name="", **choices):
    return " ".join(reading(text, name, **choices).notes)


def shape(graph):
    """The edges and the lone vertices, sorted: "a-b a-c d"."""
    return " ".join(sorted([*("-".join(sorted(edge)) for edge in graph.edges), *nx.isolates(graph)]))


def thresholds(graph):
    return nx.get_node_attributes(graph, "threshold")


def labels(graph):
    return [given.get("label", vertex) for vertex, given in graph.nodes.items()]


def refusal(text, name="", **choices):
    with pytest.raises(VaccinateError) as caught:
        reading(text, name, **choices)
    return str(caught.value)


def workbook(hidden=(), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        sheet.sheet_state = "hidden" if name in hidden else "visible"
        for row in rows:
            sheet.append(row)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def arrows(text, name="", **choices):
    """The edges of the directed reading, sorted: "a>b b>a"."""
    return " ".join(sorted(map(">".join, graph_of(text, name, directed=True, **choices).edges)))
