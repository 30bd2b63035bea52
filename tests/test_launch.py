"""The port that the command serves on. Every port here is one that the test has bound itself."""

import errno
import socket
import sys

import pytest
from streamlit.web import cli as streamlit_cli

from vaccinate.cli import main
from vaccinate.cli.launch import ADDRESS


@pytest.fixture
def served(monkeypatch):
    """The arguments with which Streamlit would have been started."""
    arguments = []
    monkeypatch.setattr(streamlit_cli, "main", lambda given, **_: arguments.extend(given))
    return arguments


@pytest.fixture
def held():
    """A port that is bound but not listening. Like a reserved one, it refuses both a connection and a server."""
    with socket.socket() as holder:
        holder.bind((ADDRESS, 0))
        yield holder.getsockname()[1]


def test_a_port_that_refuses_connections_can_still_be_in_use(held, served, capsys):
    assert main(["--port", str(held), "--no-browser"]) == 2
    assert capsys.readouterr().err == f"vaccinate: Port {held} is in use: choose another with --port.\n"
    assert not served


def test_a_port_that_the_system_forbids_is_named(held, served, capsys, monkeypatch):
    def forbid(address):
        raise PermissionError(errno.EACCES, "Permission denied")

    monkeypatch.setattr(socket, "create_server", forbid)
    assert main(["--port", str(held), "--no-browser"]) == 2
    assert f"Port {held} is reserved or not allowed: choose another with --port." in capsys.readouterr().err


def test_by_default_such_a_port_is_passed_over(held, served, capsys, monkeypatch):
    with socket.create_server((ADDRESS, 0)) as probe:
        free = probe.getsockname()[1]
    monkeypatch.setattr(sys.modules["vaccinate.cli.launch"], "PORTS", [held, free])
    assert main(["--no-browser"]) == 0
    assert f"--server.port={free}" in served

    monkeypatch.setattr(sys.modules["vaccinate.cli.launch"], "PORTS", [held])
    assert main(["--no-browser"]) == 2
    assert "is free: choose another with --port." in capsys.readouterr().err
