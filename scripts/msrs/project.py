"""Where the dbt project is, and which release of it this is."""

import hashlib
import os
from collections.abc import Iterator
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
# An editable install also leaves a frozen copy in the package, so a checkout comes first.
_CHECKOUT = _PACKAGE.parents[1]
ROOT = _CHECKOUT if _PACKAGE.parent.name == "scripts" and (_CHECKOUT / "models").is_dir() else _PACKAGE / "project"
LISTINGS = ROOT / "models" / "listings"


@cache
def project_hash() -> str:
    """Changes whenever a view or a description could."""
    digest = hashlib.sha256()
    for name in sorted(_defining_files()):
        # Every command reads these hundreds of files, and pathlib would take twice as long.
        with open(f"{ROOT}/{name}", "rb", buffering=0) as file:  # noqa: PTH123
            digest.update(name.encode() + file.read().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]


def _defining_files() -> Iterator[str]:
    yield from ("dbt_project.yml", "selectors.yml")
    for top in ("models", "macros", "seeds", "reference"):
        for folder, _, names in os.walk(ROOT / top):
            inside = Path(folder).relative_to(ROOT).as_posix()
            if inside == "models/listings":
                continue
            # The CSV files of seeds/ are the demo's inputs, and no part of a release's views.
            suffixes = (".yml",) if inside == "seeds" else (".sql", ".yml", ".md", ".csv")
            yield from (f"{inside}/{name}" for name in names if name.endswith(suffixes) and not name.startswith("."))


def demo_files() -> list[Path]:
    return [*sorted((ROOT / "seeds").glob("*.csv")), *sorted((ROOT / "demo" / "statements").iterdir())]
