#!/bin/sh
# build-wheel.sh PYTHON [CMAKE_FLAG...]: builds dist/kconnect-*.whl, with the shared libraries that it needs inside.
set -eu
python=$1
shift
plain=$(mktemp -d)
trap 'rm -rf "$plain"' EXIT

# A build folder that stays, and no isolation, keep the compiler's command lines the same, so that ccache can help.
CMAKE_ARGS="$*" "$python" -m pip wheel --quiet --disable-pip-version-check --no-deps --no-build-isolation \
  --config-settings=build-dir=build-wheel --wheel-dir "$plain" .
rm -f dist/kconnect-*.whl
"$python" -m auditwheel repair --zip-compression-level 1 --wheel-dir dist "$plain"/*.whl
