import csv
import itertools
import math
import random

import networkx as nx
import numpy as np
import pytest

import kconnect

AUGMENTATIONS = [kconnect.k_edge_augmentation, kconnect.k_node_augmentation]


def random_case(seed, largest=10):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(rng.randint(2, largest), rng.choice([0.1, 0.3, 0.5]), seed=seed)
    share = rng.choice([0.4, 0.8, 1])
    costs = {edge: rng.randint(1, 9) for edge in nx.complement(graph).edges if rng.random() < share}
    return graph, rng.randint(1, 4), costs


def joined(graph, edges):
    return nx.compose(graph, nx.Graph(list(edges)))


def outcome(augmentation, *arguments, **options):
    try:
        return list(augmentation(*arguments, **options))
    except nx.NetworkXUnfeasible:
        return None


@pytest.mark.parametrize("unit", [False, True])
def test_always_valid_and_never_dearer_than_networkx(unit):
    feasible = 0
    for seed in range(80):
        graph, k, costs = random_case(seed)
        avail = None if unit else costs
        before = set(graph.edges)
        ours, theirs = (outcome(module.k_edge_augmentation, graph, k, avail) for module in (kconnect, nx))
        assert set(graph.edges) == before
        possible = nx.is_k_edge_connected(joined(graph, nx.complement(graph).edges if unit else costs), k)
        assert (ours is not None) == possible, seed
        if ours is None:
            assert theirs is None, seed
            continue
        feasible += 1
        assert nx.is_k_edge_connected(joined(graph, ours), k), seed
        assert joined(graph, ours).size() == graph.size() + len(ours), seed
        if theirs is not None:
            ours, theirs = (sum(1 if unit else costs[min(e), max(e)] for e in edges) for edges in (ours, theirs))
            assert ours <= theirs, seed
    assert feasible > 30


def test_node_augmentation_is_the_cheapest_by_enumeration():
    for seed in range(25):
        graph, k, costs = random_case(seed, largest=5)
        subsets = (edges for size in range(len(costs) + 1) for edges in itertools.combinations(costs, size))
        by_cost = sorted(subsets, key=lambda edges: sum(costs[edge] for edge in edges))
        dense = (edges for edges in by_cost if min(degree for _, degree in joined(graph, edges).degree) >= k)
        best = next((edges for edges in dense if nx.node_connectivity(joined(graph, edges)) >= k), None)
        ours = outcome(kconnect.k_node_augmentation, graph, k, costs)
        assert (ours is None) == (best is None), seed
        if ours is not None:
            assert nx.node_connectivity(joined(graph, ours)) >= k, seed
            assert sum(costs[edge] for edge in ours) == sum(costs[edge] for edge in best), seed


def test_partial_reaches_what_networkx_reaches_for_no_more():
    def parts(graph, k):
        return set(map(frozenset, nx.k_edge_subgraphs(graph, k)))

    infeasible = 0
    for seed in range(80):
        graph, k, costs = random_case(seed)
        everything = joined(graph, costs)
        infeasible += not nx.is_k_edge_connected(everything, k)
        ours = list(kconnect.k_edge_augmentation(graph, k, costs, partial=True))
        theirs = list(nx.k_edge_augmentation(graph, k, costs, partial=True))
        assert parts(joined(graph, ours), k) == parts(everything, k), seed
        between = {edge for edge in costs if not any(part.issuperset(edge) for part in parts(everything, k))}
        assert between <= set(ours), seed
        assert len(set(ours)) == len(ours), seed
        assert sum(costs[edge] for edge in ours) <= sum(costs[min(edge), max(edge)] for edge in theirs), seed
    assert infeasible > 20


def test_partial_under_node_failures():
    graph = nx.Graph([(0, 1), (1, 2), (2, 3), (3, 4), (4, 5), (5, 6)])
    avail = [(0, 3, 1), (0, 2, 1), (3, 6, 5), (3, 5, 1), (4, 6, 1)]
    graph.add_node("far")
    chosen = kconnect.k_node_augmentation(graph, 2, [*avail, ("far", 6, 9)], partial=True)
    assert set(chosen) == {(0, 3), (3, 5), (4, 6), ("far", 6)}


@pytest.mark.parametrize("augmentation", AUGMENTATIONS)
@pytest.mark.parametrize(
    ("avail", "weight", "expected"),
    [
        ([(0, 2), (1, 3), (3, 0)], None, {(3, 0)}),
        ({(0, 2), (1, 3)}, None, {(0, 2), (1, 3)}),
        ([(0, 2, 1), (1, 3), (0, 3, 2.5)], None, {(0, 2), (1, 3)}),
        ({(0, 2): 1, (1, 3): 1, (0, 3): 5}, None, {(0, 2), (1, 3)}),
        ([(0, 2, {"weight": 2}), (1, 3, {"weight": 2}), (0, 3, {"weight": 3})], None, {(0, 3)}),
        ({(0, 2): {"km": 1}, (1, 3): {"km": 1}, (0, 3): {"km": 3}}, "km", {(0, 2), (1, 3)}),
        (nx.Graph([(0, 3, {"km": 1})]).edges(data=True), "km", {(0, 3)}),
        (nx.Graph([(0, 3, {"km": 1})]).edges, None, {(0, 3)}),
        ([(0, 3, 9), (3, 0, 1), (0, 1, -5), (2, 2, -5)], None, {(3, 0)}),
    ],
)
def test_every_form_of_avail(augmentation, avail, weight, expected):
    assert set(augmentation(nx.path_graph(4), 2, avail, weight)) == expected


@pytest.mark.parametrize("augmentation", [*AUGMENTATIONS, nx.k_edge_augmentation])
def test_exceptions_are_those_of_networkx(augmentation):
    for graph in (nx.DiGraph([(0, 1)]), nx.MultiGraph([(0, 1)])):
        with pytest.raises(nx.NetworkXNotImplemented):
            augmentation(graph, 1)
    waiting = augmentation(nx.path_graph(3), 0)
    with pytest.raises(ValueError, match="positive"):
        next(waiting)
    for graph, k, avail in [(nx.Graph(), 1, None), (nx.path_graph(3), 3, None), (nx.path_graph(3), 2, [])]:
        with pytest.raises(nx.NetworkXUnfeasible):
            list(augmentation(graph, k, avail))
    assert list(augmentation(nx.cycle_graph(3), 2, [])) == []
    assert list(augmentation(nx.path_graph(3), 3, partial=True)) == [(0, 2)]


@pytest.mark.parametrize("augmentation", AUGMENTATIONS)
def test_k_may_be_a_float_and_a_backend_may_be_named(augmentation):
    path = nx.path_graph(6)
    assert [len(list(augmentation(path, k))) for k in (1.0, 1.5, 2.0, np.float32(2), 2.5)] == [0, 1, 1, 1, 4]
    assert outcome(augmentation, path, math.inf) is None
    for backend in (None, "networkx"):
        assert list(augmentation(path, 2, backend=backend)) == [(0, 5)]
    for function in (augmentation, nx.k_edge_augmentation):
        with pytest.raises(ImportError, match="'absent' backend is not installed"):
            function(path, 2, backend="absent")


def test_an_edge_offered_twice_is_not_a_parallel_edge():
    assert outcome(kconnect.k_edge_augmentation, nx.Graph({0: [1, 2], 1: [2], 3: []}), 2, [(0, 3), (3, 0)]) is None
    with pytest.raises(nx.NodeNotFound, match="9"):
        list(kconnect.k_edge_augmentation(nx.path_graph(3), 2, [(0, 9)]))


# Unit costs tie everywhere. Each optimum is half the missing degrees, but a star's leaves need their own tree.
@pytest.mark.parametrize("augmentation", AUGMENTATIONS)
def test_unit_costs(augmentation):
    assert len(list(augmentation(nx.empty_graph(61), 3))) == 92
    assert len(list(augmentation(nx.path_graph(100), 4))) == 101
    assert len(list(augmentation(nx.balanced_tree(2, 6), 2))) == 32
    assert len(list(augmentation(nx.star_graph(40), 2))) == (20 if augmentation is AUGMENTATIONS[0] else 39)


def test_the_german_grid(data):
    def rows(name):
        with open(data / f"sites/scigrid-de_{name}.csv", encoding="utf-8") as file:
            return list(csv.DictReader(file))

    def unit_vector(bus):
        lon, lat = math.radians(float(bus["x"])), math.radians(float(bus["y"]))
        return math.cos(lat) * math.cos(lon), math.cos(lat) * math.sin(lon), math.sin(lat)

    at = {bus["name"]: unit_vector(bus) for bus in rows("buses")}
    grid = nx.empty_graph(at)
    grid.add_edges_from((row["bus0"], row["bus1"]) for row in rows("lines") + rows("transformers"))
    km = {(u, v): 2 * 6371.0088 * math.asin(math.dist(at[u], at[v]) / 2) for u, v in nx.non_edges(grid)}
    added = list(kconnect.k_edge_augmentation(grid, 2, km))
    assert sum(km[edge] for edge in added) == pytest.approx(1624.404, abs=1e-3)
    assert nx.is_k_edge_connected(joined(grid, added), 2)
