"""Networks with cycles: exact where the search reaches, and plain about it where it does not."""

import re

import networkx as nx

import vaccinate
from tests.page.page import Page
from tests.page.test_files import SAVED
from vaccinate.explorer import solving


def test_why_says_when_the_pockets_are_fewer_than_the_seeds(page):
    page.choose("Rule", "A constant").paste("a b\nb c\nc a").send("budget", 0).tab("Why")
    assert "1 pocket, and 2 seeds" in page.panel
    assert len(page.frame["pockets"]) == 1


def test_two_visitors_search_and_run_an_integer_program_at_once(page):
    page.choose("Sample", "Zachary", wait=False)
    other = Page().choose("Sample", "Zachary", wait=False).send("question", "outbreak", wait=False)
    other.send("seed", other.id_of("1"), True).send("seed", other.id_of("34"), True)
    plan = vaccinate.contain(other.graph(), ["1", "34"], 4)
    assert f"the outbreak reaches {plan.value} of 34" in other.headline
    assert (
        page.wait_for_answer().headline == "With 4 vaccinated, an attacker needs 7 seeds to reach everyone, up from 3."
    )


def test_a_network_in_the_other_tabs(page):
    best = page.choose("Sample", "Florentine").chosen
    assert "counted on trees and forests only" in page.panel
    assert "Perfect: your choice forces 7 seeds" in page.tab("Try it").pick(*best).headline
    assert "Best possible 7" in page.tab("Compare").press("Compare strategies").panel


def test_an_older_document_with_a_spanning_forest_gives_a_labelled_bound():
    page = Page([(SAVED / "v1.browser.json").read_text()])
    assert "at most" in page.headline
    assert "several times too high" in page.notes
    assert "all this is about the spanning forest" in page.tab("Why").panel
    assert b"upper_bound" in page.press("Export").download("Curve (CSV)")


def test_a_dense_network_gets_bounds_that_searching_longer_never_loosens(page, monkeypatch):
    def bounds():
        found = re.fullmatch(r"With 3 .* at least (\d+) seeds; no choice forces more than (\d+)\.", page.headline)
        assert len(page.chosen) == 3
        assert page.frame["reached"][-1] == 120
        assert int(found[1]) <= len(page.seeds) <= int(found[2])
        return int(found[1]), int(found[2])

    for name in ("SECONDS", "LONGER_SECONDS"):
        monkeypatch.setattr(solving, name, 0.2)
    page.paste("\n".join(nx.generate_edgelist(nx.gnm_random_graph(120, 1500, seed=1), data=False)))
    lower, upper = bounds()
    assert "spanning forest" not in page.panel
    assert "shaded band" in page.press("Search longer").panel
    assert lower <= bounds()[0] < bounds()[1] <= upper
    assert not re.search("best|optimal", f"{page.headline} {page.notes} {page.tab('Why').panel}")
    assert page.press("Export").download("Curve (CSV)").decode("utf-8-sig").split()[4].startswith("3,,")
