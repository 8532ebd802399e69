"""The peer: SCIP at its defaults, on one binary variable a pair, with degree rows and exact separation of cuts and
node cuts at every node. The time spent in Python is not charged to it.
"""

from __future__ import annotations

import itertools
import math
import time
from collections import deque
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pyscipopt import SCIP_RESULT, Conshdlr, Model, Variable, quicksum

from common import Row

Cut = tuple[frozenset[int], frozenset[int]]  # One side, and the failed sites.
VIOLATION = 1e-4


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


class SplitNetwork:
    """Site v is an arc of capacity 1 from node 2v to node 2v+1. Arc a's reverse is a^1."""

    def __init__(self, sites: int, support: list[tuple[int, int, float]]) -> None:
        self.room: list[float] = []
        self.out: list[list[tuple[int, int]]] = [[] for _ in range(2 * sites)]
        self.head: list[int] = []
        arcs = [(2 * v, 2 * v + 1, 1.0) for v in range(sites)]
        arcs += [(2 * a + 1, 2 * b, x) for u, v, x in support for a, b in ((u, v), (v, u))]
        for tail, head, capacity in arcs:
            self.out[tail].append((len(self.room), head))
            self.out[head].append((len(self.room) + 1, tail))
            self.room += capacity, 0.0
            self.head += head, tail

    def breadth_first(self) -> list[int]:
        order: dict[int, None] = {}
        for root in range(len(self.out) // 2):
            waiting = deque([root])
            while waiting:
                if (site := waiting.popleft()) not in order:
                    order[site] = None
                    waiting.extend(head // 2 for _, head in self.out[2 * site + 1])
        return list(order)

    def cut_below(self, needed: float, source: int, sinks: set[int]) -> Cut | None:
        room = self.room.copy()
        while needed > VIOLATION:
            entered_by, node = self._search(room, source, sinks)
            if node is None:
                side = frozenset(reached // 2 for reached in entered_by if reached % 2)
                return side, frozenset(reached // 2 for reached in entered_by) - side
            path = []
            while node != source:
                path.append(entered_by[node])
                node = self.head[path[-1] ^ 1]
            pushed = min(room[arc] for arc in path)
            for arc in path:
                room[arc] -= pushed
                room[arc ^ 1] += pushed
            needed -= pushed
        return None

    def _search(self, room: list[float], source: int, sinks: set[int]) -> tuple[dict[int, int], int | None]:
        entered_by, queue, out = {source: -1}, [source], self.out
        for tail in queue:
            for arc, head in out[tail]:
                if room[arc] > 1e-9 and head not in entered_by:
                    entered_by[head] = arc
                    if head in sinks:
                        return entered_by, head
                    queue.append(head)
        return entered_by, None


def violated_cuts(sites: int, k: int, support: list[tuple[int, int, float]]) -> Iterator[Cut]:
    """Even's test: the first k sites in pairs, then each other site against all before it."""
    network = SplitNetwork(sites, support)
    order = network.breadth_first()
    for earlier, later in itertools.combinations(order[:k], 2):
        if cut := network.cut_below(k, 2 * later + 1, {2 * earlier}):
            yield cut
    before = {2 * site + 1 for site in order[:k]}
    for site in order[k:]:
        if cut := network.cut_below(k, 2 * site + 1, before):
            yield cut
        before.add(2 * site + 1)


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
        used = np.flatnonzero(values > 1e-7)
        support = list(zip(self.low[used].tolist(), self.high[used].tolist(), values[used].tolist(), strict=True))
        cuts = violated_cuts(self.sites, self.k, support)
        if not separate:
            result = SCIP_RESULT.INFEASIBLE if any(cuts) else otherwise
        else:
            result = otherwise
            for side, failed in set(cuts):
                self.add_row(side, failed)
                result = SCIP_RESULT.SEPARATED
        if charged > self.time_limit:
            self.model.interruptSolve()
        self.free_since = time.process_time() - charged
        return {"result": result}

    def add_row(self, side: frozenset[int], failed: frozenset[int]) -> None:
        sign = np.full(self.sites, -1, dtype=np.int8)
        sign[list(side)] = 1
        sign[list(failed)] = 0
        row = self.model.createEmptyRowUnspec(lhs=self.k - len(failed), rhs=None, local=False, removable=True)
        self.model.cacheRowExtensions(row)
        add, variables = self.model.addVarToRow, self.variables
        for pair in np.flatnonzero(sign[self.low] * sign[self.high] < 0).tolist():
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
