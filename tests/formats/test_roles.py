"""Surveys, line lists, weights, matrices and DataFrames, by guessed roles and by given ones."""

import numpy as np
import pandas as pd
import pytest

import vaccinate
from tests.formats.files import arrows, graph_of, labels, notes_of, reading, refusal, shape, thresholds
from vaccinate.formats import Unclear

MELTED = "\n".join(
    f"{one},{other},{int(one + other in ('ab', 'ba', 'ac', 'ca'))}" for one in "abcd" for other in "abcd"
)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("from,to,weight\na,b,2\na,c,0\nc,d,0.5\nd,e,0.0", "a-b c-d e"),
        ("from,to,weight\na,b,some\nb,c,0", "a-b c"),
        ("from,to,weight\na,b,\nb,c,-1", "a-b b-c"),
        (f"Var1,Var2,Freq\n{MELTED}", "a-b a-c d"),
        (f"from,to,tie\n{MELTED.replace('0', 'NA')}", "a-b a-c d"),
        ("name1,name2,married\na,b,1\na,c,0\nc,d,0", "a-b a-c c-d"),
        ("from,to,length\na,b,0\nb,c,2", "a-b b-c"),
        ("id,parent,weight\na,,3\nb,a,0", "a-b"),
    ],
)
def test_a_weight_of_zero_is_no_edge_but_other_zeros_are(text, expected):
    assert shape(graph_of(text)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ego,alter,closeness\n1,2,3\n1,3,1\n3,4,2", "1>2 1>3 3>4"),
        ("ego,alter1,alter2\n1,11,12\n2,12", "1>11 1>12 2>12"),
        ("id,friend1,friend2,friend3\n1,2,3,4\n2,1\n3,.,.,.\n4,3,.,.", "1>2 1>3 1>4 2>1 4>3"),
        ("id,age,friend_1,friend_2\n1,3,2,99\n2,1,3,0\n3,2,-9,-9", "1>2 2>3"),
        ("Name;Friend 1;Friend 2\nAda Li;Bo;Cy\nBo;Cy;\nCy;;", "Ada Li>Bo Ada Li>Cy Bo>Cy"),
        ("pupil,choice1,choice2\nAda,Bo,Cy\nBo,Cy,\nCy,Ada,", "Ada>Bo Ada>Cy Bo>Cy Cy>Ada"),
        ("name,friends\nAda,Bo; Cy\nBo,Cy\nCy,", "Ada>Bo Ada>Cy Bo>Cy"),
        (
            'Time,Your name,Who are your friends? (up to 3)\n9:01,Ada,"Bo, Cy"\n9:02,Bo,Cy\n9:03,Cy,',
            "Ada>Bo Ada>Cy Bo>Cy",
        ),
        ("id,age,best friend\n1,9,2\n2,9,3\n3,8,1", "1>2 2>3 3>1"),
        ("id,sex,BF1,BF2\n1,1,2,3\n2,2,3,1\n3,1,1,2", "1>2 1>3 2>1 2>3 3>1 3>2"),
        ("name,first choice,second choice\nAda,Bo,Cy\nBo,Cy,\nCy,,", "Ada>Bo Ada>Cy Bo>Cy"),
        ("name,friend_a,friend_b\nAda,Bo,Cy\nBo,Cy,\nCy,,", "Ada>Bo Ada>Cy Bo>Cy"),
        ('from,to\n1,"2,3"\n4,5; 6', "1>2 1>3 4>5 4>6"),
        ("id,node1,node2\n1,1,2\n2,2,3\n3,2,4", "1>2 2>3 2>4"),
        ("id,friend1,friend2\n1,Ada,Bo\n2,Bo,Cy", "Ada>Bo Bo>Cy"),
    ],
)
def test_a_survey_joins_each_row_to_those_it_names(text, expected):
    assert arrows(text) == expected


@pytest.mark.parametrize("own", ["id", "from"])
@pytest.mark.parametrize("question", ["How many would have to join first?", "Needed from friends", "Need"])
def test_the_words_of_a_question_do_not_give_its_answers_to_someone_else(own, question):
    text = f'Name,Friends,{question}\nAda,"Bo, Cy",1\nBo,Cy,2\nCy,,3'
    assert thresholds(graph_of(text, roles={0: own, 1: "to", 2: "threshold"})) == {"Ada": 1, "Bo": 2, "Cy": 3}


@pytest.mark.parametrize("several", ['"1, 2"', "1/2", "1;2", "1 | 2", "1 and 2", '"[1, 2]"'])
def test_a_cell_may_name_several_sources(several):
    text = f"case,infected_by\n1,N/A\n2,1\n3,{several}"
    assert arrows(text) == "1>2 1>3 2>3"
    assert "Split 1 cell into several names" in notes_of(text)


@pytest.mark.parametrize("word", ["Imported", "community", "UNKNOWN", "NA", "None", "."])
@pytest.mark.parametrize(
    "table",
    [
        "case,infected_by\nc1,{0}\nc2,c1\nc3,{0}\nc4,{0}",
        "from,to\n{0},c1\nc1,c2\n{0},c3\n{0},c4",
        "from,to\nc1,c2\nc3,{0}\nc4,{0}\nc2,{0}",
        "from,to\n{0},c1\nc1,c2\nc3,{0}\nc4,{0}",
        "infector,infectee\nc1,c2\nc3,{0}\nc4,{0}\n{0},c1",
    ],
)
def test_a_word_for_no_one_joins_no_chains(table, word):
    found = reading(table.format(word))
    assert (shape(found.graph), found.choices.missing) == ("c1-c2 c3 c4", (word,))
    assert f"Took {word!r} to mean no one, in 3 cells." in found.notes


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("case,infector\nNone,\nBo,None\nCy,None", {}, "Bo-None Cy-None"),
        ("from,to\nBo,Na\nCy,Na\nCy,NA", {}, "Bo-Na Cy-Na"),
        ("from,to\nUS,NA\nZA,NA\nBW,NA", {}, "BW-NA NA-US NA-ZA"),
        ("from,to\nindex,about\nindex,shop", {}, "about-index index-shop"),
        ("from,to\nBo,None\nCy,None", {"missing": []}, "Bo-None Cy-None"),
        ("from,to\nBo,None\nCy,none", {"missing": ["none"]}, "Bo-None Cy"),
        ("from,to\nBo,None\nCy,NA", {"nodes": (b"name\nBo\nCy\nNone", "people.csv")}, "Bo-None Cy"),
        ("id,parent\n1,77\n2,1\n3,77.0", {"missing": [77]}, "1-2 3"),
        ('from,to\n"Lee, Ann","Kim, Bo"\n"Kim, Bo",Lee', {}, "Kim, Bo-Lee Kim, Bo-Lee, Ann"),
        ("id,parent\n1,\n2,\n3,1/2", {"separator": ""}, "1 1/2-3 2"),
        ("from,to\na,b~c", {"separator": "~"}, "a-b a-c"),
    ],
)
def test_any_word_can_be_a_name_and_any_can_mean_no_one(text, options, expected):
    assert shape(graph_of(text, **options)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            'case,linked cases,start_source,end_source\n1,"2,3",2031-01-01,2031-01-03\n'
            "2,1,2031-01-03,2031-01-05\n3,NA,2031-01-05,2031-01-06",
            "1-2 1-3",
        ),
        ("Case,Age,Possible source\n1,30,Imported\n2,41,Case 1\n3,22,#1", "1-2 1-3"),
        ("id,boss,start,end\na,,1.2.2020,3.2.2020\nb,a,3.2.2020,5.2.2020", "a-b"),
        ("source_name,target_name,source_id,target_id\nAda,Bo,1,2\n,,2,3\nBo,,2,4", "1-2 2-3 2-4"),
    ],
)
def test_dates_and_sparse_labels_are_not_taken_for_the_ends(text, expected):
    assert shape(graph_of(text)) == expected


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        (",a,b,c\na,-,1,0\nb,0,-,1\nc,0,1,-", {}, "a>b b>c c>b"),
        ("Who names whom\n,c,a,b\na,0,-,1\nb,1,0,-\nc,-,0,0\nFrom a survey", {}, "a>b b>c"),
        (",a,b,c\na,x,1,0\nb,0,x,1\nc,0,0,x", {}, "a>b b>c"),
        (",a,b,c\na,NA,1,0\nb,NA,NA,1\nc,NA,NA,NA", {}, "a>b b>a b>c c>b"),
        (",a,b,c\na\nb,1\nc,0,1", {}, "a>b b>a b>c c>b"),
        ("0 1 0 0\n9 9 9 9\n0 1 0 1\n0 0 0 0", {}, "0>1 2>1 2>3"),
        (",a,b,c\na,0,1,-99\nb,0,0,1\nc,0,0,0", {}, "a>b b>c"),
        (",a,b,c\na,0,1,9\nb,0,0,1\nc,0,0,0", {}, "a>b a>c b>c"),
        (",a,b,c\na,0,1,9\nb,0,0,1\nc,0,0,0", {"missing": ["9"]}, "a>b b>c"),
    ],
)
def test_a_matrix_with_missing_entries(text, options, expected):
    assert arrows(text, **options) == expected


def test_answers_on_a_scale_are_not_silently_taken_for_friends():
    assert reading("id,q1,q2,q3\n1,2,3,1\n2,1,1,4\n3,5,2,2\n4,1,2,3\n5,2,2,2").choices.doubtful


def test_every_role_can_be_given():
    text = "p,q,r,s,t,u,v\n1,Ada,,2,y,1,3\n2,Bo,1,25%,n,yes,\n3,Cy,1,,n,no,"
    roles = {"p": "id", "q": "label", "r": "from", "s": "threshold", 4: "seed", "v": "to"}
    found = reading(text, roles=roles, weight="u", directed=True)
    assert (list(found.graph.edges), labels(found.graph)) == ([("1", "3"), ("1", "2")], ["Ada", "Bo", "Cy"])
    assert (thresholds(found.graph), found.graph.nodes["1"]["seed"]) == ({"1": 2, "2": "25%"}, True)
    assert found.choices.roles == ("id", "label", "from", "threshold", "seed", "weight", "to")


@pytest.mark.parametrize(
    "text",
    [
        "a,b\nb,c\nc,",
        "case,infected_by,name\n1,Imported,Ada\n2,1,Bo\n3,1/2,Cy",
        "id,friend1,friend2\n1,2,3\n2,.,.\n3,99,1",
        f"from,to,n\n{MELTED}",
        "id,parent\n1,-1\n2,1",
    ],
)
def test_the_proposed_roles_give_the_same_graph_when_handed_back(text):
    used = reading(text).choices
    assert arrows(text, roles=dict(enumerate(used.roles)), missing=used.missing, separator=used.separator) == arrows(
        text
    )


def test_several_targets_and_a_proposal_can_be_overruled():
    assert shape(graph_of("a;b\nb;c;d\nd;e;f;g", source=0, target=[1, 2, 3])) == "a-b b-c b-d d-e d-f d-g"
    assert shape(graph_of("from,to,weight\na,b,0", roles={"weight": "ignore"})) == "a-b"


@pytest.mark.parametrize(
    ("roles", "cause"),
    [
        ({"x": "colour"}, "no role 'colour'"),
        ({"x": "id", "y": "id"}, "Only one column can be the id"),
        ({"x": "from", "y": "ignore"}, "needs two ends"),
        ({"z": "to"}, "no column 'z'"),
    ],
)
def test_roles_that_make_no_graph_are_refused_with_the_columns(roles, cause):
    with pytest.raises(Unclear, match=cause) as caught:
        reading("x,y\n1,2\n2,3", roles=roles)
    assert caught.value.choices.columns == ("x", "y")


def test_a_cell_cannot_state_millions_of_edges():
    names = ";".join(map(str, range(1001)))
    assert "limit of 1,000,000 edges" in refusal(f"from,to\n{names},{names}", separator=";")


@pytest.mark.parametrize(
    ("frame", "options", "expected"),
    [
        (pd.DataFrame({"id": [1, 2, 3], "parent": [np.nan, 1, 1]}), {}, "1-2 1-3"),
        (pd.DataFrame({"id": [1, 2], "parent": pd.array([None, 1], "Int64")}).set_index("id"), {}, "1-2"),
        (pd.DataFrame([("x", "y"), ("a", "b"), ("b", "c")])[1:], {}, "a-b b-c"),
        (pd.DataFrame([("a", "b", "c")]), {"source": 2, "target": 0}, "a-c"),
        (pd.DataFrame({"name": ["a", "b", "c"], "friends": [["b", "c"], [], None]}), {}, "a-b a-c"),
        (
            pd.DataFrame({"p": [1, 2], "q": [2, "."], "r": [3, "."]}),
            {"source": "p", "target": ["q", "r"], "missing": ["."]},
            "1-2 1-3",
        ),
        (pd.DataFrame([[0, 1, 0], [1, 0, 2], [0, 2, 0]], list("abc"), list("abc")), {}, "a-b b-c"),
        (pd.DataFrame([[0, 1, 0], [1, 0, 2], [0, 2, 0]]), {}, "0-1 1-2"),
        (pd.DataFrame({"from": [], "to": []}), {}, ""),
    ],
    ids=range(9),
)
def test_a_dataframe_is_read_like_a_table(frame, options, expected):
    before = frame.copy()
    assert shape(vaccinate.read(frame, **options)) == expected
    assert frame.equals(before)


def test_a_dataframe_of_vertices():
    nodes = pd.DataFrame({"threshold": [2, np.nan, 1], "seed": [True, False, False]}, index=list("abc"))
    graph = vaccinate.read(pd.DataFrame({"from": ["a"], "to": ["b"]}), nodes=nodes)
    assert dict(graph.nodes) == {"a": {"threshold": 2, "seed": True}, "b": {}, "c": {"threshold": 1}}


def test_what_is_neither_a_path_nor_a_dataframe_is_refused():
    with pytest.raises(vaccinate.VaccinateError, match="a file or a pandas DataFrame, not list"):
        vaccinate.read([(1, 2)])
