"""The wrapper around HiGHS, and Ctrl+C while it solves."""

import math
import signal
import subprocess
import sys

import networkx as nx
import pytest

from vaccinate.core.highs import Constraint, minimize

# Says when HiGHS starts on a program that takes it minutes.
ANNOUNCE = """
import sys, highspy, vaccinate, vaccinate.cli
run = highspy.Highs.run
highspy.Highs.run = lambda highs: (print("solving", flush=True), run(highs))[1]
"""
COMMAND = "sys.exit(vaccinate.cli.main())"
LIBRARY = """
try:
    vaccinate.contain(vaccinate.read(sys.argv[2]), sys.argv[4:7], 12, 1, time_limit=600)
except KeyboardInterrupt:
    print("interrupted")
    print(vaccinate.contain(__import__("networkx").complete_graph(5), [0], 2, 1, "raise", time_limit=600).bound)
"""


def test_a_small_program_and_one_without_a_solution():
    cover = [Constraint({0: 1, 1: 1}, at_least=1), Constraint({1: 1, 2: 1}, at_least=1)]
    values, bound, _ = minimize([2, 3, 2], [1, 1, 1], cover, math.inf)
    assert (list(map(round, values)), round(bound)) == ([0, 1, 0], 3)
    assert minimize([2, 3, 2], [1, 1, 1], [*cover, Constraint({0: 1, 1: 1}, 0)], math.inf)[:2] == (None, math.inf)


def test_a_linear_program_has_fractions():
    triangle = [Constraint({vertex: 1, (vertex + 1) % 3: 1}, at_least=1) for vertex in range(3)]
    values, bound, _ = minimize([1, 1, 1], [1, 1, 1], triangle, math.inf, continuous=range(3))
    assert [*values, bound] == pytest.approx([0.5, 0.5, 0.5, 1.5])


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send SIGINT to one process")
@pytest.mark.parametrize(
    ("program", "status", "output"), [(COMMAND, 130, ""), (LIBRARY, 0, "interrupted\nsolving\n5\n")], ids=["cli", "api"]
)
def test_ctrl_c_ends_a_solve(program, status, output, tmp_path):
    nx.write_edgelist(nx.random_regular_graph(5, 300, seed=1), file := tmp_path / "hard.txt", data=False)
    flags = ["--seeds", "1", "2", "3", "--budget", "12", "--thresholds", "1", "--time-limit", "600"]
    with subprocess.Popen(
        [sys.executable, "-c", ANNOUNCE + program, "contain", file, *flags],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job inherits "ignore"
    ) as process:
        try:
            assert process.stdout.readline() == "solving\n"
            process.send_signal(signal.SIGINT)
            assert process.communicate(timeout=60) == (output, "")
            assert process.returncode == status
        finally:
            process.kill()
