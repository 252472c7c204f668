# make run    build, solve Wairakei, and replay the thesis
# make test   build and run the tests
# make lint   ruff, mypy, the layers of imports and the Fortran checks
# make bench  the benchmarks
# make mutation     plant faults in the code, and count those that `geoinject verify` catches
# make conclusions  test the thesis's conclusions
# make platforms  build and check on other compilers, processors and systems; ONLY="arm windows" picks some
# make wheels     build and check the source distribution and the wheels; ONLY="linux-3.12 windows" picks some
# make workflows  check the workflows in .github/ without running them
# CHECKED=true builds with bounds checking, in an environment of its own.

PYTHON ?= python3
CHECKED ?= false
VENV := .venv$(if $(filter true,$(CHECKED)),-checked)
BIN := $(VENV)/bin
INSTALL := PATH="$(CURDIR)/$(BIN):$$PATH" $(BIN)/python -m pip install --quiet --disable-pip-version-check
BUILD := $(INSTALL) --no-build-isolation -Cbuild-dir=$(VENV)/build -Csetup-args=-Dchecked=$(CHECKED)
SOURCES := meson.build meson.options pyproject.toml scripts/pack_standins.py \
	$(shell find fortran python legacy_inputs golden_outputs examples)

.PHONY: run test lint bench mutation conclusions platforms wheels workflows build clean

run: build
	@$(BIN)/python scripts/tour.py

test: build
	$(BUILD) ".[test]"
	$(BIN)/python -m pytest

lint: build
	$(BUILD) ".[lint]"
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	PYTHONPATH=python $(BIN)/lint-imports --no-cache
	sh scripts/check-fortran.sh

bench: build
	$(BUILD) ".[bench]"
	$(BIN)/python benchmarks/thesis.py
	$(BIN)/python benchmarks/misses.py
	$(BIN)/python benchmarks/netlib.py
	$(BIN)/python benchmarks/fills.py
	$(BIN)/python benchmarks/picks.py
	$(BIN)/python benchmarks/exact.py

mutation: build
	$(BIN)/python scripts/mutate.py

conclusions: build
	$(BIN)/python scripts/conclusions.py

platforms: build
	@bash scripts/platforms/run.sh $(ONLY)

wheels: build
	$(BUILD) ".[wheels]"
	@bash scripts/platforms/wheels.sh $(ONLY)

workflows: build
	$(BUILD) ".[workflows]"
	@bash scripts/platforms/workflows.sh

build: $(VENV)/built

$(VENV)/built: $(VENV)/ready $(SOURCES)
	@sh scripts/need.sh gfortran
	$(BUILD) .
	@touch $@

# With no build isolation, setuptools must be new enough to build the test tools that have no wheel.
$(VENV)/ready:
	@$(PYTHON) -m ensurepip --version >/dev/null 2>&1 || sh scripts/need.sh python3-venv
	$(PYTHON) -m venv $(VENV)
	$(INSTALL) "pip>=23.1"
	$(INSTALL) "meson-python>=0.18" ninja "numpy>=2.0" "setuptools>=70.1"
	@touch $@

clean:
	rm -rf .venv .venv-checked
