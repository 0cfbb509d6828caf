PYTHON ?= python3
BIN := .venv/bin

.PHONY: install run test quick check messages bench screenshots

install: .venv/installed

.venv/installed: pyproject.toml constraints.txt
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable ".[dev]"
	touch $@

run: install
	$(BIN)/dfcc-training demo

test: install
	$(BIN)/pytest --numprocesses auto --maxprocesses 4

quick: install
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 -m "not browser and not services"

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
