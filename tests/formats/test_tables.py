"""Tables as people save them."""

import io
import itertools
import warnings
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.formats.files import EDGES, graph_of, labels, notes_of, reading, refusal, shape, thresholds, workbook
from vaccinate.formats import Unclear

ROWS = [["source", "target"], ["a", "b"], ["a", "c"], ["c", "d"]]
SAVED = {
    "semicolons": "source;target\na;b\na;c\nc;d",
    "tabs": "source\ttarget\na\tb\na\tc\nc\td",
    "bars": "source|target\na|b\na|c\nc|d",
    "aligned": "source  target\na       b\na       c\nc       d",
    "declared separator": "sep=~\nsource~target\na~b\na~c\nc~d",
    "Markdown": "| source | target |\n|---|---|\n| a | b |\n| a | c |\n| c | d |",
    "quotes and stray spaces": ' "Source" , "TARGET" \n a ,"b" \na,\tc\n"c" , d ',
    "decimal commas": "from;to;km\na;b;0,5\na;c;1,5\nc;d;2,5",
    "decimal commas between spaces": "a b 0,5\na c 1,5\nc d 2,5",
    "comments": "# a tree, at last\nsource,target\na,b # first\n% gone\n// x,y\na,c\n#c,x\nc,d",
    "header in a comment": "# FromNodeId\tToNodeId\na\tb\na\tc\nc\td",
    "empty rows": "\n,\nsource,target\n\na,b\n,\na,c\n  \nc,d\n,\n",
    "empty columns": ",source,target,\n,a,b,\n,a,c,\n,c,d,",
    "title": "Contacts, by ward\nSpring\n\nsource,target\na,b\na,c\nc,d",
    "title and no header": "My small tree\na,b\na,c\nc,d",
    "title in brackets": "(draft)\nsource,target\na,b\na,c\nc,d",
    "total": "source,target,km\na,b,1\na,c,1\nc,d,1\nTotal,,3",
    "footer": "source,target\na,b\na,c\nc,d\n\nSource: the county\n(3 rows)",
    "footer with a comma": "source,target\na,b\na,c\nc,d\n\nData from the county office, spring",
    "repeated header": "source,target\na,b\nsource,target\na,c\nc,d",
    "no header": "a,b\na,c\nc,d",
    "no header, weights": "a b 1\na c 1\nc d 2",
    "no header, parents": "a,\nb,a\nc,a\nd,c",
    "no header, root its own parent": "a,a\nb,a\nc,a\nd,c",
    "no header, columns apart": "a likes b\na likes c\nc likes d",
    "networkx's attributes": "a b {'weight': 1, 'x': 2}\na c {}\nc d {}",
    "index column": ",source,target\n0,a,b\n1,a,c\n2,c,d",
    "index column without a heading": "source target\n1 a b\n2 a c\n3 c d",
    "index column and no header": "0,a,b\n1,a,c\n2,c,d",
    "pandas' numbered columns": ",0,1\n0,a,b\n1,a,c\n2,c,d",
    "numbered ends": "node1,node2\na,b\na,c\nc,d",
    "parent first": "parent,child\na,b\na,c\nc,d",
    "staff": "Salary,Reports To,Team,Employee ID\n9,NULL,x,a\n7,a,x,b\n7,a,y,c\n5,c,y,d",
    "line list": "case_id,age,infector,source\na,30,NA,NA\nb,41,a,work\nc,30,a,home\nd,9,c,home",
    "networkx's attributes throughout": "a b {'w': 1, 'x': 2}\na c {'w': 1, 'x': {}}\nc d {'w': 1, 'x': 2}",
    "networkx's lists on several lines": "a 2\nb {}\nc {'w': 1}\nb 0\nc 1\nd {}\nd 0",
    "networkx's lists under their stamp": "#make.py\n# GMT Mon Jan  5\n# \na b c\nb\nc d\nd",
    "R's NA": '"","from","to"\n"1",NA,"a"\n"2","a","b"\n"3","a","c"\n"4","c","d"',
    "parents under another heading": "node,source_key,drains_into\na,k1,a\nb,k1,a\nc,k2,a\nd,k2,c",
    "contacts": "20 a b\n20 a c\n40 c d\n60 c a",
    "counts": "4 3\na b\na c\nc d",
    "heading of a section": "[edges]\na b\na c\nc d",
    "matrix with a last separator": ",a,b,c,d,\na,0,1,1,0,\nb,1,0,0,0,\nc,1,0,0,1,\nd,0,0,1,0,",
    "matrix with names on top": "a,b,c,d\n0,2,1,0\n2,0,0,0\n1,0,0,5\n0,0,5,0",
    "arrows": "a -> b\na -> c -> d",
    "hyphens": "a-b, a-c, c-d",
    "neighbours": "a: b, c\nc: d",
    "pairs": "[('a', 'b'), ('a', 'c'), ('c', 'd')]",
    "matrix": ",a,b,c,d\na,0,1,1,0\nb,1,0,0,0\nc,1,0,0,1\nd,0,0,1,0",
}


@pytest.mark.parametrize("way", SAVED)
def test_a_table_as_saved_gives_the_clean_tree(way):
    graph = graph_of(SAVED[way])
    assert (shape(graph), thresholds(graph)) == (EDGES, {})


@pytest.mark.parametrize("separator", ",;\t ")
@pytest.mark.parametrize("ends", [("to", "from"), ("id", "parent")])
def test_the_columns_may_stand_anywhere(ends, separator):
    rows = [[*ends, "status", "tap"], ["2", "1", "1", "1"], ["3", "1", "1", "2"], ["4", "3", "1", "3"]]
    for order in itertools.permutations(range(4)):
        text = "\n".join(separator.join(row[column] for column in order) for row in rows)
        assert shape(graph_of(text)) == "1-2 1-3 3-4"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("from,to\n007,NA\nNA,東京\n東京,7", "007-NA 7-東京 NA-東京"),
        ("id,parent\nNA,\nb,NA", "NA-b"),
        ("id,parent\na,NA\nb,a\nc,", "a-b c"),
        (",id,parent\n0,4,\n1,5,4.0\n2,6,5.0", "4-5 5-6"),
        ("id;parent\n4;\n5;4,0", "4-5"),
        ("id,parent\n4.0,\n5.0,4", "4.0-5.0"),
        ("id,parent\n1,\n1.1,1\n1.10,1\n1.0,1.1\n2,1.0", "1-1.1 1-1.10 1.0-1.1 1.0-2"),
        ("from,to\n1,2.0\n2,3.0\n4,", "1-2 2-3 4"),
        ("from,to\n1E+00,2\n2E+00,3", "1-2 2-3"),
        ("from,to\nv,1.0\nv,2.0", "1.0-v 2.0-v"),
        ("from,to\nNA,1\n1,2", "1-2"),
        ('from,to\n"Lee, Ann",5" pipe', '5" pipe-Lee, Ann'),
        ("source,target\n#a,#b\n# a remark\n#b,#c", "#a-#b #b-#c"),
        ("id,parent\nTotal,\nb,Total\nSum,Total", "Sum-Total Total-b"),
        ("director,manager\nmanager,employee", "director-manager employee-manager"),
        ("From,To,R\n-,-,(ohm)\n1,2,0.5\n2,3,0.1", "1-2 2-3"),
        ("1,1,2\n2,2,3\n3,3,4\n4,2,5", "1-2 2-3 2-5 3-4"),
        ('"from" "to"\nNA "a"\n"a" "NA"', "NA-a"),
        ("(0, 0) (0, 1) 1.5\n(0, 1) (1, 1) 2", "(0, 0)-(0, 1) (0, 1)-(1, 1)"),
        ("0.0e+00 1.0e+00\n1.0e+00 1.2e+01", "0-1 1-12"),
        ("0.0e+00 2.5e+00 0.0e+00\n2.5e+00 0.0e+00 1.0e+00\n0.0e+00 1.0e+00 0.0e+00", "0-1 1-2"),
        ("0 1 0\n1 0 1\n0 1 0", "0-1 1-2"),
        ('"","V1","V2"\n"1",0,1\n"2",1,0', "1-2"),
        ("child,parent,weight\n2,1,1\n3,1,1\n4,1,2", "1-2 1-3 1-4"),
        ("0,0,5\n1,0,6\n2,1,6\n3,2,5\n4,2,3\n5,3,4", "0-5 0-6 1-6 2-3 2-5 3-4"),
        ("20 7 8\n40 7 9\n60 7 8", "7-8 7-9"),
        ("id,value\na,\na.b,1\na.b.c,2", "a-a.b a.b-a.b.c"),
    ],
)
def test_names_stay_as_typed_and_parents_find_their_rows(text, expected):
    assert shape(graph_of(text)) == expected


def test_an_adjacency_list_goes_by_its_extension():
    assert shape(graph_of("a b c\nc d\ne", "x.adjlist")) == f"{EDGES} e"


def test_vertices_that_share_a_label_stay_apart():
    graph = graph_of("id,name,parent\n1,Kim,\n2,Lee,1\n3,Lee,1")
    assert (shape(graph), labels(graph)) == ("1-2 1-3", ["Kim", "Lee", "Lee"])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("id;parent;THRESHOLD\na;;2,0\nb;a; ∞ \nc;a;", {"a": 2, "b": float("inf")}),
        ("τ,parent,id\n0,,a\n-1,a,b", {"a": 0, "b": -1}),
        ("source,target,tau\na,b,1\na,c,2", {"b": 1, "c": 2}),
        ("source,target,source_threshold,target_threshold\na,b,1,2\nb,c,2,3", {"a": 1, "b": 2, "c": 3}),
        ("id,parent,weight,level,voltage threshold\na,,1,1,2\nb,a,2,2,1", {}),
        ("a,b,1\nb,c,2", {}),
        ("id,parent,tau\na,,2.000\nb,a,1.0E1\nc,a,0.0e+00", {"a": 2, "b": 10, "c": 0}),
    ],
)
def test_only_a_threshold_column_gives_thresholds(text, expected):
    assert thresholds(graph_of(text)) == expected


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (SAVED["semicolons"], "Read as a table separated by semicolons, with edges from 'source' to 'target'."),
        (SAVED["staff"], "'Employee ID' as the vertex and 'Reports To' as its parent"),
        (SAVED["no header"], "with no header"),
        (SAVED["title"], "Skipped 2 lines above the table"),
        (SAVED["total"], "Skipped 1 line below the table, from 'Total 3'"),
        (SAVED["comments"], "Skipped 5 comments"),
        ("id,parent\na,\nb,A1", "Added 1 vertex named only as a parent or in an edge: 'A1'"),
        ("id,parent\na,\nb,", "2 vertices have no parent"),
        ("id,parent\na,\nb,a\nc,a\nc,b", "several parents: 'c'"),
        ("from,to\na,b\nc,", "1 row as a vertex with no edge, first line 3"),
        ("from,to\nBo,Lea\nLEA,Cy", "stay apart, such as 'Lea' and 'LEA'"),
        ("Wer,Wen\nAnn,Bo\nBo,Cy", "if that is a header"),
        ("id,parent,old threshold\na,,1\nb,a,1", "Ignored 'old threshold'"),
        ("source,target\n", "no vertices"),
    ],
)
def test_notes_say_how_a_table_was_read(text, note):
    assert note in notes_of(text)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("source,target\na,b\nLee, Ann,b", "Line 3 has 3 cells where 2 are expected"),
        ('source,target\na,b\n"b,c\nc,d', "Line 3 is not valid CSV: a quote is not closed"),
        ("id,parent,tau\na,,1\n\nb,a,1.5", "'b' (line 4) must be a whole number or ∞, not '1.5'"),
        ("id,parent,tau\na,,2,5\nb,a,1,5", "Line 2 has 4 cells"),
        ("id,parent,tau\na,,1\na,,2", "two thresholds, 1 and 2 (line 3)"),
        ("id;parent;tau\na;;2.000", "may be in thousands"),
        ("id\tparent\ttau\na\t\t2,000", "must be a whole number"),
        ("id,parent\na,\n,a", "no vertex beside it (line 3)"),
        ("id parent tau\na 2\nb a 1", "Line 2 lacks a cell"),
        ("source,target\n#REF!,b", "#REF! stands in place of a name (line 2)"),
        ("source,target,tau\na,b,1\nb,c,2", "which end of each edge 'tau' belongs to"),
        ("name,age\nAnn,30\nBo,41", "do not look like the two ends"),
        ("source,weight\na,0.5\nb,1.5", "do not look like the two ends"),
        ("Level 1,Level 2,Level 3\nA,B,C\nA,B,D\nA,E,F", "not clear which two of the 3 columns"),
        ("Ann\nBo\nCy", "needs two columns"),
        ("a -> b\nb ->\nb -> c", "Line 2 is not an edge"),
    ],
)
def test_a_broken_or_ambiguous_table_is_refused_with_its_cause(text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize(("source", "target"), [("Id", "Mentor"), (" id", "MENTOR"), (0, 2), ("0", "2"), (None, 2)])
def test_columns_are_chosen_by_name_or_position(source, target):
    found = reading("Id,Boss,Mentor\na,,\nb,a,a\nc,a,b", source=source, target=target)
    assert shape(found.graph) == "a-b b-c"
    rows = ("a", "", ""), ("b", "a", "a"), ("c", "a", "b")
    assert (found.choices.columns, found.choices.rows) == (("Id", "Boss", "Mentor"), rows)
    assert found.choices.roles == ("id", "ignore", "from")


def test_chosen_names_mark_the_header():
    assert shape(graph_of("Wer,Wen\nAnn,Bo\nBo,Cy", source="wer", target="wen")) == "Ann-Bo Bo-Cy"


def test_an_unclear_table_offers_its_columns():
    text = "name,age\nAnn,30\nBo,41"
    with pytest.raises(Unclear) as caught:
        reading(text)
    assert caught.value.choices.columns == ("name", "age")
    assert shape(graph_of(text, source="name", target="age")) == "30-Ann 41-Bo"
    assert "no column 'city': the table has 'name', 'age'" in refusal(text, source="city")
    assert "both 'age'" in refusal(text, source=1, target="age")


def test_a_sheet_with_a_title_a_footer_and_numbers():
    rows = [["The feeder"], [], [None, "Bus\nID", "Parent", "Tau"], [None, 1, None, 2.0], [None, "007", 1.0, "∞"]]
    graph = graph_of(workbook(Data=[*rows, [], ["Note: measured in spring"]]), "x.csv")
    assert (shape(graph), thresholds(graph)) == ("007-1", {"1": 2, "007": float("inf")})


@pytest.mark.parametrize("rows", [ROWS, ROWS[1:]])
def test_the_data_is_found_on_a_later_sheet(rows):
    cover = [["Author", "Kim"], ["Ward", "North"]]
    found = reading(workbook(Old=[["from", "to"], ["x", "y"]], Cover=cover, Empty=[], Data=rows, hidden=["Old"]))
    assert shape(found.graph) == EDGES
    assert (found.choices.sheets, found.choices.sheet) == (("Old", "Cover", "Empty", "Data"), "Data")


def test_a_sheet_is_chosen_by_name_or_position():
    data = workbook(One=ROWS, Two=[["from", "to"], ["x", "y"]])
    assert [shape(graph_of(data, sheet=sheet)) for sheet in (None, "two", 1, "1")] == [EDGES, "x-y", "x-y", "x-y"]
    assert "no sheet 'Three': the workbook has 'One', 'Two'" in refusal(data, sheet="Three")


def test_faults_in_a_workbook_name_the_sheet_and_row():
    message = refusal(workbook(Data=[["id", "parent", "tau"], [], ["a", None, "many"]]))
    assert message.startswith("Sheet 'Data': The threshold of 'a' (row 3)")


def test_formulas_without_results_are_mentioned():
    assert "Formulas without a saved result" in notes_of(workbook(Data=[*ROWS, ["d", "=A2"]]))


def rewritten(data, old, new):
    with zipfile.ZipFile(io.BytesIO(data)) as book, zipfile.ZipFile(saved := io.BytesIO(), "w") as copy:
        for name in book.namelist():
            copy.writestr(name, book.read(name).replace(old, new))
    return saved.getvalue()


def test_strict_ooxml_is_refused_by_name():
    plain, strict = b"schemas.openxmlformats.org/spreadsheetml/2006", b"purl.oclc.org/ooxml/spreadsheetml"
    assert "Strict OOXML" in refusal(rewritten(workbook(Data=ROWS), plain, strict))


def test_only_the_warnings_of_openpyxl_are_silenced_in_any_thread():
    data = rewritten(workbook(Data=ROWS), b"</worksheet>", b'<extLst><ext uri="x"/></extLst></worksheet>')
    with warnings.catch_warnings(record=True, action="always") as seen, ThreadPoolExecutor(4) as pool:
        assert set(map(shape, pool.map(graph_of, [data] * 12))) == {EDGES}
        warnings.warn("the caller's own", stacklevel=1)
    assert [str(each.message) for each in seen] == ["the caller's own"]


def test_what_is_no_workbook_is_refused():
    assert "damaged" in refusal(workbook(Data=ROWS)[:900])
    with zipfile.ZipFile(saved := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
    assert "not an .xlsx workbook" in refusal(saved.getvalue())
