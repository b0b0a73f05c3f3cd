"""Writes a size's files, unless they are there already: `python -m benchmark.generate SIZE [FOLDER]`."""

import argparse
import hashlib
import shutil
import sys
from pathlib import Path

import duckdb

from benchmark import rows, untidy
from benchmark.sizes import DEFAULT_FOLDER, SIZES, Dataset


def generate(dataset: Dataset, *, only_clean: bool = False) -> None:
    queries = rows.queries(dataset.size)
    recipe = repr((duckdb.__version__, rows.MACROS, queries, Path(untidy.__file__).read_text(encoding="utf-8")))
    fingerprint = hashlib.sha256(recipe.encode()).hexdigest()
    stamp = dataset.folder / "fingerprint"
    has_variants = dataset.size.side_by_side and not only_clean
    if stamp.exists() and stamp.read_text() in (f"{fingerprint} True", f"{fingerprint} {has_variants}"):
        return

    print(f"Generating {dataset.folder}", file=sys.stderr)
    stamp.unlink(missing_ok=True)
    shutil.rmtree(dataset.inputs, ignore_errors=True)
    dataset.inputs.mkdir(parents=True)
    with duckdb.connect() as connection:
        connection.execute("set enable_progress_bar = false")
        connection.execute(rows.MACROS)
        for name, query in queries.items():
            connection.sql(query).write_csv(str(dataset.csv(name)))
        if has_variants:
            connection.sql(queries["positions"]).write_parquet(str(dataset.parquet))
            untidy.write_untidy(connection, queries["positions"], dataset.untidy)
    stamp.write_text(f"{fingerprint} {has_variants}")  # last, so that an interrupted run starts again


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m benchmark.generate", description="Write one size's input files.")
    parser.add_argument("size", choices=SIZES)
    parser.add_argument("folder", type=Path, nargs="?", default=DEFAULT_FOLDER)
    parser.add_argument("--clean", action="store_true", help="leave out the Parquet and untidy files")
    arguments = parser.parse_args()
    generate(Dataset(SIZES[arguments.size], arguments.folder), only_clean=arguments.clean)
