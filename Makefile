PYTHON ?= python3
BIN = .venv/bin
SOURCE = base ontology vocabularies store queries exports ingest api sdk cli
PIP = $(BIN)/python -m pip --disable-pip-version-check --quiet

# The tests start many processes, and each would compile the source again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint docs

demo: .venv/installed
	$(BIN)/ordito demo $(ARGS)

test: lint
	$(BIN)/pytest -n 2 --dist loadfile $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/deptry $(SOURCE)

# The reference pages are written from the code, and a test fails when they are out of date.
docs: .venv/installed-dev
	$(BIN)/python -m tests.reference

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/python
	$(PIP) install -c constraints.txt -e .
	touch $@

# mypy cannot follow the package-dir mapping, so it sees the checkout under the package's name.
.venv/installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(PIP) install -c constraints.txt -e ".[dev]"
	mkdir -p .venv/types
	ln -sfn ../.. .venv/types/ordito
	touch .venv/installed $@
