"""What an exercise holds, and where there is none. tests/browser/test_exercise.py plays one."""

from dataclasses import replace

import networkx as nx
import pytest

import vaccinate
from vaccinate import VaccinateError
from vaccinate.answers.analysis import Analysis, solved
from vaccinate.answers.exercise import exercise_page, why_no_exercise
from vaccinate.answers.instance import Instance
from vaccinate.cli import main
from vaccinate.drawing.standalone import page_content, standalone_page

STREET = replace(Instance.from_graph(nx.path_graph(9), "Street"), rule="1", mode="remove")


@pytest.mark.parametrize(
    ("graph", "arguments", "reason"),
    [
        (nx.cycle_graph(5), {"budget": 1, "allow_cycles": True}, "needs a tree or a forest"),
        (nx.path_graph(5), {}, "needs a budget of 1 or more"),
        (nx.path_graph(5), {"budget": 2, "require": [0, 1]}, "needs a budget above 2"),
        (nx.path_graph(2), {"budget": 1, "seeds": [0], "forbid": [1]}, "No vertex can be picked"),
        (nx.path_graph(5001), {"budget": 1}, "at most 5,000"),
    ],
)
def test_a_view_says_why_it_has_no_exercise(graph, arguments, reason):
    with pytest.raises(VaccinateError, match=reason):
        vaccinate.view(graph, **arguments, exercise=True)


def test_a_spanning_forest_and_an_outbreak_without_a_seed_have_none():
    for instance, reason in [
        (replace(STREET, cut_edges=(("0", "8"),)), "needs a tree or a forest"),
        (replace(STREET, question="outbreak"), "needs a seed"),
    ]:
        assert reason in why_no_exercise(instance, Analysis(instance), 2)


def test_the_files_source_does_not_show_the_answer():
    page = exercise_page(STREET, solved(STREET).answer(4), "Remove the odd houses.")
    assert page["exercise"]["answer"] == "At budget 4, the best possible choice forces 5 seeds."
    assert page["exercise"]["optimum"] == 5
    file = standalone_page(page)
    assert [text for text in (b"5 seeds", b"odd houses", b"1,2,3,4,5,4,3") if text in file] == []
    assert page_content(file)["chart"]["series"][0]["values"][:7] == [1, 2, 3, 4, 5, 4, 3]


def test_a_choice_that_is_not_proved_is_not_called_the_best_possible():
    instance = replace(STREET, question="outbreak", seeds=frozenset("4"))
    answer = solved(instance).answer(1)
    exercise = exercise_page(instance, answer._replace(outcome=replace(answer.outcome, bound=1)))["exercise"]
    assert exercise["optimum"] is None
    assert "not proved" in exercise["answer"]
    assert "best possible" not in exercise["answer"]


def test_the_command_exports_an_exercise_only_when_asked(tmp_path):
    (edges := tmp_path / "street.txt").write_text("a b\nb c\nc d\n")
    output = tmp_path / "page.html"
    for flags in ([], ["--exercise"]):
        assert not main(["export", str(edges), "--budget", "1", "--output", str(output), *flags])
        assert ("exercise" in page_content(output.read_bytes())) == bool(flags)
