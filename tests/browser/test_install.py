"""Installed outside the checkout, from a wheel or a git URL, the command opens the explorer with its samples."""

import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import psutil
import pytest
from playwright.sync_api import expect

from scripts.browser import ROOT, Explorer, Server


def run(*command, cwd):
    return subprocess.run(command, cwd=cwd, check=True, stdout=subprocess.PIPE, text=True).stdout


def wheel(project):
    run(sys.executable, "-m", "build", cwd=project)  # by way of the source archive, which must be whole too
    return str(next(project.glob("dist/*.whl")))


def git_url(project):
    if not shutil.which("git"):
        pytest.skip("No git.")
    identity = ["-c", "user.name=test", "-c", "user.email=test@localhost", "-c", "commit.gpgsign=false"]
    for command in (["init", "-q"], ["add", "."], [*identity, "commit", "-qm", "Copy"]):
        run("git", *command, cwd=project)
    return f"git+{project.as_uri()}"


@pytest.fixture(params=[wheel, git_url])
def command(request, browser, tmp_path):
    """The command in a new environment, which borrows the dependencies from this one to spare their download."""
    project, home = tmp_path / "project", tmp_path / "environment"
    shutil.copytree(ROOT, project, ignore=shutil.ignore_patterns(".git", ".venv", "dist", "*cache*", "node_modules"))
    venv.create(home)
    paths = sysconfig.get_paths("venv", vars={"base": home, "platbase": home})
    python = shutil.which("python", path=paths["scripts"])
    run(sys.executable, "-m", "pip", "--python", python, "install", "--no-deps", request.param(project), cwd=tmp_path)
    Path(paths["purelib"], "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    shutil.rmtree(project, ignore_errors=True)
    assert str(home) in run(python, "-c", "import vaccinate; print(vaccinate.__file__)", cwd=tmp_path)
    return shutil.which("vaccinate", path=paths["scripts"])


def test_the_installed_command_opens_a_file_and_the_samples(command, profile, tmp_path):
    (tmp_path / "mine.csv").write_text("a,b\nb,c\n")
    with Server([command, "mine.csv", "--no-browser", "--port"], cwd=tmp_path) as server:
        app = Explorer(profile.new_page(), server.url).expect_size("3 vertices, 2 edges")
        app.choose("Sample", "IEEE").expect_size("33 vertices, 32 edges").play_to_end()
        expect(app.button("Deploy")).to_have_count(0)  # the settings came along
        process = psutil.Process(server.process.pid)
        sockets = [each for part in (process, *process.children()) for each in part.net_connections()]
        assert {each.laddr.ip for each in sockets} == {"127.0.0.1"}
