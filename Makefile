# Short ways into CMake; CMakePresets.json holds the settings. Each target installs what it needs and is missing.
#
#   make            build/kconnect
#   make demo       solve an example
#   make gis        the same as make, with GDAL and PROJ for Shapefile, GeoPackage, KML and .xlsx
#   make test       the C++, command-line, Python and browser tests
#   make campaign   a million random problems, each checked; CAMPAIGN="--first SEED --count N" for others
#   make recipes    the tests of frames, and docs/recipes.md against OSMnx, PyPSA, pandapower and WNTR
#   make lint       clang-format, clang-tidy, ruff, mypy and the direction of includes
#   make format     apply clang-format and ruff
#   make asan       the quick tests under AddressSanitizer and UndefinedBehaviorSanitizer
#   make tsan       the tests of threads under ThreadSanitizer
#   make wheel      dist/kconnect-*.whl, with its shared libraries; make wheel-check tries it in a new environment
#   make install    the program and the library, under PREFIX

PREFIX ?= /usr/local
PYTHON ?= python3
JOBS ?= $(shell nproc)
CMAKE_FLAGS ?=

export CMAKE_GENERATOR ?= Ninja
export CMAKE_BUILD_PARALLEL_LEVEL ?= $(JOBS)
export CTEST_PARALLEL_LEVEL ?= $(JOBS)
# With relative paths in ccache's keys, and without the locale that Python sets, the wheel's build finds what build/ has
# compiled already.
export CCACHE_BASEDIR ?= $(CURDIR)
export CCACHE_SLOPPINESS ?= locale
export CMAKE_CXX_COMPILER_LAUNCHER ?= $(shell command -v ccache)

VENV_BIN := .venv/bin
CPP_FILES = $(shell find app bench fuzz include python src tests -name '*.[ch]pp')

.PHONY: all demo gis test campaign recipes lint format asan tsan wheel wheel-check install clean venv configure-tests build-asan build-tsan
# The targets share build folders, and each is parallel in itself.
.NOTPARALLEL:

all:
	@scripts/install-packages build
	cmake --preset release --no-warn-unused-cli --log-level=WARNING $(CMAKE_FLAGS)
	cmake --build --preset release

demo: all
	build/kconnect solve examples/europe.csv -k 3 -o build/europe.html
	@echo "Open build/europe.html in a browser, and click on cities to make them fail."

# The program loads GDAL when a file needs it, so the build is the same.
gis: all
	@scripts/install-packages gis

install: all
	cmake --install build --prefix "$(PREFIX)"

venv:
	@scripts/install-packages build test
	@test -x $(VENV_BIN)/pip || $(PYTHON) -m venv .venv
	@cmp -s scripts/requirements.txt .venv/requirements.txt || { \
	  $(VENV_BIN)/pip install --quiet --disable-pip-version-check --no-compile -r scripts/requirements.txt && \
	  cp scripts/requirements.txt .venv/; }

configure-tests: venv
	cmake --preset test --log-level=WARNING $(CMAKE_FLAGS)

test: configure-tests
	@scripts/install-packages gis
	@scripts/install-packages browser || echo "Without Chromium the tests of the report are skipped."
	cmake --build --preset test
	ctest --preset test
	PYTHONPATH="$(CURDIR)/build/python" PATH="$(CURDIR)/build:$$PATH" $(VENV_BIN)/pytest tests/cli tests/python tests/released tests/report

campaign: configure-tests
	cmake --build --preset test --target campaign kconnect_cli
	cd build && ./campaign $(CAMPAIGN)

# In an environment of their own, since these libraries hold back the versions of others.
recipes: configure-tests
	@test -x .venv-recipes/bin/pip || $(PYTHON) -m venv .venv-recipes
	.venv-recipes/bin/pip install --quiet --disable-pip-version-check --no-compile -r tests/recipes/requirements.txt
	cmake --build --preset test --target kconnect_python
	PYTHONPATH="$(CURDIR)/build/python" .venv-recipes/bin/pytest tests/recipes

lint: configure-tests
	@scripts/install-packages lint
	@clang-format --dry-run --Werror $(CPP_FILES)
	$(VENV_BIN)/ruff format --check
	$(VENV_BIN)/ruff check
	$(VENV_BIN)/mypy
	$(VENV_BIN)/mypy scripts
	$(VENV_BIN)/python scripts/check_includes.py
	@# Two classes of one name link without a word and crash later. In one unit they are an error.
	@printf '#include "%s"\n' $(filter app/%.hpp include/%.hpp src/%.hpp,$(CPP_FILES)) | \
	  $(CXX) -std=c++20 -fsyntax-only -Iinclude -Isrc -x c++ -
	@$(VENV_BIN)/python scripts/clang_tidy.py build $(filter %.cpp,$(CPP_FILES))

format: venv
	@scripts/install-packages lint
	@clang-format -i $(CPP_FILES)
	$(VENV_BIN)/ruff format

build-asan:
	@scripts/install-packages build test
	cmake --preset asan --log-level=WARNING $(CMAKE_FLAGS)
	cmake --build --preset asan

asan: build-asan venv
	ctest --preset asan
	KCONNECT_BINARY=build-asan/kconnect $(VENV_BIN)/pytest tests/cli

build-tsan:
	@scripts/install-packages build test
	cmake --preset tsan --log-level=WARNING $(CMAKE_FLAGS)
	cmake --build --preset tsan --target search_tests campaign

tsan: build-tsan
	ctest --preset tsan

wheel: venv
	python/build-wheel.sh $(VENV_BIN)/python $(CMAKE_FLAGS)

wheel-check: wheel
	python/test-wheel.sh "$(CURDIR)/$(VENV_BIN)/python" dist/kconnect-*.whl

clean:
	rm -rf build build-*/ dist .venv .venv-recipes
