"""`make bench`: measure, and print docs/performance.md. `ARGS=page`, for example, runs one part."""

import os
import platform
import sys
from importlib.metadata import version

from benchmarks import cycles, layout, outbreak, page, solver, ties

PARTS = {part.__name__.rpartition(".")[2]: part.report for part in (solver, ties, outbreak, cycles, layout, page)}

if __name__ == "__main__":
    libraries = ", ".join(f"{name} {version(name)}" for name in ("numpy", "networkx", "scipy", "streamlit"))
    print("# Performance\n\n`make bench` prints this page. On shared cores, a time moves by a third between runs.\n")
    print(f"Machine: {os.cpu_count()} {platform.machine()} cores, {platform.system()}, ", end="")
    print(f"Python {platform.python_version()}, {libraries}.", flush=True)
    for name in sys.argv[1:] or PARTS:
        print("\n".join(PARTS[name]()), flush=True)
