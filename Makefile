# Needs only Python 3.11 or later, and make. Each target sets up .venv first.
PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip --quiet --disable-pip-version-check

# Only the modules that are used get compiled, on first import, which halves the set-up.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test test-lowest lint bench precedents lock

# Recompute everything into results/. For example: make run ARGS="--config preset=paper"
run: .venv/installed
	$(BIN)/python -m snakemake $(ARGS)

test: .venv/installed
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/python -m pytest -n auto --dist loadfile --no-loadscope-reorder $(ARGS)

# The same tests in an environment of their own, on the oldest versions that pyproject.toml allows
test-lowest: .venv/installed
	$(PIP) install uv
	$(BIN)/uv venv --quiet --clear --seed --python $(BIN)/python .venv/lowest
	$(BIN)/uv pip compile pyproject.toml --resolution lowest-direct --python $(BIN)/python \
		--no-header --no-annotate --quiet --output-file .venv/lowest/lowest.txt
	$(BIN)/uv pip install --quiet --python .venv/lowest --constraint .venv/lowest/lowest.txt --editable ".[dev]"
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 .venv/lowest/bin/python -m pytest -n auto --dist loadfile --no-loadscope-reorder $(ARGS)

lint: .venv/installed
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/python -m mypy
	$(BIN)/python -m snakemake --lint

bench: .venv/bench
	$(BIN)/python -m benchmarks $(ARGS)

# Renew the precedents that a new study's threshold starts from
precedents: run
	cp results/tables/precedents.csv casedb/summaries/precedents.csv

# Pin the newest versions that pyproject.toml allows
lock: .venv/installed
	$(PIP) install uv
	$(BIN)/uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 --upgrade \
		--no-header --no-annotate --quiet --output-file requirements.lock

.venv/installed: requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(PIP) install --no-compile --requirement requirements.lock
	$(PIP) install --no-deps --no-build-isolation --editable .
	@# On all cores, and even where Python is told to write no bytecode, since every job imports afresh
	@$(BIN)/python -m compileall -qq -j 0 -x '/tests?/' .venv/lib slopecore casedb || true
	touch $@

.venv/bench: .venv/installed
	$(PIP) install --constraint requirements.lock --no-build-isolation --editable ".[bench]"
	touch $@
