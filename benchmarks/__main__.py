"""Prints each figure beside its target. The exit status is not 0 if any answer was wrong."""

import argparse
import os
import tempfile
from contextlib import ExitStack
from importlib import import_module
from pathlib import Path

import django

from benchmarks import cluster, figures, railway

PARTS = (
    "exam",
    "crowd",
    "crowd_on_sqlite",
    "eligibility",
    "pages",
    "phone",
    "sweep",
    "importing",
    "during_import",
    "files",
    "questions",
    "rules",
    "planner",
    "relief",
    "statement",
)


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "parts", nargs="*", metavar="PART", help=f"Any of: {', '.join(PARTS)}. By default, all."
    )
    parser.add_argument(
        "--usual-only", action="store_true", help="Leave out the railway of ten times the size."
    )
    parser.add_argument(
        "--keep", type=Path, metavar="FOLDER", help="Keep the databases here, for more runs today."
    )
    options = parser.parse_args()
    if unknown := set(options.parts) - set(PARTS):
        parser.error(f"There is no part named {unknown.pop()}.")
    return options


def _set_up_django(folder: Path) -> None:
    for name in ("DATABASE_URL", "REDIS_URL", "EMAIL_URL", "SMS_URL", "DFCC_BASE_URL"):
        os.environ.pop(name, None)
    os.environ.update(DFCC_DATA_DIR=str(folder / "data"), DJANGO_SETTINGS_MODULE="benchmarks.site.settings")
    django.setup()


def _refuse_another_days(folder: Path) -> None:
    """The right answers are counted from today, so yesterday's databases would seem to give wrong ones."""
    made = folder / "made-on"
    if made.exists() and made.read_text() != str(railway.TODAY):
        raise SystemExit(f"{folder} holds databases of {made.read_text()}, in Indian time. Empty it first.")
    made.write_text(str(railway.TODAY))


def main() -> None:
    options = _options()
    with ExitStack() as stack:
        folder = (options.keep or Path(stack.enter_context(tempfile.TemporaryDirectory()))).resolve()
        folder.mkdir(exist_ok=True)
        # PostgreSQL may run as another user.
        folder.chmod(0o711)
        _refuse_another_days(folder)
        _set_up_django(folder)
        from benchmarks.stage import Stage

        sizes = (railway.USUAL,) if options.usual_only else (railway.USUAL, 10 * railway.USUAL)
        stage = Stage(stack.enter_context(cluster.running(folder / "postgres")), folder, sizes)
        print(figures.HEADINGS, flush=True)
        for part in options.parts or PARTS:
            for figure in import_module(f"benchmarks.parts.{part}").measure(stage):
                print(figure.row, flush=True)


if __name__ == "__main__":
    main()
