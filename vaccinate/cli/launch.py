"""Starting the explorer, on this computer only."""

import errno
import socket
import threading
import time
import webbrowser
from pathlib import Path

from vaccinate.core.errors import VaccinateError
from vaccinate.home import HOME

ADDRESS = "127.0.0.1"
PORTS = range(8501, 8601)
START_SECONDS = 60


def launch(file: Path | None, port: int | None, browser: bool) -> None:
    from streamlit.web import cli  # slow to import, and not needed by the other commands

    free = _free_port(port)
    if browser:
        threading.Thread(target=_open_when_ready, args=[free], daemon=True).start()
    # The settings file beside app.py says the same, but flags also outrank the environment.
    flags = [f"--server.address={ADDRESS}", "--server.headless=true", "--browser.gatherUsageStats=false"]
    arguments = ["--", "--open", str(file.resolve())] if file else []
    cli.main(["run", str(HOME / "app.py"), f"--server.port={free}", *flags, *arguments], prog_name="streamlit")


def _free_port(wanted: int | None) -> int:
    """Return the wanted port, or else the first of PORTS, that a server can bind.

    Connecting would not tell: a port that the system has reserved refuses a connection, as a free one does.
    """
    for port in PORTS if wanted is None else [wanted]:
        try:
            socket.create_server((ADDRESS, port)).close()  # with the same options as Streamlit's own socket
        except OSError as error:
            reason = "is in use" if error.errno == errno.EADDRINUSE else "is reserved or not allowed"
        else:
            return port
    problem = f"Port {wanted} {reason}" if wanted else f"No port from {PORTS[0]} to {PORTS[-1]} is free"
    raise VaccinateError(f"{problem}: choose another with --port.")


def _is_listening(port: int) -> bool:
    with socket.socket() as probe:
        probe.settimeout(0.5)
        return probe.connect_ex((ADDRESS, port)) == 0


def _open_when_ready(port: int) -> None:
    deadline = time.monotonic() + START_SECONDS
    while not _is_listening(port) and time.monotonic() < deadline:
        time.sleep(0.1)
    webbrowser.open(f"http://{ADDRESS}:{port}")
