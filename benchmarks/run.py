"""`make bench` runs every part; `make bench ARGS="openturns dock"` some. docs/performance.md gives the method."""

from __future__ import annotations

import sys
import tempfile
from pathlib import Path

from floodrel.engine.running.workers import prepare_process

_TAKE_LONG = ("dock", "country")  # run only when named


def main(chosen: list[str]) -> None:
    prepare_process()
    import one_core
    import whole_runs

    parts = {part.__name__: part for part in (*one_core.PARTS, *whole_runs.PARTS)}
    if unknown := set(chosen) - parts.keys():
        sys.exit(f"No part called {', '.join(unknown)}. The parts are: {', '.join(parts)}.")
    for name in chosen or [name for name in parts if name not in _TAKE_LONG]:
        print(f"\n{name}: {parts[name].__doc__}", flush=True)
        with tempfile.TemporaryDirectory(prefix="floodrel-bench-") as folder:
            for line in parts[name](Path(folder)):
                print(f"  {line}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
