"""Long solves: the page goes on working, and each is answered once or dropped."""

import shutil

import psutil
import pytest
from playwright.sync_api import expect

import vaccinate
from scripts.browser import Explorer


@pytest.fixture
def gate(gate_folder):
    gate_folder.mkdir()
    yield gate_folder
    shutil.rmtree(gate_folder)


def start_solve(app, gate):
    """Press Remove, and return the process of its solve once that is under way."""
    earlier = set(gate.glob("*.started"))
    app.button("Remove").click()
    expect(app.work.get_by_role("progressbar")).to_have_attribute("value", "0.4")
    (started,) = set(gate.glob("*.started")) - earlier
    return psutil.Process(int(started.stem))


@pytest.fixture
def solve(app, gate):
    return start_solve(app, gate)


def has_ended(process):
    return psutil.wait_procs([process], 60)[0] == [process]


def test_a_solve_that_outlasts_several_resends_is_answered_once(app, solve, gate):
    expect(app.notes).to_contain_text("Out of date")
    expect(app.headline).to_contain_text("With 3 vaccinated")
    before = app.picture()
    app.drag(app.where("Ada"), app.spot(0.2, 0.2))
    app.page.mouse.wheel(0, -200)
    app.page.wait_for_function("sent => messagesSent > sent + 3", arg=app.page.evaluate("messagesSent"), polling=100)
    assert solve.is_running()
    (gate / "open").touch()
    expect(app.headline).to_contain_text(
        f"With 3 removed, an attacker needs {vaccinate.solve(app.graph(), 3, mode='remove').value} "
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


def test_another_browser_is_served_meanwhile_and_its_work_stops_when_it_closes(solve, gate, profile, server):
    other = Explorer(profile.new_page(), server.url)
    expect(other.press("Raise").headline).to_contain_text("thresholds raised by 3 in all")
    others_solve = start_solve(other, gate)
    other.page.close()
    assert has_ended(others_solve)
    assert solve.is_running()
