PYTHON ?= python3
BIN := .venv/bin
# The long tests lie together, so an idle worker takes over some of a busy one's.
PYTEST := $(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal
# Otherwise each process that a test starts would compile the whole project again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: install run test quick check messages bench screenshots

install: .venv/installed

.venv/installed: pyproject.toml constraints.txt
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable ".[dev]"
	touch $@

run: install
	$(BIN)/dfcc-training demo

test: install
	$(PYTEST)

quick: install
	$(PYTEST) -m "not (browser or services or slow)"

check: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	DJANGO_SETTINGS_MODULE=tests.settings $(BIN)/python manage.py makemigrations --check --dry-run

messages: install
	$(BIN)/python scripts/translations.py

bench: install
	$(BIN)/python -m benchmarks

screenshots: install
	$(BIN)/python scripts/screenshots.py
