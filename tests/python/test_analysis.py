import networkx as nx
import pytest

import kconnect
from kconnect import Inequality


def test_a_proof_verifies_for_its_own_problem_only(tmp_path):
    graph = nx.complete_graph("abcdef")
    nx.set_edge_attributes(graph, {edge: 10 + 7 * i % 11 for i, edge in enumerate(graph.edges)}, "weight")
    proof = tmp_path / "proof.json"
    result = kconnect.solve(graph, 3, certificate=proof)
    verdict = kconnect.verify(graph, 3, certificate=proof)
    assert verdict
    assert (verdict.status, verdict.cost, verdict.bound) == ("optimal", result.cost, result.cost)

    assert not kconnect.verify(graph, 2, certificate=proof)
    unused = next(iter(nx.complement(result.to_networkx()).edges))
    graph.edges[unused]["weight"] = 0
    assert kconnect.solve(graph, 3).cost < result.cost
    assert kconnect.verify(graph, 3, certificate=proof).reason

    proof.write_text(proof.read_text()[:40])
    with pytest.raises(kconnect.InputError, match=r"proof\.json"):
        kconnect.verify(graph, 3, certificate=proof)


def test_dimension_and_essential_links():
    assert kconnect.polytope(nx.complete_graph(5)).dimension == 10
    found = kconnect.polytope([("a", "b"), ("b", "c"), ("c", "d"), ("d", "a"), ("a", "c")])
    assert (found.variables, found.dimension, found.face) == (5, 1, None)
    assert {"".join(sorted(link)) for link in found.essential} == {"ab", "bc", "cd", "ad"}


def test_faces():
    graph = nx.complete_graph("abcde")

    def face(inequality, k=2):
        return kconnect.polytope(graph, k, inequality=inequality).face

    cut = face(Inequality.cut("a"))
    assert (cut.valid, cut.facet, cut.at_least, len(cut.terms)) == (True, True, 2, 4)
    assert cut.conditions["assumption"]
    assert face(Inequality.cut("ab", failed="c")).at_least == 1
    assert face(Inequality.f_partition(["a", "b"], [("a", "c")])).at_least == 2
    assert face(Inequality.sp_partition(["a", "b"]), k=3).at_least == 5

    wrong = face(Inequality.from_coefficients({("a", "b"): 1}, 1))
    assert not wrong.valid
    assert not nx.Graph(wrong.violated_by).has_edge("a", "b")
    assert nx.node_connectivity(nx.Graph(wrong.violated_by)) >= 2
    with pytest.raises(kconnect.InputError, match="'z'"):
        face(Inequality.cut("z"))
