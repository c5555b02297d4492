# Needs only Python 3.11 or later. Everything is installed under .venv.
PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
PIP := $(BIN)/pip --disable-pip-version-check --quiet
SOURCES := $(shell find wirecoder -type f ! -name '*.pyc') setup.py pyproject.toml
# The tools and dependencies for development, the wheel, and the wheel's installation.
INSTALLED := $(VENV)/.development
WHEEL := $(VENV)/wheel/.built
RELEASED := $(VENV)/.released

.PHONY: run install test test-installed wheel lint bench clean

run: $(RELEASED)
	$(BIN)/wirecoder backfill wirecoder/sample/stories.jsonl --out out/sample --overwrite
	@$(BIN)/python examples/print_events.py out/sample

install: $(RELEASED)

wheel: $(WHEEL)

# These two test the source in the checkout, whatever is installed.
test test-cluster: export PYTHONPATH := $(CURDIR)

test: $(INSTALLED)
	$(BIN)/pytest

# The installed package is imported first, so that pytest cannot put the checkout's in its place.
test-installed: $(INSTALLED) $(RELEASED)
	$(BIN)/python -P -c 'import wirecoder, pytest; raise SystemExit(pytest.main())' -m 'not cluster' \
		tests/test_installed.py tests/parsing tests/coding tests/patterns

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: $(RELEASED) $(VENV)/.spacy
	$(BIN)/python benchmarks/speed.py $(CORPUS) --spacy-python $(VENV)/spacy/bin/python

clean:
	rm -rf $(VENV) build out/sample *.egg-info

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=...")'
	$(PYTHON) -m venv $(VENV)

$(INSTALLED): pyproject.toml constraints.txt | $(BIN)/python
	$(PIP) install -c constraints.txt -e '.[dev,gcp]'
	@rm -f $(RELEASED)
	@touch $@

$(WHEEL): $(SOURCES) | $(BIN)/python
	@echo "Building wirecoder. Compiling takes about two minutes; WIRECODER_COMPILE=0 skips it."
	rm -rf build $(@D)
	$(PIP) wheel --no-deps --wheel-dir $(@D) .
	@touch $@

$(RELEASED): $(WHEEL) constraints.txt
	$(PIP) install -c constraints.txt $(VENV)/wheel/*.whl
	$(PIP) install --force-reinstall --no-deps $(VENV)/wheel/*.whl
	@touch $@

# spaCy is only the benchmark's baseline, and stays out of the product's environment.
$(VENV)/.spacy: benchmarks/baseline-requirements.txt | $(BIN)/python
	$(PYTHON) -m venv $(VENV)/spacy
	$(VENV)/spacy/bin/pip --disable-pip-version-check --quiet install -r $<
	@touch $@

include deploy/cluster.mk
