"""Installed outside the checkout, from a wheel or a git URL, the command opens the explorer with its samples."""

import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import psutil
import pytest
from playwright.sync_api import expect

from scripts.browser import ROOT, Explorer, Server
from tests.page.page import Page

PIP = sys.executable, "-m", "pip", "--disable-pip-version-check"


def run(*command, cwd):
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


def files_of(wheel):
    with zipfile.ZipFile(wheel) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    copy = tmp_path_factory.mktemp("install") / "project"
    shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".git", ".venv", "dist", "*cache*", "node_modules"))
    return copy


@pytest.fixture(scope="module")
def wheel(project):
    """Built by way of the source archive, which must be whole too."""
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", project.parent, cwd=project)
    return next(project.parent.glob("*.whl"))


@pytest.fixture
def command(browser, wheel, tmp_path, monkeypatch):
    """The command in a new environment, which borrows the dependencies from this one to spare their download."""
    monkeypatch.delenv("PYTHONPATH", raising=False)
    home = tmp_path / "environment"
    venv.create(home)
    paths = sysconfig.get_paths("venv", vars={"base": home, "platbase": home})
    python = shutil.which("python", path=paths["scripts"])
    run(*PIP, "--python", python, "install", "--no-deps", "--no-index", wheel, cwd=tmp_path)
    Path(paths["purelib"], "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    assert str(home) in run(python, "-c", "import vaccinate; print(vaccinate.__file__)", cwd=tmp_path)
    return shutil.which("vaccinate", path=paths["scripts"])


@pytest.mark.skipif(not shutil.which("git"), reason="No git.")
def test_a_git_url_gives_the_same_files_as_the_wheel(project, wheel, tmp_path):
    identity = ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"]
    for command in (["init", "-q"], ["add", "."], [*identity, "commit", "-qm", "Copy"]):
        run("git", *command, cwd=project)
    run(*PIP, "wheel", "--no-deps", "--no-index", "--no-build-isolation", f"git+{project.as_uri()}", cwd=tmp_path)
    assert files_of(next(tmp_path.glob("*.whl"))) == files_of(wheel)


def test_the_installed_command_opens_its_file_and_then_the_users_work_wins(command, profile, tmp_path, monkeypatch):
    path = tmp_path / "mine.csv"
    path.write_text("a,b\nb,c\n")
    with Server([command, "mine.csv", "--no-browser", "--port"], cwd=tmp_path) as server:
        app = Explorer(profile.new_page(), server.url).expect_size("3 vertices, 2 edges")
        expect(app.button("Deploy")).to_have_count(0)  # the settings came along, and so did the samples
        app.choose("Sample", "IEEE").expect_size("33 vertices, 32 edges").page.reload()
        app.expect_size("33 vertices").play_to_end()
        copy = app.page.evaluate("localStorage.vaccinate")
        process = psutil.Process(server.process.pid)
        sockets = [each for part in (process, *process.children()) for each in part.net_connections()]
        assert {each.laddr.ip for each in sockets} == {"127.0.0.1"}

    # This process stands for the next server, to which the browser brings its copy.
    monkeypatch.setattr(sys, "argv", ["app.py", "--open", str(path.resolve())])
    page = Page([copy])
    assert page.size.startswith("33 vertices")
    assert "changed on disk" not in page.sidebar
