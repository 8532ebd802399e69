import itertools
import random

import networkx as nx
import pytest

import kconnect


def lightest_tree(graph, terminals):
    """A minimum spanning tree of the terminals and the best set of other nodes."""
    others = [node for node in graph if node not in terminals]
    subsets = itertools.chain.from_iterable(itertools.combinations(others, size) for size in range(len(others) + 1))
    parts = (graph.subgraph([*terminals, *subset]) for subset in subsets)
    return min(nx.minimum_spanning_tree(part).size("weight") for part in parts if nx.is_connected(part))


@pytest.mark.parametrize("seed", range(25))
def test_the_tree_is_the_lightest(seed):
    rng = random.Random(seed)
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(3, 3)) if seed % 2 else nx.grid_2d_graph(3, 4)
    for edge in graph.edges:
        graph.edges[edge]["weight"] = rng.randint(0, 9)
    terminals = rng.sample(list(graph), 4)
    tree = kconnect.steiner_tree(graph, iter(terminals))
    assert nx.is_tree(tree)
    assert {node for node, degree in tree.degree if degree == 1} <= set(terminals) <= set(tree)
    assert tree.size("weight") == lightest_tree(graph, terminals)


def test_it_beats_the_approximation_and_keeps_attributes():
    graph = nx.Graph()
    graph.add_edges_from(itertools.combinations("abc", 2), km=5)
    graph.add_edges_from(itertools.product("abc", ["hub"]), km=3, name="spoke")
    assert nx.approximation.steiner_tree(graph, list("abc"), "km").size("km") == 10
    tree = kconnect.steiner_tree(graph, "abc", "km", method="kou")
    assert tree.size("km") == 9
    assert set(nx.get_edge_attributes(tree, "name").values()) == {"spoke"}
    assert kconnect.steiner_tree(graph, "abc").number_of_edges() == 2


def test_a_multigraph_gives_its_lightest_edges():
    graph = nx.MultiGraph([(0, 1, {"weight": 4}), (1, 0, {"weight": 2}), (1, 1), (1, 2), (7, 8)])
    assert list(kconnect.steiner_tree(graph, [0, 2]).edges) == [(0, 1, 1), (1, 2, 0)]
    assert len(kconnect.steiner_tree(graph, [0, 0])) == 0


def test_what_has_no_tree_is_refused():
    with pytest.raises(nx.NetworkXNotImplemented):
        kconnect.steiner_tree(nx.DiGraph([(0, 1)]), [0, 1])
    with pytest.raises(nx.NodeNotFound, match="terminal 5"):
        kconnect.steiner_tree(nx.path_graph(3), [0, 5])
    with pytest.raises(nx.NetworkXNoPath, match="0 and 3"):
        kconnect.steiner_tree(nx.Graph([(0, 1), (2, 3)]), [0, 3])
    with pytest.raises(ValueError, match="at least 0"):
        kconnect.steiner_tree(nx.Graph([(0, 1, {"weight": -1})]), [0, 1])
    with pytest.raises(ValueError, match="not a valid choice"):
        kconnect.steiner_tree(nx.path_graph(3), [0, 2], method="best")


def test_best_effort_lists_what_is_unmet():
    links = [("a", "b", 1), ("b", "c", 1), ("a", "c", 1), ("c", "far", 10)]
    assert kconnect.solve(links, serve=["far"], supply="a", reliable="a").status == "infeasible"
    result = kconnect.solve(links, serve=["far"], supply="a", reliable="a", best_effort=True)
    assert result.cost == 13
    assert result.unmet == [kconnect.Unmet("far", 2, kconnect.Witness([], [("c", "far")], ["far"]))]
