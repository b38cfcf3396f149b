PYTHON ?= python3
PORT ?= 8000
VENV := .venv
BIN := $(VENV)/bin
export THERMOWEB_DATA ?= $(CURDIR)/.data
# uv compiles no bytecode, so without this every process would compile every library again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test test-install lint fuzz bench translations pins mutation

demo: $(VENV)/requirements.installed
	@$(BIN)/python -m tools.system pango
	@$(BIN)/python -m tools.translations compile
	@exec $(BIN)/python manage.py demo --port $(PORT)

test: $(VENV)/requirements-dev.installed
	@$(BIN)/python -m tools.system pango chromium
	$(BIN)/python -m pytest -n auto --maxprocesses 4 --dist loadfile --no-loadscope-reorder $(ARGS)

# Installs a built wheel, and the last commit by its git URL, outside the checkout.
test-install: $(VENV)/requirements-dev.installed
	@$(BIN)/python -m tools.system pango
	$(BIN)/python -m pytest -n 2 -m install tests/site/test_install.py

lint: $(VENV)/requirements-dev.installed
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	$(BIN)/python manage.py makemigrations --check --dry-run

bench: $(VENV)/requirements-dev.installed
	@$(BIN)/python -m tools.system pango
	$(BIN)/python -m bench $(ARGS)

# Run after changing any text that users see, and again after translating it.
translations:
	@$(BIN)/python -m tools.translations update

fuzz: $(VENV)/requirements-dev.installed
	$(BIN)/python -m tools.fuzz $(ARGS)

mutation: $(VENV)/requirements-dev.installed
	nice $(BIN)/python -m tools.mutation $(ARGS)

# Run after changing the dependencies in pyproject.toml. ARGS=--upgrade takes newer versions.
PIN := $(BIN)/uv pip compile -q pyproject.toml --universal --python-version 3.11 \
	--no-header --no-annotate
pins: $(BIN)/uv
	$(PIN) --extra s3 --group dev $(ARGS) -o requirements-dev.txt
	$(PIN) --group build -c requirements-dev.txt -o requirements.txt

$(BIN)/uv:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "thermoweb needs Python 3.11 or newer, as in: make PYTHON=python3.12"; exit 1; }
	@$(PYTHON) -m venv $(VENV) || \
		{ echo "On Debian or Ubuntu, install it with: sudo apt-get install python3-venv"; exit 1; }
	@$(BIN)/python -m pip install -q --disable-pip-version-check -c requirements-dev.txt uv

# uv is much quicker; pip also follows an index that is set in its own configuration.
$(VENV)/%.installed: %.txt | $(BIN)/uv
	@echo "Installing $< into $(VENV)..."
	@$(BIN)/uv pip install -q --python $(BIN)/python -r $< || $(BIN)/python -m pip install -q -r $<
	@touch $@
