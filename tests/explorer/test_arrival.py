"""What a browser sees while the command line's file is first read."""

import pytest

from tests.explorer.documents import caught_up, frames_of, greet, shown
from vaccinate.explorer import jobs
from vaccinate.explorer.document.command_line import CommandLineFile
from vaccinate.explorer.document.samples import first_sample
from vaccinate.explorer.document.storage import save
from vaccinate.explorer.gestures import perform
from vaccinate.explorer.presenter import Presenter
from vaccinate.explorer.workspace import Workspace


@pytest.fixture
def reading(tmp_path, monkeypatch):
    def start(data):
        monkeypatch.setattr(jobs, "LONG_WAIT", 0)
        (tmp_path / "mine.txt").write_bytes(data)
        workspace = Workspace(first_sample(), CommandLineFile(tmp_path / "mine.txt"))
        workspace.update()  # the page runs once before the browser reports
        greet(workspace)
        workspace.update()
        return workspace

    return start


def test_nothing_of_the_sample_is_shown_or_solved_meanwhile(reading):
    workspace = reading(b"a b\nb c\n")
    state = Presenter(workspace).state({})
    assert [frame["headline"] for frame in frames_of(state).values()] == ["Reading mine.txt…"]
    assert (state["parts"]["drawing"]["nodes"], state["stops"], state["tool"]) == ([], [0], "look")
    assert state["poll"]
    assert workspace.solved is None
    assert len(shown(workspace)["round"]) == 3


def test_a_click_meanwhile_shows_at_once_and_wins_over_a_saved_documents_setting(reading):
    workspace = reading(save(first_sample().arranged("radial")))
    perform(workspace, "mode", "remove")
    assert Presenter(workspace).state({})["mode"] == "remove"
    assert shown(workspace)["mode"] == "remove"
    assert workspace.document.positions != first_sample().positions


@pytest.mark.parametrize(("data", "cancel"), [(b'{"nodes": [', False), (b"a b\n", True)], ids=["broken", "cancelled"])
def test_the_earlier_document_comes_back_if_the_file_does_not_open(reading, data, cancel):
    workspace = reading(data)
    if cancel:
        perform(workspace, "stop")
    assert caught_up(workspace).pictured == first_sample()
    assert workspace.answer.outcome
