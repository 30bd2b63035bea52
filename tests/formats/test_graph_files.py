"""What is particular to GraphML, GEXF, GML, JSON, Newick, DOT, Pajek and graph6."""

import networkx as nx
import pytest

from tests.formats.files import EDGES, NUMBERED, graph_of, labels, notes_of, reading, refusal, shape, thresholds


def graphml(body, keys=""):
    return f'<graphml xmlns:y="urn:y">{keys}<graph>\n{body}\n</graph></graphml>'


@pytest.mark.parametrize(
    "text",
    [
        '{"nodes": ["a", "b", "c", "d"], "edges": [{"from": "a", "to": "b"}, ["a", "c"], ["c", "d"]]}',
        '{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}, {"name": "d"}], "links": [[0, 1], [0, 2], [2, 3]]}',
        '{"nodes": [{"name": "a", "no": 1}, {"name": "b", "no": 2}, {"name": "c", "no": 3}, {"name": "d", "no": 4}],'
        ' "links": [[1, 2], [1, 3], [3, 4]]}',
        '{"elements": {"nodes": [{"data": {"id": "a"}}], "edges": [{"data": {"source": "a", "target": "b"}},'
        ' {"data": {"source": "a", "target": "c"}}, {"data": {"source": "c", "target": "d"}}]}}',
        '{"version": 1, "tree": {"name": "a", "children": ["b", {"name": "c", "children": ["d"]}]}}',
        '{"name": "a", "parts": [{"name": "b"}, {"name": "c", "parts": [{"name": "d"}]}]}',
        '[{"id": "a", "children": ["b", "c"]}, {"id": "b"}, {"id": "c", "children": ["d"]}, {"id": "d"}]',
        '{"id": "a"}\n{"id": "b", "parentId": "a"}\n{"id": "c", "parentId": "a"}\n{"id": "d", "parentId": "c"}',
        '{"id": ["a", "b", "c", "d"], "parent": [NaN, "a", "a", "c"]}',
        '[["a", "b"], ["a", "c"], ["c", "d"]]',
        '{"a": ["b", "c"], "c": ["d"]}',
        '{"a": {"b": {"w": 1}, "c": {}}, "b": {"a": {"w": 1}}, "c": {"d": 2, "b": 0}, "d": {}}',
        '{"a": {"children": ["b", {"c": {"children": ["d"]}}]}}',
        '{"strain": "a", "children": [{"strain": "b"}, {"strain": "c", "children": [{"strain": "d"}]}]}',
        '{"data": {"name": "x"}, "elements": {"nodes": [], "edges": [["a", "b"], ["a", "c"], ["c", "d"]]}}',
        "#NEXUS\nbegin taxa; taxlabels d [x [y] z;] 'b'; end; begin trees; tree t = (2,(1)c)a; end;",
        "#NEXUS\nbegin trees; translate 1 b [one, two], 2 d; tree 't=1' = (1,(2)c)a; end;"
        "begin trees; translate 1 x; end;",
        "#NEXUS\nbegin taxa; title p; taxlabels b d; end; begin taxa; title q; taxlabels x y; end;"
        "begin trees; link taxa = p; tree t = (1,(2)c)a; end;",
        "[a [nested] comment] (b,(d)c)a;",
        "graph { subgraph s { b } subgraph s { c } a -- subgraph s {} c -- d }",
        '{"a": null, "b": "a", "c": "a", "d": "c"}',
        '<gexf><graph><nodes><node id="a"><nodes><node id="b"/><node id="c"/></nodes></node><node id="d" pid="c"/>'
        "</nodes></graph></gexf>",
        '<g:graphml xmlns:g="urn:g"><g:graph><g:edge source="a" target="b"/><g:edge source="a" target="c"/>'
        '<g:edge source="c" target="d"/></g:graph></g:graphml>',
        "(b:[&rate=1]0.1,(d:nan)c:1e-3)a",
        "4 1\n(b,(d)c)a;",
        "first = (b,(d)c)a;",
        'strict graph { rankdir=LR; /* x -- y */ subgraph cluster { label="x"; a -- b, c } "c":f0:n -- "" + "d" }',
    ],
)
def test_dialects_give_the_same_tree(text):
    assert shape(graph_of(text)) == EDGES


@pytest.mark.parametrize(
    "text",
    [
        graphml(
            '<node id="1"><data key="k">x</data></node><node id="2"><data key="k">x</data></node>'
            '<edge source="1" target="2"/>',
            '<key id="k" for="node" attr.name="label"/>',
        ),
        '<gexf><graph><node id="1" label="x"/><node id="2" label="x"/><edge source="1" target="2"/></graph></gexf>',
        'graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] edge [ source 1 target 2 ] ]',
        '{"nodes": [{"id": 1, "name": "x"}, {"id": 2, "name": "x"}], "links": [{"source": 1, "target": 2.0}]}',
        '{"name": "x", "children": [{"name": "x"}]}',
        '[{"id": 1, "name": "x"}, {"id": 2, "name": "x", "parent": 1}]',
        "(x)x;",
        "graph { node [label=x]; 1 -- 2 }",
        '*Vertices 2\n1 "x"\n2 "x"\n*Arcs\n1 2',
    ],
)
def test_vertices_that_share_a_label_stay_apart(text):
    graph = graph_of(text)
    assert (labels(graph), graph.number_of_edges(), nx.is_tree(graph)) == (["x", "x"], 1, True)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "(007,NA,'東京 ''x''',Homo_sapiens,Pan paniscus)95;",
            ["95", "007", "NA", "東京 'x'", "Homo_sapiens", "Pan paniscus"],
        ),
        ("(,(,node 1));", ["", "", "", "", "node 1"]),
        ("#NEXUS\nbegin trees; translate 1 A, 2 B; tree t = (1,2)1; end;", ["1", "A", "B"]),
        ('{"nodes": [{"id": 1.50}, {"id": "007"}, {"id": [0, 1]}], "edges": []}', ["1.50", "007", "(0, 1)"]),
        ('graph { a [label="Zo&euml; &copy"]; "R&amp;D" }', ["Zoë &copy", "R&D"]),
        ("#NEXUS\nbegin taxa; taxlabels 2 1 x; end; begin trees; tree t = (1,2,3)r; end;", ["r", "1", "2", "x"]),
        ('graph [ node [ id 1 label "Zo&#235; &amp; 東京" ] ]', ["Zoë & 東京"]),
        (
            'graph { a [shape=record label="<f0> |<f1> G|"] b [label=<<b>B</b>>] c [label="\\N\\nx"] }',
            ["G", "B", "c x"],
        ),
    ],
)
def test_names_stay_as_typed(text, expected):
    assert labels(graph_of(text)) == expected


def test_the_groups_and_drawn_labels_of_yed():
    def node(name, inside=""):
        drawing = f"<y:Node><y:NodeLabel>&lt;b>{name.upper()}&lt;/b></y:NodeLabel></y:Node>"
        return f'<node id="{name}"><data key="g">{drawing}</data>{inside}</node>'

    group = node("g", f'<graph>{node("a")}{node("b")}<edge source="a" target="b"/></graph>')
    found = reading(graphml(f'{group}{node("c")}<edge source="b" target="c"/>'))
    assert (shape(found.graph), labels(found.graph)) == ("a-b b-c g", ["G", "A", "B", "C"])
    assert "Opened 1 group; each is also a vertex." in found.notes


def test_default_thresholds():
    key = '<key id="k" for="node" attr.name="tau"><default>3</default></key>'
    xml = graphml('<node id="a"/><node id="b"><data key="k">1</data></node>', key)
    assert thresholds(graph_of(xml)) == thresholds(graph_of("graph { node [tau=3] a; b [tau=1] }")) == {"a": 3, "b": 1}


@pytest.mark.parametrize(
    "edges",
    [
        "*Arcs\n1 2 0.5\n1 3\n*Edges\n3 4",
        "*Edgeslist\n1 2 3\n% the last\n3 4",
        "*Matrix\n0 1 1 0\n0 0 0 0\n0 0 0 2.5\n0 0 0 0",
        "*Matrix\n0.0e+00 1.0E0 1 0\n-0 0 0 0\n0 0 0 1\n0 0 0 0.000",
        "*Edges\n1 2\n1 3\n3 4\n*Partition sides\n*Vertices 4\n1\n1\n2\n2",
    ],
)
def test_the_sections_of_pajek(edges):
    assert shape(graph_of(f"*Network x\n*Vertices 4\n{edges}")) == "1-2 1-3 3-4"


def test_a_two_mode_matrix_in_pajek():
    assert shape(graph_of("*Vertices 5 2\n*Matrix\n1 1 0\n0 1 1")) == "1-3 1-4 2-4 2-5"


def test_doubles_give_thresholds():
    xml = graphml('<node id="a"><data key="tau">2.000</data></node><node id="b"><data key="tau">1.0E1</data></node>')
    assert thresholds(graph_of(xml)) == {"a": 2, "b": 10}


def test_pajek_gives_labels_and_thresholds():
    graph = graph_of(NUMBERED["tree.net"])
    assert (labels(graph), thresholds(graph)) == (list("abcd"), {"1": 2, "2": 1, "3": float("inf")})


@pytest.mark.parametrize("encode", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
@pytest.mark.parametrize("header", [True, False])
def test_graph6_and_sparse6_agree_with_networkx(encode, header):
    trees = [nx.random_labeled_tree(order, seed=order) for order in (1, 2, 4, 8, 16, 62, 63, 100)]
    data = b"".join(encode(tree, header=header) for tree in trees)
    for index, tree in enumerate(trees):
        assert shape(graph_of(data, index=index)) == shape(nx.relabel_nodes(tree, str))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("\n" + graphml('<node id="a">'), "Line 4 is not valid XML: mismatched tag"),
        (graphml('<node id="a"/>\n<node id="a"/>'), "Two vertices have the id 'a' (line 3)"),
        (graphml('<edge source="a"/>'), "<edge> in line 2 has no target"),
        (graphml('<node id="a"><data key="tau">x</data></node>'), "'a' (line 2) must be a whole number"),
        (graphml("<hyperedge/>"), "hyperedges"),
        ('<!DOCTYPE x [<!ENTITY a "b">]><graphml>&a;</graphml>', "declares entities"),
        ("<gexf/>", "holds no graph"),
        ("graph [\nnode [ id 1 ]\nedge [ source 1 ]\n]", "Line 3 is not valid GML: this edge has no target"),
        ("graph [\nnode [ id 1\n", "Line 2 is not valid GML: this [ is never closed"),
        ('{"nodes": [],\n"links": [,]}', "Line 2 is not valid JSON"),
        ('{"name": "a", "children": [], "children": []}', "the key 'children' twice"),
        ('{"name": "\\ud800", "children": []}', "surrogate"),
        ('{"nodes": [{"name": "a"}, {"name": "a"}], "links": [["a", "a"]]}', "several nodes share"),
        ('{"nodes": [{"name": "a"}], "links": [[0, 5]]}', "position '5'"),
        ('{"nodes": [1], "links": [{"source": 1}]}', "Edge 1 of the JSON needs a source and a target"),
        ('[{"id": "a", "parent": ["b", "c"]}]', "'parent' of record 1 must be one name"),
        ('[{"name": "a", "size": []}, {"name": "b", "size": []}]', "do not look like"),
        ('{"colour": "red"}', "holds no tree"),
        ("(a,\n(b,c);", "Line 2 is not valid Newick: the tree ends before every ( is closed"),
        ("(a,b)\n);", "Line 2 is not valid Newick: ')' is out of place"),
        ("(a,\n'b);", "Line 2 is not valid Newick: ' is never closed"),
        ("graph {\na --\n}", "Line 3 is not valid DOT: '}' is out of place"),
        ("graph {\na -- b", "Line 2 is not valid DOT: the graph ends before its }"),
        ("digraph my-tree { a -> b }", "Line 1 is not valid DOT"),
        ("*Vertices 2\n*Edges\n1 3", "Line 3 is not valid Pajek: '3' is not one of the 2 vertex numbers"),
        ("*Vertices many", "followed by their number"),
        (">>graph6<<Cpp", "Line 1 is not valid graph6: 4 vertices take 1 character"),
    ],
)
def test_a_broken_file_is_refused_with_its_cause(text, cause):
    assert cause in refusal(text)


def test_a_saved_document_says_that_its_settings_are_not_used():
    saved = '{"graph": {"format": "vaccinate"}, "nodes": [{"id": "a", "condition": "never"}], "edges": []}'
    assert "conditions are not used" in notes_of(saved)


def test_nexus_numbers_its_taxa_by_the_rows_of_its_data():
    data = "begin data; dimensions ntax=2 nchar=4; matrix\n[1]\nash AC\n'red oak' AG\n\nash TT\n'red oak' TT\n;end;"
    assert shape(graph_of(f"#NEXUS\n{data}\nbegin trees; tree t = (2,(1)x)r; end;")) == "ash-x r-red oak r-x"


def test_dot_tells_of_invisible_edges():
    assert "invisibly" in notes_of("digraph { a -> b [style=invis] }")


def test_a_clade_with_only_a_sequence_is_named_by_it():
    clade = "<clade><sequence><symbol>ADH</symbol></sequence></clade>"
    assert labels(graph_of(f"<phyloxml><phylogeny>{clade}</phylogeny></phyloxml>")) == ["ADH"]


def test_translate_also_names_inner_vertices_but_not_support_values():
    text = "#NEXUS\nbegin trees;\ntranslate 1 a, 2 b, 3 c, 4 top;\ntree t = ((1,2)1,3)4;\nend;"
    assert labels(graph_of(text)) == ["top", "1", "a", "b", "c"]
