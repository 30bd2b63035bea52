"""A table reading accounts for the whole file, or says what it saw and asks."""

import pytest

from tests.formats.files import graph_of, reading, refusal, shape
from vaccinate.formats import Unclear


@pytest.mark.parametrize(
    ("text", "seen"),
    [
        ("a;b\nb;c;d\nd;e;f;g", "its neighbours"),
        ("1 2 3\n2 4 5\n3 6 7", "its neighbours"),
        ("0 1 2\n1\n2 3 4\n3\n4", "its neighbours"),
        ("a,b\nb,c\nEdges\nc,d", "section seems to start at line 3"),
        ("1,2\n1,3\nid,label\n1,Ann", "section seems to start at line 3"),
        ("1 2\n1 3\n3 4\n2\n1 4\n2 3", "section seems to start at line 4"),
        ("1,Ann\n2,Bo\n3,Cy\n# edges\n1,2\n1,3", "from line 5 on their edges"),
        ("a a\nb b\nc c\nd a\na a", "4 of 5 lines would join a vertex to itself"),
        ("1 1 2\n1 2 3\n2 2 4\n1 4 5\n4 4 6", "The first two columns make no tree, but"),
        ("Ann Lee\nBo Kim\nCy Day", "vertices with no edges"),
        ("1,35\n2,47\n3,29", "vertices with no edges"),
        ("Id,Label\nann,Ann Lee\nBo,Bo\ncy,Cy Day", "vertices with no edges"),
        ("id,label,group\n1,a,1\n2,b,1\n3,c,2\n4,d,2", "vertices with no edges"),
        ("".join(f"{number} {number % 3}\n" for number in range(30)), "facts about numbered vertices"),
        ("".join(f"{number} {(number + 1) % 19}\n" for number in range(200)), "facts about numbered vertices"),
        ("1 2 70\n2 3 15\n3 1 15\n4 2 70", "facts about numbered vertices"),
        ("% bip unweighted\n1 2\n2 1\n2 3", "two-mode"),
        ("user_id,movie_id\n1,2\n2,3\n2,1", "two-mode"),
        (",Fair,Choir\nAnn,1,1\nBo,0,1\nCy,1,0", "matrix"),
        (",a,b,c\na,0,1,0\nb,1,0,often\nc,0,1,0", "matrix"),
        (",a,b,c\nx,NA,NA,NA\nb,1,NA,NA\nc,0,1,NA", "matrix"),
        ("1 1 0 0\n0 1 1 0", "matrix"),
        ("0 0 2 2\n1 2 3 4", "4 columns all seem to hold vertices"),
        ("edge(a,b).\nedge(b,c).", "half a pair of brackets"),
    ],
)
def test_a_table_that_is_not_accounted_for_is_read_only_by_chosen_columns(text, seen):
    with pytest.raises(Unclear) as caught:
        reading(text)
    choices = caught.value.choices
    assert seen in str(caught.value)
    assert choices.rows and {len(row) for row in choices.rows} == {len(choices.columns)}
    assert graph_of(text, source=choices.columns[0], target=choices.columns[1]).edges


def test_chosen_columns_still_hear_of_the_objection():
    found = reading("a;b\nb;c;d\nc;e", source=0, target=1)
    assert (shape(found.graph), found.choices.doubtful) == ("a-b b-c c-e", True)
    assert "Line 2 has 3 cells" in " ".join(found.notes)


def test_cells_that_have_plainly_shifted_are_refused_whatever_is_chosen():
    assert "Line 3 has 3 cells" in refusal("source,target\na,b\nLee, Ann,b", source=0, target=1)


@pytest.mark.parametrize(
    ("text", "doubtful"),
    [
        ("source,target\na,b\nb,c", False),
        ("1 2 5\n2 3 1\n2 4 1", False),
        ("a -> b\nc -> d\ne -> f", False),
        ("id,parent\n1,-1\n2,1", False),
        ("from to\n3 1 2\n7 2 4\n9 2 5", True),
        ("x y\n3 9\n5 9\n1 3", True),
        ("12 45\n33 71\n20 64", True),
        ("3 0 2\n0 2 1\n2\n1", True),
        ("1 4 7\n2 1 3\n3 1 9\n4 6 8", True),
        ("500 11 12\n140 11 13\n160 11 14\n560 12 14", True),
        ("New York Boston\nBoston Albany\nAlbany Troy", True),
        ("house1,member1,house2,member2\nB,1,B,2\nB,2,E,3\nE,1,B,3", True),
        ("id,infector\n1,wedding\n2,1\n3,wedding", True),
        ("id,parent\nsrc,.\nlib,src\ndocs,.", True),
        ("a likes b\nb likes c", True),
        ("Wer,Wen\nAnn,Bo\nBo,Cy", True),
        ("id,father,mother\n1,,\n2,,\n3,1,2\n4,1,2", True),
    ],
)
def test_a_guess_that_could_be_wrong_is_doubtful(text, doubtful):
    assert reading(text).choices.doubtful is doubtful


@pytest.mark.parametrize(
    ("header", "rows"),
    [
        ("u,v,weight", "1,0,1 2,1,1"),
        ("", "1,3,5 1,2,5 2,5,3 4,5,8"),
        ("", "0,2,5 0,4,6 1,3,2 1,4,7"),
        ("infector,infectee,kind", "4,1,2020-03-13 2,1,2020-03-17 3,1,2020-03-15"),
        ("infector,infectee,weight", "115,101,0.01 122,101,0.03 115,108,0.65"),
    ],
)
def test_a_third_column_does_not_make_a_few_edges_something_else(header, rows):
    edges = graph_of("\n".join([header, *rows.split()])).edges
    assert set(map(frozenset, edges)) == {frozenset(row.split(",")[:2]) for row in rows.split()}


@pytest.mark.parametrize(
    "text",
    [
        "a,b,1\n1,2,5\n2,3,5\n2,4,5",
        "a,b,kind\n1,2,a\n2,3,b\n2,4,a",
        "p,q,w\n1,2,3\n2,3,1\n2,4,2",
        "1262304017 1 2\n1262304037 2 3\n1262304057 2 4",
        "% sym positive\n1\t2 7\n2\t3 7\n2\t4 7",
        '1 2 {"a": 1, "b": 2}\n2 3 {"a": 1, "b": 2}\n2 4 {}',
        "EdgeDataView([(1, 2, {'weight': 4, 'on': True}), (2, 3, {}), (2, 4, {})])",
        "1--2 2--3\n2--4",
        "[(1, 2, 0.5), (2, 3, 1.5), (2, 4, 7)]",
        "# A tibble: 3 × 2\n  from  to\n  <chr> <chr>\n1 1     2\n2 2     3\n3 2     4",
        "id,parent\n1,False\n2,1\n3,2\n4,2",
        "id,parent\n1,00000000-0000-0000-0000-000000000000\n2,1\n3,2\n4,2",
    ],
)
def test_what_programs_write_around_the_edges_is_no_vertex(text):
    assert shape(graph_of(text)) == "1-2 2-3 2-4"


@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        ("1|2\n3|4\n5|6", "couples.txt", "1-2 3-4 5-6"),
        ("v1,v8\nv3,v2\nv5,v4", "couples.csv", "v1-v8 v2-v3 v4-v5"),
        ("Person A;Person B\nann;bo\ncy;dee\neli;fay", "couples.csv", "ann-bo cy-dee eli-fay"),
        ("2 1\n1\n4 3\n3", "neighbours.txt", "1-2 3-4"),
        ("4 1\n1\n3 2\n2", "not_metis.adjlist", "1-4 2-3"),
        ("0,ann,bo", "numbered.csv", "ann-bo"),
    ],
)
def test_edges_that_share_no_vertex_are_still_edges(text, name, expected):
    assert shape(graph_of(text, name)) == expected


def test_the_default_header_of_r_is_no_edge():
    assert shape(graph_of("V1,V2\nann,bo\nann,cy")) == "ann-bo ann-cy"


def test_the_first_rows_are_few_and_short():
    rows = reading("from,to\n" + "".join(f"{'x' * 999},{number}\n" for number in range(99))).choices.rows
    assert rows == tuple(("x" * 20 + "…" + "x" * 19, str(number)) for number in range(6))


@pytest.mark.parametrize(
    ("text", "default", "as_marker", "as_vertex"),
    [
        ("id,parent\n1,0\n2,0\n3,2", False, "1 2-3", "0-1 0-2 2-3"),
        ("id,parent\n1,-1\n2,-1.0\n3,2", True, "1 2-3", "-1-1 -1-2 2-3"),
        ("reach_id,next_down\n71,0\n72,0\n73,72", True, "71 72-73", "0-71 0-72 72-73"),
    ],
)
def test_a_parent_that_may_mean_none_can_be_switched(text, default, as_marker, as_vertex):
    assert reading(text).choices.root_marker is default
    assert "names no row, and was taken to mean" in " ".join(reading(text).notes)
    for marker, expected in ((True, as_marker), (False, as_vertex)):
        found = reading(text, root_marker=marker)
        assert (shape(found.graph), found.choices.root_marker) == (expected, marker)


def test_a_parent_0_that_names_a_row_is_that_row():
    found = reading("id,parent\n0,\n1,0", root_marker=True)
    assert (shape(found.graph), found.choices.root_marker) == ("0-1", None)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("4 3\n1 2\n1 3\n3 4", "1-2 1-3 3-4"),
        ("My small tree\n4,3.0\n1,2\n1,3\n3,4", "1-2 1-3 3-4"),
        ("3 2\n0 1\n1 0\n1 2\n2 1", "0-1 1-2"),
        ("4\n0 1\n0 2\n2 3", "0-1 0-2 2-3"),
        ("5\n3\n0 1\n0 2\n2 3", "0-1 0-2 2-3 4"),
        ("5 3\n1 2 9\n1 3 9\n3 4 9", "1-2 1-3 3-4 5"),
        ("4 4 3\n1 2\n1 3\n3 4", "1-2 1-3 3-4"),
        ("3\n0 1 0\n1 0 1\n0 1 0", "0-1 1-2"),
        ("4 2\n0 1\n0 2\n2 3", "0-1 0-2 2-3 2-4"),
        ("3 2\n2 1\n1 0", "0-1 1-2 2-3"),
        ("3 1\n1 0\n2 1", "0-1 1-2 1-3"),
        ("3 4\n1 3\n1 2", "1-2 1-3 3-4"),
        ("3 -> 2\n0 -> 2\n1 -> 2", "0-2 1-2 2-3"),
        ("[[3, 2], [0, 2], [1, 2]]", "0-2 1-2 2-3"),
    ],
)
def test_a_first_line_is_taken_for_counts_only_if_they_fit(text, expected):
    assert shape(graph_of(text)) == expected


def test_counts_that_could_be_an_edge_are_one_if_the_columns_are_chosen():
    text = "4 3\n0 1\n0 2\n2 3"
    assert (shape(graph_of(text)), reading(text).choices.doubtful) == ("0-1 0-2 2-3", True)
    assert shape(graph_of(text, source=0, target=1)) == "0-1 0-2 2-3 3-4"
