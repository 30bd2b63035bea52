"""The pyvis Network of a drawing, and the saved page that holds it."""

import json

import networkx as nx
import pytest
import pyvis.network

import vaccinate
from vaccinate.drawing.pyvis_network import build_network, network_with_answer
from vaccinate.drawing.standalone import page_content

TREE = nx.random_labeled_tree(30, seed=2)
NODES = [{"id": name, "name": name, "x": 0, "y": 0, "place": place} for place, name in enumerate("abcde")]


def saved(view, folder):
    view.save(folder / "view.html")
    return (folder / "view.html").read_bytes()


@pytest.mark.parametrize("mode", ["immunize", "remove", "raise"])
def test_it_has_the_graph_the_chosen_and_the_rounds_of_an_outbreak(mode):
    network = vaccinate.view(TREE, 2, 1, mode, seeds=[0, 1]).network
    assert isinstance(network, pyvis.network.Network)
    assert network.get_nodes() == list(map(str, TREE))
    assert all(network.neighbors(str(vertex)) == set(map(str, TREE[vertex])) for vertex in TREE)
    chosen = {int(node["id"]) for node in network.nodes if node["group"] == "vaccinated"}
    assert chosen == set(vaccinate.contain(TREE, [0, 1], 2, thresholds=1, mode=mode).vaccinated)
    distance = nx.multi_source_dijkstra_path_length(TREE.subgraph(set(TREE) - chosen), {0, 1})
    for vertex in set(TREE) - chosen:
        node = network.get_node(str(vertex))
        assert node["round"] == distance.get(vertex)
        assert node["group"] == {None: "saved", 0: "seed"}.get(node["round"], "reached")


def test_it_is_for_the_opening_budget_of_the_worst_case_and_keeps_changes():
    view, best = vaccinate.view(TREE, 3, "majority"), vaccinate.solve(TREE, 3, "majority")
    assert sum(node["group"] == "vaccinated" for node in view.network.nodes) == 3
    assert sum(node["round"] == 0 for node in view.network.nodes) == best.value
    view.network.get_node("0")["color"] = "rebeccapurple"
    assert "rebeccapurple" in view.network.generate_html() == view.network.generate_html(notebook=True)


def test_a_one_way_edge_points_from_its_source_and_two_opposite_ones_are_a_plain_edge():
    one_way = {("a", "b"), ("c", "b"), ("c", "d"), ("d", "c")}
    edges = build_network(NODES, ["ab", "bc", "cd", "de", "ee"], cut={("e", "d")}, one_way=one_way).edges
    assert edges == [
        {"from": "a", "to": "b", "arrows": "to"},
        {"from": "c", "to": "b", "arrows": "to"},
        {"from": "c", "to": "d"},
        {"from": "d", "to": "e", "cut": True, "dashes": True},
    ]
    assert network_with_answer({"nodes": NODES, "edges": edges}, {"chosen": {}, "round": [0] * 5}).edges == edges


def test_a_view_made_from_a_saved_page_has_its_network(tmp_path):
    view = vaccinate.view(TREE, 2)
    page = saved(view, tmp_path)
    unpacked = f'<script type="application/json" id="view">{json.dumps(page_content(page))}</script>'.encode()
    assert type(view)(page).network.nodes == type(view)(unpacked).network.nodes == view.network.nodes
    with pytest.raises(vaccinate.VaccinateError, match="not a page that Vaccinate saved"):
        _ = type(view)(b"<p>Hello</p>").network


def test_both_pages_carry_the_whole_licence_and_pyvis_can_write_its_own_in_any_locale(tmp_path):
    view = vaccinate.view(nx.path_graph(["Zoë", "李"]), 1)
    for page in saved(view, tmp_path).decode(), view.network.generate_html():
        for part in "Almende B.V.", "Permission is hereby granted", 'THE SOFTWARE IS PROVIDED "AS IS"':
            assert part in page
    assert view.network.generate_html().isascii()


def test_a_notebook_view_of_500_vertices_takes_at_most_one_and_a_half_megabytes():
    assert len(vaccinate.view(nx.path_graph(500), 3, thresholds=1)._repr_html_().encode()) <= 1_500_000
