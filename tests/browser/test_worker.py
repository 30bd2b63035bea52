"""Long solves: the page goes on working, and each is answered once or dropped."""

import psutil
import pytest
from playwright.sync_api import expect

import vaccinate
from scripts.browser import ROOT, Explorer, Server, streamlit_command


@pytest.fixture(scope="module")
def gate(tmp_path_factory):
    return tmp_path_factory.mktemp("gate")


@pytest.fixture(scope="module")
def server(browser, gate):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("GATE", str(gate))
        with Server(streamlit_command(ROOT / "tests/browser/gated_app.py")) as running:
            yield running


@pytest.fixture
def solve(app, gate):
    """The process of a solve that is under way."""
    for path in gate.iterdir():
        path.unlink()
    app.button("Remove").click()
    expect(app.work.get_by_role("progressbar")).to_have_attribute("value", "0.4")
    (started,) = gate.glob("*.started")
    return psutil.Process(int(started.stem))


def has_ended(process):
    return psutil.wait_procs([process], 60)[0] == [process]


def test_a_solve_that_outlasts_several_resends_is_answered_once(app, solve, gate, spare_tab, server):
    expect(app.notes).to_contain_text("Out of date")
    expect(app.headline).to_contain_text("With 3 vaccinated")
    before = app.picture()
    app.drag(app.where("Ada"), app.spot(0.2, 0.2))
    app.page.mouse.wheel(0, -200)
    app.page.wait_for_function("sent => messagesSent > sent + 3", arg=app.page.evaluate("messagesSent"), polling=100)
    expect(Explorer(spare_tab, server.url).press("Raise").headline).to_contain_text("thresholds raised by 3 in all")
    assert solve.is_running()
    (gate / "open").touch()
    expect(app.headline).to_contain_text(
        f"With 3 removed, it takes {vaccinate.solve(app.graph(), 3, mode='remove').value} "
    )
    expect(app.work).to_be_hidden()
    assert len(list(gate.glob("*.started"))) == 1
    assert app.picture()["positions"]["Ada"] != before["positions"]["Ada"]
    assert app.picture()["camera"] != before["camera"]


def test_an_edit_meanwhile_drops_the_older_question(app, solve, gate):
    app.page.mouse.click(*app.where("Wen"))
    app.page.keyboard.press("Delete")
    expect(app.size).to_contain_text("22 vertices")
    assert has_ended(solve)
    (gate / "open").touch()
    expect(app.headline).to_contain_text("With 3 removed")
    expect(app.readout).to_contain_text("/19 reached")


def test_cancel_stops_it_until_it_is_asked_for_again(app, solve, gate):
    expect(app.press("Cancel").work).to_contain_text("Solving was stopped.")
    assert has_ended(solve)
    (gate / "open").touch()
    expect(app.press("Solve again").headline).to_contain_text("With 3 removed")


def test_a_failure_is_a_message(app, solve):
    solve.kill()
    expect(app.work).to_contain_text("Solving failed. Its process ended early")


def test_a_closed_tabs_work_stops(app, solve):
    app.page.close()
    assert has_ended(solve)
