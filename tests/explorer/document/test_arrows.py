"""One-way edges in a document: how they come in, are edited, and change the answer."""

import random

import networkx as nx
import pytest

import vaccinate
from tests.explorer.documents import document_of
from vaccinate.answers.analysis import solved
from vaccinate.explorer.document import edits

CHAIN = document_of(nx.DiGraph(["ab", "bc", "cb", "dc"]), question="outbreak", seeds=frozenset("b"), rule="degree")


def test_two_opposite_arrows_are_one_edge_and_the_graph_comes_back_whole():
    assert (CHAIN.edges, CHAIN.one_way) == ((("a", "b"), ("b", "c"), ("d", "c")), {("a", "b"), ("d", "c")})
    assert sorted(map("".join, CHAIN.full_graph().edges)) == ["ab", "bc", "cb", "dc"]


def test_arrows_count_only_while_a_known_outbreak_follows_them():
    following = edits.set_follow_arrows(CHAIN, True)
    assert following.degrees() == {"b": 2, "c": 2}
    for document in (CHAIN, edits.set_question(following, "worst-case")):
        assert not document.arrows
        assert document.degrees() == {"a": 1, "b": 2, "c": 2, "d": 1}


def test_index_cases_are_those_that_nothing_leads_to():
    assert edits.seed_index_cases(edits.add(CHAIN, "lone", 0, 0)).seeds == {"a", "b", "d", "lone"}
    assert not edits.reverse_arrows(CHAIN).index_cases()
    assert not document_of(nx.empty_graph(2)).index_cases()


def test_an_edge_can_be_turned_either_way_and_back_to_both():
    plain = document_of(nx.path_graph("abc"))
    turned = edits.direct(plain, "b", "a", True)
    assert (turned.edges[0], turned.one_way, turned.follow_arrows) == (("b", "a"), {("b", "a")}, True)
    assert edits.reverse_arrows(turned).one_way == edits.direct(turned, "a", "b", True).one_way == {("a", "b")}
    assert not edits.direct(turned, "a", "b", False).one_way
    assert not edits.unjoin(turned, "a", "b").one_way
    with pytest.raises(vaccinate.VaccinateError, match="no edge between"):
        edits.direct(plain, "a", "c", True)


def test_an_edge_is_drawn_as_an_arrow_only_while_the_arrows_are_followed():
    for follow, arrows in ((True, {("d", "a"), ("a", "e")}), (False, set())):
        drawn = edits.add(edits.join(edits.set_follow_arrows(CHAIN, follow), "d", "a"), "e", 0, 0, "a")
        assert drawn.one_way - CHAIN.one_way == arrows


@pytest.mark.parametrize("mode", ["immunize", "raise"])
@pytest.mark.parametrize("seed", range(5))
def test_the_page_and_the_library_agree_on_mixed_arrows(mode, seed):
    graph = nx.relabel_nodes(nx.gnm_random_graph(8, 16, seed=seed, directed=True), str)
    rule = random.Random(seed).choice(["1", "majority", "40%"])
    document = document_of(graph, question="outbreak", seeds=frozenset("01"), follow_arrows=True, rule=rule, mode=mode)
    expected = vaccinate.containment_curve(graph, ["0", "1"], rule, mode, directed=True).values
    assert solved(document).values[: len(expected)] == expected
