"""Where the dbt project is, and which release of it this is."""

import hashlib
from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
# An editable install also leaves a frozen copy in the package, so a checkout comes first.
_CHECKOUT = _PACKAGE.parents[1]
ROOT = _CHECKOUT if _PACKAGE.parent.name == "scripts" and (_CHECKOUT / "models").is_dir() else _PACKAGE / "project"


@cache
def project_hash() -> str:
    """Changes whenever a view or a description could."""
    files = [ROOT / "dbt_project.yml", *(ROOT / "seeds").glob("*.yml")]
    files += [path for folder in ("models", "macros") for path in (ROOT / folder).rglob("*.*")]
    digest = hashlib.sha256()
    for name in sorted(path.as_posix() for path in files if path.suffix in (".sql", ".yml")):
        digest.update(name.removeprefix(ROOT.as_posix()).encode() + Path(name).read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]
