import pickle
import random
from itertools import pairwise

import networkx as nx
import pytest

import kconnect
from kconnect import WeakPoint

CHORDS = [(0, 1, 0, True), (1, 2, 0, True), (2, 3, 0, True), (0, 3, 7), (0, 2, -1)]


def test_weak_points_speak_of_the_callers_sites():
    graph = nx.path_graph([(0, 0), (0, 1), (0, 2)])
    nx.set_node_attributes(graph, {(0, 0): 7, (0, 1): 1, (0, 2): 2.5}, "load")
    result = kconnect.check(graph, weight_column="load", route=((0, 0), (0, 2)))
    assert result.weak_points[:2] == [WeakPoint([], [((0, 0), (0, 1))], 3.5), WeakPoint([(0, 1)], [], 2.5)]
    assert result.routes == [[(0, 0), (0, 1), (0, 2)]]
    assert kconnect.check(graph, supply=[(0, 1)], route=(0, 2)).routes == [[(0, 2), (0, 1)]]
    again = pickle.loads(pickle.dumps(result))
    assert (again.weak_points, again.route_cut) == (result.weak_points, result.route_cut)
    with pytest.raises(kconnect.InputError, match="not a site"):
        kconnect.check(graph, route=[(0, 0), "nowhere"])


def test_check_takes_the_needs_of_solve():
    lollipop = nx.lollipop_graph(3, 2)
    assert kconnect.check(lollipop, needs={3: 1, 4: 1})
    assert kconnect.check(lollipop, needs={3: 0}).weak_points[0] == WeakPoint([2], [], 1)
    assert [unmet.site for unmet in kconnect.check(lollipop, 2, best_effort=True).unmet] == [3, 4]


def test_each_bought_link_has_its_guard():
    result = kconnect.solve(CHORDS, explain=True)
    assert {link.cost: guard for link, guard in result.guards.items()} == {7: WeakPoint([2], [], 1), -1: None}
    assert kconnect.solve(CHORDS).guards == {}


@pytest.mark.parametrize("failures", ["node", "link"])
def test_routes_are_as_short_as_a_minimum_cost_flow(failures):
    rng = random.Random(1)
    for seed in range(60):
        graph = nx.gnm_random_graph(12, rng.randint(12, 40), seed)
        nx.set_edge_attributes(graph, {edge: rng.choice([0, 0, 1, 2, 9, 10**12]) for edge in graph.edges}, "weight")
        arcs = nx.DiGraph()
        for site in graph:
            arcs.add_edge((site, "in"), (site, "out"), capacity=1 if failures == "node" else 99)
        for u, v, weight in graph.to_directed().edges(data="weight"):
            arcs.add_edge((u, "out"), (v, "in"), capacity=1, weight=weight)
        flow = nx.max_flow_min_cost(arcs, (0, "out"), (11, "in"))

        result = kconnect.check(graph, failures=failures, route=(0, 11))
        assert len(result.routes) == sum(flow[0, "out"].values())
        assert result.route_lengths == [nx.path_weight(graph, path, "weight") for path in result.routes]
        assert sum(result.route_lengths) == nx.cost_of_flow(arcs, flow)
        steps = [frozenset(step) for path in result.routes for step in pairwise(path)]
        assert len(set(steps)) == len(steps)
