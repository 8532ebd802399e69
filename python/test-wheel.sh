#!/bin/sh
# test-wheel.sh PYTHON WHEEL: installs the wheel in a new environment and runs the main job outside the checkout.
set -eu
python=$1
wheel=$(realpath "$2")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset PYTHONPATH

"$python" -m venv --without-pip env
"$python" -m pip --python env/bin/python install --quiet --disable-pip-version-check --no-index "$wheel"

libraries=$(ldd env/lib/python*/site-packages/kconnect/_core.*.so)
if echo "$libraries" | grep -E 'lib(fmt|gmp|pugixml)' | grep -v kconnect.libs; then
  echo "test-wheel: the wheel does not bundle the libraries above" >&2
  exit 1
fi

if [ -n "${KCONNECT_DATA:-}" ]; then
  input=$KCONNECT_DATA/tsplib/gr96.tsp k=3 optimum=92923
else
  printf '%s\n' source,target,cost a,b,1 b,c,1 c,d,1 a,d,2 a,c,3 b,d,3 > square.csv
  input=square.csv k=2 optimum=5
fi
env/bin/kconnect solve "$input" -k "$k" --quiet -o result.json
env/bin/python - "$input" "$k" "$optimum" <<'PYTHON'
import json
import sys

import kconnect

path, k, optimum = sys.argv[1], int(sys.argv[2]), float(sys.argv[3])
with open("result.json") as file:
    command = json.load(file)
package = kconnect.solve(path, k)
assert (command["status"], command["cost"]) == ("optimal", optimum), command["cost"]
assert (package.status, package.cost) == ("optimal", optimum), package
print(package)
PYTHON

# The extra "gis" brings a GDAL of its own, which the package and its command must prefer to the system's.
"$python" -m pip --python env/bin/python install --quiet --disable-pip-version-check --no-compile "${wheel}[gis]"
LD_DEBUG=files LD_DEBUG_OUTPUT=loaded env/bin/kconnect check result.json --quiet -o network.gpkg
grep -q 'pyogrio.libs/libgdal' loaded.*
env/bin/python - "$k" <<'PYTHON'
import sys
from pathlib import Path

import kconnect

assert kconnect.check("network.gpkg", int(sys.argv[1])).holds
assert "pyogrio.libs/libgdal" in Path("/proc/self/maps").read_text()
PYTHON
