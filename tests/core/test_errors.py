"""The wording that messages share."""

import networkx as nx
import numpy as np
import pytest

from vaccinate import NotAForest, VaccinateError, solve
from vaccinate.core.errors import readable, share_text
from vaccinate.core.problem import Problem

LONG = "x" * 10_000
EDGE = nx.path_graph([LONG, "b"])


@pytest.mark.parametrize(
    "request_",
    [
        lambda: solve(nx.cycle_graph([f"{LONG}{number}" for number in range(30)]), 1),
        lambda: solve(EDGE, 1, [1] * 10_000),
        lambda: solve(EDGE, 1, np.ones((30, 2))),
        lambda: solve(EDGE, 1, LONG),
        lambda: solve(EDGE, 1, {"b": 1}),
        lambda: solve(EDGE, 1, {LONG: LONG}),
        lambda: solve(EDGE, LONG),
        lambda: solve(EDGE, -(10**5000)),
        lambda: solve(EDGE, 1, mode=LONG),
        lambda: solve(EDGE, 1, cap=LONG),
        lambda: solve(EDGE, 1, require=LONG),
        lambda: solve(EDGE, 1, require=[LONG + "y"]),
        lambda: solve(EDGE, 1, require=[LONG], forbid=[LONG]),
        lambda: solve(EDGE, 1, 5, "raise", require=[LONG]),
        lambda: Problem(EDGE, require=[LONG], seeds=[LONG]),
    ],
)
def test_a_message_is_one_short_line_whatever_it_quotes(request_):
    with pytest.raises(VaccinateError) as error:
        request_()
    assert len(str(error.value)) < 800
    assert "\n" not in str(error.value)


def test_a_cycle_gives_its_reason_and_then_names_the_argument_that_allows_it():
    error = NotAForest("abc")
    assert error.reason == "The graph is not a forest: it has the cycle a – b – c – a."
    assert str(error).startswith(error.reason)
    assert "allow_cycles=True" in str(error).removeprefix(error.reason)


def test_counts_of_any_size_are_readable():
    texts = {
        0: "0",
        999_999_999: "999,999,999",
        10**9 + 1: "about 1 billion",
        120_400_000_000: "about 120 billion",
        10**12 - 1: "about 1 trillion",
        10**15 - 1: "about 1.0 × 10¹⁵",
        996 * 10**138: "about 1.0 × 10¹⁴¹",
        37 * 10**9000: "about 3.7 × 10⁹⁰⁰¹",
    }
    assert list(map(readable, texts)) == list(texts.values())


@pytest.mark.parametrize("scale", [1, 10**5000], ids=["small", "huge"])
def test_a_share_is_all_or_nothing_only_if_it_is_exactly_so(scale):
    texts = {
        0: "0%",
        99: "less than 0.01%",
        100: "0.01%",
        999: "0.1%",
        9_999: "1%",
        540_000: "54%",
        990_000: "99%",
        995_100: "99.5%",
        999_600: "99.96%",
        999_901: "more than 99.99%",
        1_000_000: "100%",
    }
    assert [share_text(part * scale, 10**6 * scale) for part in texts] == list(texts.values())
