"""The commands, and the explorer's arguments."""

import json
import os
import re
import socket
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import vaccinate
from vaccinate.cli import main
from vaccinate.drawing.standalone import page_content

FILES = {
    "path.txt": "a b\nb c\nc d\nd e\n",
    "ring.txt": "a b\nb c\nc a\n",
    "dense.txt": "".join(f"v{u} v{v}\n" for u, v in nx.gnp_random_graph(60, 0.2, seed=1).edges),
    "tau.csv": "vertex,threshold\na,inf\ne,inf\n",
    "two.nwk": "(x,y,z)r;\n(x,y)r;\n",
    "labels.csv": "id,parent,label\n1,,x\n2,1,x\n",
    "lines.csv": "from,to,backup\na,b,x\nb,c,y\n",
    "loop.txt": "a b\nb c\nc d\nd a\nd e\ne f\n",
    "cases.csv": "id,parent,seed\na,,no\nb,a,yes\nc,b,no\nd,c,no\n",
    "marks.csv": "vertex,threshold,seed\na,1,yes\n",
    "numbers.csv": "id,parent,label\n12,,1\n",
    "twins.nwk": "(x,x)r;",
    "zero.csv": "id,parent\n1,0\n2,0\n3,1\n",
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


def test_a_known_outbreak_follows_the_arrows_and_the_worst_case_has_none(run):
    assert run("curve cases.csv --seeds --thresholds 1")[1] == "budget,value\n0,4\n1,2\n2,1\n"
    assert run("curve cases.csv --seeds --thresholds degree --directed")[1] == "budget,value\n0,3\n1,1\n"
    assert run("contain cases.csv --budget 0 --directed")[1].endswith("Reached: b, c, d\n")
    for command in ("solve cases.csv --budget 1", "curve cases.csv", "export cases.csv --output page.html"):
        status, out, error = run(f"{command} --directed")
        assert (status, out) == (2, "")
        assert "The worst case has no direction" in error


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
        ("ring.txt --allow-cycles --thresholds 2", "0,2 1,2 2,2 3,3"),
        ("path.txt --seeds b --thresholds 1", "0,5 1,2 2,1"),
        ("loop.txt --seeds a --thresholds 1 --max-budget 1", "0,6 1,3"),
        ("cases.csv --seeds", "0,4 1,2 2,1"),
        ("cases.csv --max-budget 1", "0,1 1,1"),
        ("zero.csv --root-marker --max-budget 0", "0,2"),
        ("zero.csv --no-root-marker --max-budget 0", "0,1"),
        ("lines.csv --source from --target backup --max-budget 0", "0,2"),
        ("lines.csv --source from --target to --target backup --thresholds 1 --max-budget 0", "0,1"),
        ("lines.csv --role from=from --role backup=to --max-budget 0", "0,2"),
        ("lines.csv --missing b --max-budget 0", "0,2"),
        ("lines.csv --nodes tau.csv --max-budget 0", "0,2"),
        ("cases.csv --weight seed --thresholds 1 --max-budget 0", "0,3"),
    ],
)
def test_curve(run, arguments, rows):
    status, out, notes = run(f"curve {arguments}")
    assert "curve" not in notes
    assert (status, out.split()) == (0, ["budget,value", *rows.split()])


def test_a_spanning_forest_keeps_the_graphs_thresholds_and_is_labelled_a_bound(run):
    _, out, notes = run("curve ring.txt --spanning-forest --thresholds degree --max-budget 0")
    assert out.split() == ["budget,upper_bound", "0,2"]
    assert "upper bounds" in notes
    assert "at most" in run("solve ring.txt --spanning-forest --budget 1")[1]


def test_solve_with_cycles(run):
    assert run("solve loop.txt --budget 1 --mode remove --thresholds 1 --allow-cycles --forbid e")[1].splitlines()[
        :2
    ] == [
        "With budget 1, it takes 2 seeds to reach everyone.",
        "Remove: d",
    ]
    answer = json.loads(run("solve ring.txt --budget 0 --thresholds 2 --allow-cycles --json")[1])
    assert (answer["value"], answer["upper_bound"], len(answer["pockets"])) == (2, False, 1)


def test_a_curve_that_ends_early_says_why(run):
    status, out, notes = run("curve loop.txt --allow-cycles --mode remove --thresholds 1 --time-limit 0")
    assert (status, out.split()[:2]) == (0, ["budget,value", "0,1"])
    assert f"ends at budget {len(out.split()) - 2}. The search ran out of time" in notes


@pytest.mark.parametrize("command", ["solve --budget 2", "curve"])
def test_giving_up_keeps_the_notes_and_gives_the_bounds(run, command):
    status, out, errors = run(f"{command} dense.txt --allow-cycles --time-limit 0")
    notes, error = errors.splitlines()
    assert (status, out) == (2, "")
    assert notes.startswith("Read as")
    assert re.search(r"from \d+ to \d+ seeds.*solve --estimate", error)


def test_an_estimate_says_what_is_proved(run):
    exact = run("solve loop.txt --budget 1 --mode remove --thresholds 1 --estimate --forbid e")[1].splitlines()
    assert exact[:3] == [
        "With budget 1, it takes 2 seeds to reach everyone.",
        "This is exact: no choice does better.",
        "Remove: d",
    ]
    assert json.loads(run("solve ring.txt --budget 0 --thresholds 2 --estimate --json")[1])["value"] == 2

    command = "solve dense.txt --budget 2 --estimate --time-limit 0"
    lines, answer = run(command)[1].splitlines(), json.loads(run(f"{command} --json")[1])
    assert (answer["value"], answer["exact"]) == (None, False)
    assert answer["lower"] < len(answer["monopoly"]) <= answer["upper"]
    assert lines[0] == f"With budget 2, it takes at least {answer['lower']} seeds to reach everyone."
    assert lines[1].endswith(f"No choice forces more than {answer['upper']}.")
    assert lines[3].startswith(f"{len(answer['monopoly'])} seeds that are enough: ")


def test_ties(run):
    command = "solve path.txt --mode remove --thresholds 1 --budget"
    assert run(f"{command} 1 --ties")[1] == (
        f"{run(f'{command} 1')[1]}This is one of 3 equally good choices, out of 5 (60%).\nIn every one: none\n"
    )
    assert run(f"{command} 2 --ties")[1].endswith("\nNo other choice is as good.\n")
    assert run(f"{command} 2 --ties --require a")[1].endswith("\nIn every one: a\n")
    assert json.loads(run(f"{command} 1 --ties --json")[1])["ties"] == {
        "count": 3,
        "choices": 5,
        "uses": {"a": 0, "b": 1, "c": 1, "d": 1, "e": 0},
    }
    assert "choices on the spanning forest" in run("solve ring.txt --spanning-forest --budget 2 --ties")[1]


def test_contain(run):
    assert run("contain loop.txt --seeds a --budget 1 --thresholds 1")[1].splitlines() == [
        "With budget 1, the outbreak reaches 3 of 6 vertices, down from 6.",
        "This is exact: no choice does better.",
        "Immunize: d",
        "Reached: a, b, c",
    ]
    assert json.loads(run("contain cases.csv --budget 1 --json")[1]) == {
        "mode": "immunize",
        "budget": 1,
        "value": 2,
        "bound": 2,
        "seeds": ["b"],
        "vaccinated": ["c"],
        "reached": ["a", "b"],
        "saved": ["c", "d"],
        "thresholds": {"a": 1, "b": 1, "c": "inf", "d": 1},
        "labels": {},
    }


@pytest.mark.parametrize(
    ("arguments", "seeds"),
    [("cases.csv --seeds d,a", ["a", "d"]), ("path.txt --thresholds marks.csv", ["a"])],
)
def test_seeds_come_from_the_flag_or_else_from_a_table(run, arguments, seeds):
    assert json.loads(run(f"contain {arguments} --budget 0 --json")[1])["seeds"] == seeds


def test_a_plan_that_is_not_proved_comes_with_its_bound(run):
    nx.write_edgelist(nx.gnm_random_graph(60, 150, seed=1), "net.txt", data=False)
    command = "contain net.txt --seeds 1 2 3 --budget 3 --thresholds 1 --time-limit 0"
    plan = json.loads(run(f"{command} --json")[1])
    assert plan["bound"] < plan["value"]
    assert f"best found in the time limit. No choice reaches fewer than {plan['bound']}." in run(command)[1]


@pytest.mark.parametrize(
    ("arguments", "options"),
    [
        ("path.txt --budget 2 --mode remove", {"budget": 2, "mode": "remove"}),
        ("path.txt --require a,b --title Ward", {"budget": 2, "require": ["a", "b"], "title": "Ward"}),
        ("loop.txt --allow-cycles --thresholds 2", {"allow_cycles": True, "thresholds": 2}),
        ("loop.txt --seeds a --budget 1", {"budget": 1, "seeds": ["a"]}),
    ],
)
def test_export_saves_the_librarys_view(run, arguments, options):
    assert run(f"export {arguments} --output page.html")[:2] == (0, "")
    file = Path(arguments.split()[0])
    vaccinate.view(vaccinate.read(file), **{"title": file.stem} | options).save("expected.html")
    page, expected = (re.sub(rb"[0-9a-f]{64}", b"", Path(name).read_bytes()) for name in ("page.html", "expected.html"))
    assert page == expected  # but for their random tokens


def test_the_page_of_a_spanning_forest_says_so(run):
    run("export ring.txt --spanning-forest --output page.html")
    page = page_content(Path("page.html").read_bytes())
    assert "at most" in page["frames"][0]["headline"]
    assert [edge.get("cut", False) for edge in page["drawing"]["edges"]].count(True) == 1


def test_a_label_is_left_out_only_where_the_id_was_made_from_it(run):
    assert run("solve numbers.csv --budget 1")[1].endswith("Seeds: 1 (12)\n")
    assert "Immunize: r, x, x (2)\n" in run("solve twins.nwk --budget 3")[1]


def test_the_encoding_can_be_chosen(run):
    Path("old.csv").write_bytes("from,to\nЯн,Ия\n".encode("koi8-r"))
    assert "Immunize: Ян, Ия\n" in run("solve old.csv --budget 2 --encoding koi8-r")[1]


@pytest.mark.parametrize(
    "command", ["solve {} --budget 3 --allow-cycles", "contain {} --seeds b --budget 0", "curve {}"]
)
def test_names_can_neither_fake_a_line_nor_steer_the_terminal(run, command):
    graph = nx.cycle_graph(["a\nSeeds: x\x1b[2J\x9b\u2028\u202ey", "b", "Zoë\u200c"])
    vaccinate.write(graph, "names.json")
    printed = "".join(run(command.format("names.json"))[1:])
    assert r"a\nSeeds: x\x1b[2J\x9b\u2028\u202ey" in printed
    assert printed.replace("\n", "").replace("\u200c", "").isprintable()


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
@pytest.mark.parametrize("command", ["curve path.txt", "solve --help"])
def test_a_full_disk_is_one_line(run, command):
    environment = os.environ | {"PYTHONPATH": str(Path(vaccinate.__file__).parents[1]), "PYTHONUNBUFFERED": ""}
    with Path("/dev/full").open("w") as full:
        arguments = [sys.executable, "-m", "vaccinate", *command.split()]
        done = subprocess.run(arguments, stdout=full, stderr=subprocess.PIPE, env=environment, text=True)
    assert done.returncode == 2
    assert [line for line in done.stderr.splitlines() if not line.startswith("Read as")] == [
        "vaccinate: Cannot write the output: No space left on device."
    ]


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
        ("curve ring.txt", "cycle a – b – c – a. Add --allow-cycles"),
        ("curve ring.txt --spanning-forest --mode raise --cap degree", "gives no bound"),
        ("curve ring.txt", "--allow-cycles"),
        ("curve ring.txt --allow-cycles --spanning-forest", "not allowed with"),
        ("curve ring.txt --allow-cycles --time-limit -1", "a number of seconds"),
        ("solve ring.txt --budget 1 --allow-cycles --estimate", "not allowed with"),
        ("solve ring.txt --budget 1 --allow-cycles --ties", "forests only"),
        ("contain path.txt --budget 1", "Say where the outbreak starts"),
        ("contain path.txt --budget 1 --seeds z", "Unknown vertex 'z'"),
        ("contain ring.txt --budget 1 --seeds a --spanning-forest", "leave out --spanning-forest"),
        ("curve path.txt --seeds a --at-least 2", "for the worst case"),
        ("export path.txt", "--output"),
        ("export path.txt --output ./path.txt", "would be lost"),
        ("export path.txt --output missing/page.html", "Cannot write missing/page.html"),
        ("export ring.txt --output page.html", "--allow-cycles"),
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
