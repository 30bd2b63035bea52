"""The `solve` and `curve` commands, and the explorer's arguments."""

import json
import socket

import pytest

from vaccinate.cli import main

FILES = {
    "path.txt": "a b\nb c\nc d\nd e\n",
    "ring.txt": "a b\nb c\nc a\n",
    "tau.csv": "vertex,threshold\na,inf\ne,inf\n",
    "two.nwk": "(x,y,z)r;\n(x,y)r;\n",
    "labels.csv": "id,parent,label\n1,,x\n2,1,x\n",
    "lines.csv": "from,to,backup\na,b,x\nb,c,y\n",
}


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    return lambda command: (main(command.split()), *capsys.readouterr())


def test_solve_in_words(run):
    status, out, notes = run("solve path.txt --budget 2 --mode remove")
    assert status == 0
    assert out == "With budget 2, it takes 3 seeds to reach everyone.\nRemove: b, d\nSeeds: a, c, e\n"
    assert notes.startswith("Read as")


def test_solve_as_json(run):
    assert json.loads(run("solve path.txt --budget 1 --require c --thresholds 1 --json")[1]) == {
        "mode": "immunize",
        "budget": 1,
        "value": 1,
        "upper_bound": False,
        "vaccinated": ["c"],
        "monopoly": ["c"],
        "rounds": [["c"], ["b", "d"], ["a", "e"]],
        "pockets": [["c", "d", "e"]],
        "thresholds": {"a": 1, "b": 1, "c": "inf", "d": 1, "e": 1},
        "labels": {},
    }


@pytest.mark.parametrize(
    ("arguments", "rows"),
    [
        ("path.txt --mode remove", "0,1 1,2 2,3 3,2 4,1 5,0"),
        ("path.txt --thresholds 2 --max-budget 2", "0,3 1,4 2,4"),
        ("path.txt --thresholds tau.csv --max-budget 1", "0,2 1,3"),
        ("path.txt --mode remove --require a --forbid b,c", "0, 1,1 2,2 3,1 4, 5,"),
        ("path.txt --mode raise --cap degree", "0,1 1,1 2,2 3,2"),
        ("path.txt --mode remove --at-least 3", "2,3"),
        ("path.txt --mode remove --at-least 4", ""),
        ("two.nwk --index 1 --mode remove", "0,1 1,2 2,1 3,0"),
        ("lines.csv --source from --target backup --max-budget 0", "0,2"),
    ],
)
def test_curve(run, arguments, rows):
    status, out, _ = run(f"curve {arguments}")
    assert (status, out.split()) == (0, ["budget,value", *rows.split()])


def test_a_spanning_forest_keeps_the_graphs_thresholds_and_is_labelled_a_bound(run):
    _, out, notes = run("curve ring.txt --spanning-forest --thresholds degree --max-budget 0")
    assert out.split() == ["budget,upper_bound", "0,2"]
    assert "upper bounds" in notes
    assert "at most" in run("solve ring.txt --spanning-forest --budget 1")[1]


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("solve path.txt", "--budget"),
        ("solve path.txt --budget 6", "Budgets from 0 to 5 work"),
        ("solve path.txt --budget 1.5", "'1.5'"),
        ("solve path.txt --budget 1 --require z", "Unknown vertex 'z'"),
        ("solve labels.csv --budget 1 --forbid x", "Several vertices are called 'x'"),
        ("curve path.txt --mode cure", "'cure'"),
        ("curve path.txt --thresholds most", "Unknown threshold rule 'most'"),
        ("curve ring.txt", "cycle a – b – c – a. Add --spanning-forest"),
        ("curve ring.txt --spanning-forest --mode raise --cap degree", "gives no bound"),
        ("curve missing.csv", "missing.csv"),
        ("missing.csv", "missing.csv"),
        ("--port 70000", "from 1 to 65535"),
    ],
)
def test_an_error_is_one_line_with_status_2(run, command, cause):
    status, out, error = run(command)
    assert (status, out, error.count("\n")) == (2, "", 1)
    assert cause in error


def test_a_port_in_use_is_named(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert (
            run(f"--port {port} --no-browser")[2] == f"vaccinate: Port {port} is in use: choose another with --port.\n"
        )
