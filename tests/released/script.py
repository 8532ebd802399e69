"""Written against release 0.1.0. It must pass as it is; see README.md. Runs in a copy of stored/."""

import math
import pickle
import threading
import warnings

import networkx as nx

import kconnect

# Solving a file, with every run option.
seen = []
towns = kconnect.read(
    "towns.csv", existing="towns_built.csv", max_length=400, metric="great-circle", name_column="name"
)
result = kconnect.solve(
    towns,
    2,
    failures="node",
    time_limit=60,
    gap=0,
    threads=1,
    seed=3,
    cuts=["sp", "f"],
    reductions=False,
    certificate="proof",
    checkpoint="saved",
    on_progress=seen.append,
    stop=threading.Event(),
    client=None,
)
assert isinstance(result, kconnect.Result)
assert (result.status, result.k, result.failures, len(result.links), len(result.bought)) == ("optimal", 2, "node", 6, 3)
assert result.bound <= result.cost == seen[-1].cost
assert (result.gap < 1e-6, result.seconds >= 0, result.witness, result.cut_nodes, result.unsaved) == (
    True,
    True,
    None,
    [],
    [],
)
assert {"nodes", "root_bound", "cuts"} <= set(result.statistics)
assert all(
    isinstance(step, kconnect.Progress) and step.seconds + step.bound + step.nodes + step.open >= 0 for step in seen
)
assert (towns.sites[0], "6 sites" in towns.summary) == ("Aachen", True)
assert nx.is_biconnected(result.to_networkx())
assert pickle.loads(pickle.dumps(result)).links == result.links
assert kconnect.solve(pickle.loads(pickle.dumps(towns))).cost == result.cost

verdict = kconnect.verify(towns, 2, certificate="proof", failures="node")
assert isinstance(verdict, kconnect.Verdict)
assert (bool(verdict), verdict.verified, verdict.status, verdict.cost) == (True, True, "optimal", result.cost)
assert kconnect.verify(towns, 3, certificate="proof").reason

result.write("plan.geojson")
checked = kconnect.check("plan.geojson", 3, failures="link")
assert isinstance(checked, kconnect.CheckResult)
assert (bool(checked), checked.holds, checked.connectivity, checked.bridges) == (False, False, 2, [])
assert len(checked.witness.failed_links) == 2
checked.write("check.html")

# Every other kind of source.
bow_tie = nx.Graph([(0, 1), (1, 2), (0, 2), (2, 3), (3, 4), (2, 4)])
assert kconnect.check(bow_tie).cut_nodes == [2]
(link,) = kconnect.solve(bow_tie, augment=True, candidates=[(0, 3, 5), (1, 4, 4)]).bought
source, target, cost, existing = link
assert link == kconnect.Link(source, target, cost, existing) == (1, 4, 4, False)
assert kconnect.solve(bow_tie, failures="link", metric="unit").cut_nodes == [2]
assert kconnect.solve(bow_tie, complete=True, metric="unit").cost == 5
assert kconnect.solve({("a", "b"): 1, ("b", "c"): 2}, 1).cost == 3
assert kconnect.solve([("a", "b", 9, True), ("b", "c", 2, False)], k=1).cost == 2
corners = [(0, 0), (3, 0), (3, 4), (0, 4)]
assert (
    kconnect.solve(
        kconnect.Problem.from_coordinates(corners, names="abcd", metric="rounded", existing=[("a", "b")])
    ).cost
    == 11
)
path = kconnect.Problem.from_matrix([[0, 1, math.inf], [1, 0, 2], [math.inf, 2, 0]], names="abc", max_length=5)
stuck = kconnect.solve(path)
assert (stuck.status, stuck.cost, stuck.largest_k, stuck.witness.failed_nodes) == ("infeasible", None, 1, ["b"])
assert isinstance(stuck.witness, kconnect.Witness)
assert stuck.witness.cut_off in (["a"], ["c"])

# NetworkX's function.
avail = {(0, 2): 1, (1, 3): 1, (0, 3): 5}
assert sorted(kconnect.k_edge_augmentation(nx.path_graph(4), 2, avail, None, False, time_limit=60)) == [(0, 2), (1, 3)]
assert len(list(kconnect.k_node_augmentation(G=bow_tie, k=2, avail=None, weight=None, partial=True))) == 1

# The polytope.
complete = nx.complete_graph(5)
found = kconnect.polytope(complete, 2, failures="node", inequality=kconnect.Inequality.cut([0], failed=[]))
assert isinstance(found, kconnect.Polytope)
assert isinstance(found.face, kconnect.Face)
assert (found.dimension, found.essential, found.critical, found.face.facet, found.face.at_least) == (
    10,
    [],
    [],
    True,
    2,
)
for inequality, valid in [
    (kconnect.Inequality.f_partition([[0], [1], [2]], [(0, 3), (1, 3)]), True),
    (kconnect.Inequality.sp_partition([[0], [1], [2]], graph=[(0, 1), (1, 2), (2, 3)]), True),
    (kconnect.Inequality.from_coefficients({(0, 1): 1}, 1), False),
]:
    assert kconnect.polytope(complete, 3, inequality=inequality).face.valid == valid

# Errors and warnings.
assert issubclass(kconnect.InternalError, RuntimeError)
assert issubclass(kconnect.Interrupted, KeyboardInterrupt)
assert issubclass(kconnect.InputError, ValueError)
assert isinstance(kconnect.__version__, str)
with warnings.catch_warnings(record=True) as caught:
    warnings.simplefilter("always")
    kconnect.solve([(0, 0, 1), (0, 1, 1)], 1)
assert [warning.category for warning in caught] == [kconnect.InputWarning]
try:
    kconnect.solve("absent.csv")
except kconnect.InputError:
    print("all is as it was")
