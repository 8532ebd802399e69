# The Python package's targets, included by the Makefile. The module is built in build/, on the library that is there.
VENV ?= .venv
PYTHON := $(abspath $(VENV))/bin/python

.PHONY: python python-test python-lint wheel wheel-test

$(VENV)/.ready: python/requirements-dev.txt
	test -x $(PYTHON) || python3 -m venv $(VENV)
	$(PYTHON) -m pip install --quiet --disable-pip-version-check --no-compile -r $<
	touch $@

python: $(VENV)/.ready
	cmake -S . -B build -DKCONNECT_PYTHON=ON -DPython_EXECUTABLE=$(PYTHON)
	cmake --build build --target kconnect_python kconnect_cli

python-test: python
	PYTHONPATH=$(CURDIR)/build/python PATH=$(CURDIR)/build:$$PATH $(PYTHON) -m pytest

python-lint: $(VENV)/.ready
	$(PYTHON) -m ruff check .
	$(PYTHON) -m ruff format --check .
	$(PYTHON) -m mypy

wheel: $(VENV)/.ready
	python/build-wheel.sh $(PYTHON)

wheel-test: wheel
	python/test-wheel.sh $(PYTHON) dist/kconnect-*.whl
