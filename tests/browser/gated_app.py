"""The explorer with a solver for Remove that tells when it starts, and waits until a test lets it go on."""

import os
import runpy
import time
from pathlib import Path

from vaccinate.answers.analysis import analyse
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

    solving.analyse, solving.QUICK_VERTICES = gated_app.gated, -1
    runpy.run_path(str(Path(__file__).with_name("restartable_app.py")), run_name="__main__")
