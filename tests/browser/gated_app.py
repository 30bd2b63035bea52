"""The tests' server: restartable_app.py, with a solver that a test can hold up.

While the folder that GATE names exists, every solve runs in a worker. One for Remove writes a file there when it
starts, and waits for the file `open`.
"""

import os
import runpy
import time
from pathlib import Path

from vaccinate.answers.analysis import analyse
from vaccinate.explorer.solving import QUICK_VERTICES  # noqa: F401 (the value before it is patched below)
from vaccinate.explorer.worker import progress


def gated(document, *arguments):
    folder = Path(os.environ["GATE"])
    if document.mode == "remove":
        (folder / f"{os.getpid()}.started").touch()
        progress(0.4)
        while not (folder / "open").exists():
            time.sleep(0.05)
    return analyse(document, *arguments)


if __name__ == "__main__":
    from tests.browser import gated_app
    from vaccinate.explorer import solving

    solving.SECONDS = 0.5  # no test here needs a proof on a network with cycles
    is_gated = Path(os.environ["GATE"]).exists()
    solving.analyse = gated_app.gated if is_gated else analyse
    solving.QUICK_VERTICES = -1 if is_gated else gated_app.QUICK_VERTICES
    runpy.run_path(str(Path(__file__).with_name("restartable_app.py")), run_name="__main__")
