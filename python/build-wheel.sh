#!/bin/sh
# build-wheel.sh PYTHON [CMAKE_FLAG...]: builds dist/kconnect-*.whl, with the shared libraries that it needs inside.
set -eu
python=$1
shift
plain=$(mktemp -d)
trap 'rm -rf "$plain"' EXIT

# A build folder that stays, and no isolation, keep the compiler's command lines the same, so that ccache can help.
# So does CXX, which scikit-build-core would set to the name that Python was built with.
CXX="${CXX:-c++}" CMAKE_ARGS="$*" "$python" -m pip wheel --quiet --disable-pip-version-check --no-deps --no-build-isolation \
  --config-settings=build-dir=build-wheel --wheel-dir "$plain" .
rm -f dist/kconnect-*.whl
# auditwheel needs a newer patchelf than Debian 12 has, so it takes the one beside Python.
PATH="$(realpath "$(dirname "$python")"):$PATH" "$python" -m auditwheel repair \
  --zip-compression-level 1 --wheel-dir dist "$plain"/*.whl
