# Every target makes its own virtual environment in .venv. Choose the Python with `make run PYTHON=python3.12`.
PYTHON ?= python3
BIN := .venv/bin
NODE_BIN := node_modules/.bin

# The tests start Python dozens of times, and each start would compile the package again.
unexport PYTHONDONTWRITEBYTECODE

# Each of those starts would also leave a thread of NumPy's spinning, on a core that another test needs.
test test-quick: export OPENBLAS_NUM_THREADS = 1

.PHONY: run test test-quick lint bench animation

run: .venv/installed
	$(BIN)/vaccinate $(ARGS)

# Three processes keep two cores busy, as a browser test often waits.
test: .venv/installed-dev
	$(BIN)/python -m pytest --numprocesses 3 --dist worksteal $(ARGS)

test-quick: .venv/installed-dev
	$(BIN)/python -m pytest --numprocesses 2 --ignore tests/browser $(ARGS)

lint: .venv/installed-dev node_modules/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(NODE_BIN)/biome ci --error-on-warnings
	$(NODE_BIN)/eslint vaccinate
	$(NODE_BIN)/stylelint 'vaccinate/**/*.css'

bench: .venv/installed-dev
	@$(BIN)/python -m benchmarks $(ARGS)

animation: .venv/installed-dev
	$(BIN)/python -m scripts.animation

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info < (3, 11) and sys.exit("Vaccinate needs Python 3.11 or later: set PYTHON.")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --disable-pip-version-check --editable .
	@touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/python -m pip install --disable-pip-version-check --editable '.[dev]'
	@touch $@ .venv/installed

node_modules/installed: package-lock.json
	npm ci --no-audit --no-fund --loglevel=error
	@touch $@
