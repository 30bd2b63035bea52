"""Two views in a notebook that a kernel has run, opened with no network."""

import re

from playwright.sync_api import expect

from scripts.browser import ROOT

CELLS = [
    "import networkx as nx, vaccinate",
    "vaccinate.view(nx.path_graph(7), 1, thresholds=1, mode='remove')",
    "vaccinate.view(nx.cycle_graph('abcdefgh'), 0, thresholds=1, seeds=['a'])",
]


def executed(folder):
    # Imported here, as they are slow to load and every process of a run collects this file.
    import nbformat
    from nbclient import NotebookClient
    from nbconvert import HTMLExporter

    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in CELLS])
    NotebookClient(notebook, timeout=120, startup_timeout=120, kernel_name="python3").execute(cwd=ROOT)
    # The other templates fetch scripts of their own.
    body, _ = HTMLExporter(template_name="basic").from_notebook_node(notebook)
    path = folder / "notebook.html"
    path.write_text(f"<!doctype html><meta charset=utf-8>{body}", encoding="utf-8")
    return path


def test_two_views_work_and_keep_apart(profile, tmp_path):
    page = profile.new_page()
    profile.set_offline(True)
    page.goto(executed(tmp_path).as_uri())
    street, ring = (page.get_by_title("Vaccinate").nth(number).content_frame for number in range(2))
    expect(street.locator(".vx-headline")).to_contain_text("2 seeds")
    expect(ring.locator(".vx-headline")).to_contain_text("8 of 8")

    street.get_by_role("slider", name="Budget").press("ArrowRight")
    expect(street.locator(".vx-headline")).to_contain_text("3 seeds")
    expect(ring.get_by_label("Exact amount")).to_have_value("0")

    ring.get_by_label("Speed").select_option("8")
    ring.get_by_role("button", name="Play").click()
    expect(ring.locator(".vx-readout")).to_have_text(re.compile("Round 4 of 4 .* 8/8"))
    expect(street.locator(".vx-readout")).to_contain_text("Round 0 of")
    expect(street.get_by_label("Exact amount")).to_have_value("2")

    for view in (street, ring):  # each fits its frame, so the wheel scrolls the notebook
        assert view.locator("html").evaluate(
            "page => page.scrollHeight <= innerHeight && page.scrollWidth <= innerWidth"
        )
