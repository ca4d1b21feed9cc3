"""Records the public surface of the Floodrel that Python imports, in tests/promises/releases/VERSION.json.

Run it once for each release, after setting the version. The tests then hold all later code to that record.
"""

from __future__ import annotations

import argparse
import json
import os
import sys
import tempfile
import textwrap
from pathlib import Path
from typing import Any

import floodrel

PROMISES = Path(__file__).absolute().parents[1] / "tests" / "promises"
_WIDTH = 120


def _dumps(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)


def laid_out(value: Any, depth: int = 0, used: int = 0) -> str:
    """JSON with as much on a line as fits, so that a record can be read through."""
    if not isinstance(value, (dict, list)) or depth + used + len(_dumps(value)) < _WIDTH:
        return _dumps(value)
    if isinstance(value, list):
        items, nested, brackets = list(map(_dumps, value)), False, "[]"
    else:
        items = [f"{_dumps(key)}: {laid_out(item, depth + 1, len(key) + 5)}" for key, item in value.items()]
        nested, brackets = any(isinstance(item, (dict, list)) for item in value.values()), "{}"
    lines = [items[0]]
    for item in items[1:]:
        if nested or depth + len(lines[-1]) + len(item) + 4 > _WIDTH:
            lines.append(item)
        else:
            lines[-1] += f", {item}"
    return "\n".join([brackets[0], textwrap.indent(",\n".join(lines), " "), brackets[1]])


def observe() -> dict[str, Any]:
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    sys.path.insert(0, str(PROMISES))
    from qgis.testing import start_app
    from surface.parts import PARTS

    start_app()
    with tempfile.TemporaryDirectory(prefix="floodrel-record-") as folder:
        return {name: part(Path(tempfile.mkdtemp(dir=folder))) for name, part in PARTS.items()}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--replace", action="store_true", help="only for a version that is not yet released")
    replace, path = parser.parse_args().replace, PROMISES / "releases" / f"{floodrel.__version__}.json"
    if path.exists() and not replace:
        parser.error(f"{floodrel.__version__} is recorded already. Set the new version first.")
    path.write_text(laid_out(observe()) + "\n", encoding="utf-8")
    print(f"{path}, from {Path(floodrel.__file__).parent}")
