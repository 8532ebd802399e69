"""The peer: SCIP at its defaults, on one binary variable a pair, with degree rows and exact separation of cuts and
node cuts at every node. The time spent in Python is not charged to it.
"""

from __future__ import annotations

import ctypes
import functools
import itertools
import math
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pyscipopt import SCIP_RESULT, Conshdlr, Model, Variable, quicksum

from common import Row


def cost_matrix(path: Path) -> NDArray[np.float64]:
    """For TSPLIB files of type EUC_2D, ATT or GEO. It does not use kconnect's reader, so it checks that too."""
    header, body = path.read_text().split("NODE_COORD_SECTION")
    kind = header.split("EDGE_WEIGHT_TYPE")[1].replace(":", " ").split()[0]
    points = np.array(body.split("EOF")[0].split(), dtype=float).reshape(-1, 3)[:, 1:]
    plane = np.linalg.norm(points[:, None] - points, axis=2)
    if kind != "GEO":
        return np.asarray({"EUC_2D": np.floor(plane + 0.5), "ATT": np.ceil(plane / math.sqrt(10) - 1e-12)}[kind])
    lat, lon = (3.141592 * (np.trunc(points) + 5 * np.fmod(points, 1) / 3) / 180).T
    across, along, summed = np.cos(lon[:, None] - lon), np.cos(lat[:, None] - lat), np.cos(lat[:, None] + lat)
    cosine = ((1 + across) * along - (1 - across) * summed) / 2
    return np.asarray(np.floor(6378.388 * np.arccos(np.minimum(cosine, 1)) + 1))


@functools.cache
def separator() -> ctypes.CDLL:
    with tempfile.TemporaryDirectory() as scratch:
        source, library = Path(__file__).with_name("weak_cuts.cpp"), f"{scratch}/weak_cuts.so"
        subprocess.run(["c++", "-O2", "-shared", "-fPIC", source, "-o", library], check=True)
        return ctypes.CDLL(library)


def violated_cuts(sites: int, k: int, values: NDArray[np.float64]) -> list[NDArray[np.int8]]:
    """Each cut gives every site a side, 1 or -1, or 0 if it has failed."""
    sides = np.empty((k * k + sites, sites), dtype=np.int8)
    found = separator().weak_cuts(sites, k, values.ctypes, sides.ctypes)
    return list({cut.tobytes(): cut for cut in sides[:found]}.values())


class Connectivity(Conshdlr):
    def __init__(self, sites: int, k: int, variables: list[Variable], time_limit: float) -> None:
        self.sites, self.k, self.variables, self.time_limit = sites, k, variables, time_limit
        self.low, self.high = np.triu_indices(sites, 1)
        self.free_since = time.process_time()

    def charged_seconds(self) -> float:
        return time.process_time() - self.free_since

    def examine(self, solution: Any, *, separate: bool, otherwise: Any) -> Any:
        charged = self.charged_seconds()
        if separate:
            values = np.fromiter(map(Variable.getLPSol, self.variables), float)
        else:
            values = np.fromiter(map(self.model.getSolVal, itertools.repeat(solution), self.variables), float)
        cuts = violated_cuts(self.sites, self.k, values)
        for sides in cuts if separate else []:
            self.add_row(sides)
        if charged > self.time_limit:
            self.model.interruptSolve()
        self.free_since = time.process_time() - charged
        violated = SCIP_RESULT.SEPARATED if separate else SCIP_RESULT.INFEASIBLE
        return {"result": violated if cuts else otherwise}

    def add_row(self, sides: NDArray[np.int8]) -> None:
        needed = self.k - int(np.sum(sides == 0))
        row = self.model.createEmptyRowUnspec(lhs=needed, rhs=None, local=False, removable=True)
        self.model.cacheRowExtensions(row)
        add, variables = self.model.addVarToRow, self.variables
        for pair in np.flatnonzero(sides[self.low] * sides[self.high] < 0).tolist():
            add(row, variables[pair], 1.0)
        self.model.flushRowExtensions(row)
        self.model.addCut(row, forcecut=True)
        self.model.addPoolCut(row)
        self.model.releaseRow(row)

    def conscheck(self, constraints: Any, solution: Any, *_: Any, **__: Any) -> Any:
        return self.examine(solution, separate=False, otherwise=SCIP_RESULT.FEASIBLE)

    def consenfops(self, *_: Any, **__: Any) -> Any:
        return self.examine(None, separate=False, otherwise=SCIP_RESULT.FEASIBLE)

    def consenfolp(self, *_: Any, **__: Any) -> Any:
        return self.examine(None, separate=True, otherwise=SCIP_RESULT.FEASIBLE)

    def conssepalp(self, *_: Any, **__: Any) -> Any:
        return self.examine(None, separate=True, otherwise=SCIP_RESULT.DIDNOTFIND)

    def conslock(self, constraint: Any, locktype: Any, nlockspos: Any, nlocksneg: Any) -> None:
        for variable in self.variables:
            self.model.addVarLocksType(variable, locktype, nlockspos, nlocksneg)


def solve_with_scip(path: Path, k: int, time_limit: float) -> Row:
    """`seconds` is SCIP's processor time, without reading, building the model or the callbacks."""
    costs = cost_matrix(path)
    sites = len(costs)
    model = Model()
    model.hideOutput()
    # SCIP cannot see the rows that are not there yet, so symmetries that it finds would be false.
    model.setParam("misc/usesymmetry", 0)
    pairs = {pair: model.addVar(vtype="B", obj=costs[pair]) for pair in itertools.combinations(range(sites), 2)}
    for site in range(sites):
        model.addCons(quicksum(pairs[min(site, v), max(site, v)] for v in range(sites) if v != site) >= k)
    handler = Connectivity(sites, k, list(pairs.values()), time_limit)
    model.includeConshdlr(
        handler,
        "connectivity",
        "cuts and node cuts",
        sepapriority=1,
        enfopriority=-1,
        chckpriority=-9999999,
        sepafreq=1,
    )
    model.addPyCons(model.createCons(handler, "connectivity"))
    began = handler.free_since = time.process_time()
    model.optimize()
    return {
        "seconds": handler.charged_seconds(),
        "python_seconds": handler.free_since - began,
        "status": model.getStatus(),
        "cost": model.getPrimalbound(),
        "bound": model.getDualbound(),
        "nodes": model.getNTotalNodes(),
    }
