import math
import pickle

import networkx as nx
import numpy as np
import pytest

import kconnect
from kconnect import InputError, InputWarning, Problem

SQUARE = [(0, 1, 1), (1, 2, 1), (2, 3, 1), (0, 3, 2), (0, 2, 3), (1, 3, 3)]
CORNERS = [(0, 0), (3, 0), (3, 4), (0, 4)]


def ends(links):
    return {frozenset(link[:2]) for link in links}


def placed_path():
    graph = nx.path_graph(4)
    nx.set_node_attributes(graph, dict(enumerate(CORNERS)), "pos")
    return graph


def test_every_form_of_a_problem_gives_the_same_design(tmp_path):
    file = tmp_path / "square.csv"
    file.write_text("source,target,cost\n" + "".join(f"{u},{v},{cost}\n" for u, v, cost in SQUARE))
    graph = nx.Graph()
    graph.add_weighted_edges_from(SQUARE)
    by_ends = {(u, v): cost for u, v, cost in SQUARE}
    matrix = Problem.from_matrix(nx.to_numpy_array(graph))
    for problem in (SQUARE, iter(SQUARE), by_ends, graph, matrix, file, str(file), kconnect.read(file)):
        result = kconnect.solve(problem)
        assert (result.status, result.cost, result.bound, result.gap) == ("optimal", 5, 5, 0)
        assert sorted(sorted(map(int, link[:2])) for link in result.links) == [[0, 1], [0, 3], [1, 2], [2, 3]]


def test_sites_are_any_hashable_objects(tmp_path):
    names = [1, "1", (2, "x"), frozenset({3})]
    result = kconnect.solve([(names[u], names[v], cost) for u, v, cost in SQUARE])
    assert set(result.to_networkx()) == set(names)
    result.write(tmp_path / "design.json")
    assert len(kconnect.read(tmp_path / "design.json").sites) == 4


def test_coordinates():
    assert kconnect.solve(Problem.from_coordinates(np.array(CORNERS))).cost == 14
    assert kconnect.solve(Problem.from_coordinates([(0, 0, 0), (1, 2, 2)]), 1).cost == 3
    named = Problem.from_coordinates(CORNERS, names="abcd", existing=[("a", "b")], max_length=4.5)
    assert ends(kconnect.solve(named).bought) == ends(["bc", "cd", "da"])
    assert kconnect.solve(named, 3).status == "infeasible"
    quarter = Problem.from_coordinates([(0, 0), (0, 90)], metric="great-circle")
    assert kconnect.solve(quarter, 1).cost == pytest.approx(6371.0088 * math.pi / 2)


def test_infinity_in_a_matrix_is_no_link_and_zero_is_a_free_one():
    problem = Problem.from_matrix([[9, 0, math.inf], [0, 9, 2], [math.inf, 2, 9]])
    assert kconnect.solve(problem, 1).cost == 2
    assert kconnect.solve(problem, 2).status == "infeasible"


@pytest.mark.parametrize(
    ("options", "cost"),
    [
        ({}, None),
        ({"complete": True}, 14),
        ({"augment": True}, 4),
        ({"augment": True, "metric": "unit"}, 1),
        ({"augment": True, "max_length": 3.5}, None),
        ({"augment": True, "candidates": [(0, 2), (1, 3, 0.5)]}, 5.5),
        ({"existing": [(0, 3)]}, 10),
        ({"existing": nx.Graph([(0, 3)]).edges}, 10),
    ],
)
def test_problem_options_mean_the_same_for_a_graph(options, cost):
    assert kconnect.solve(placed_path(), **options).cost == cost


def test_graph_attributes():
    assert kconnect.solve(nx.complete_graph(5), metric="unit").cost == 5
    graph = nx.MultiGraph([("a", "b", {"fibre": 2}), ("a", "b", {"fibre": 7, "existing": True})])
    result = kconnect.solve(graph, failures="link", cost_column="fibre")
    assert result.cost == 2
    assert result.to_networkx().number_of_edges("a", "b") == 2


def test_a_graph_with_latitudes_is_priced_like_its_file(data):
    file = data / "zoo/Abilene.graphml"
    from_graph = kconnect.solve(nx.read_graphml(file), 3, augment=True)
    assert from_graph.cost == pytest.approx(kconnect.solve(file, 3, augment=True).cost)
    assert from_graph.cost == pytest.approx(5950.7454)


def test_file_options_reach_the_reader(tmp_path):
    (tmp_path / "sites.csv").write_text("n|e|w\na|0|0\nb|3|0\nc|3|4\n")
    (tmp_path / "built.csv").write_text("source|target\na|c\n")
    columns = {"name_column": "n", "x_column": "e", "y_column": "w", "delimiter": "|"}
    assert kconnect.solve(tmp_path / "sites.csv", existing=tmp_path / "built.csv", **columns).cost == 7


def test_every_field_of_the_read_options_is_a_keyword():
    fields = {name for name in dir(kconnect._core.ReadOptions) if not name.startswith("_")}
    assert fields - {"need_costs"} == set(kconnect._problem.ProblemOptions.__annotations__)


def test_what_is_left_out_is_a_warning(tmp_path):
    with pytest.warns(InputWarning, match="itself") as caught:
        assert kconnect.solve([*SQUARE, (1, 1, -4)]).cost == 5
    assert caught[0].filename == __file__
    graph = placed_path()
    graph.add_edges_from([(0, "lost"), (3, "lost")])
    with pytest.warns(InputWarning, match="'lost'"):
        assert kconnect.solve(graph, augment=True).cost == 0
    (tmp_path / "loop.csv").write_text("source,target,cost\na,a,1\na,b,1\n")
    with pytest.warns(InputWarning):
        kconnect.read(tmp_path / "loop.csv")


def test_problems_and_results_can_be_pickled():
    problem = pickle.loads(pickle.dumps(Problem.from_coordinates(CORNERS, names="abcd", existing=[("a", "b")])))
    result = kconnect.solve(problem)
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.cost, copy.links, copy.statistics) == (11, result.links, result.statistics)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: kconnect.solve("no/such/file.csv"), "file.csv"),
        (lambda: kconnect.solve(SQUARE, 0), "k must be at least 1"),
        (lambda: kconnect.solve(SQUARE, 2.5), "k must be an integer"),
        (lambda: kconnect.solve(SQUARE, failures="edge"), "'node' or 'link'"),
        (lambda: kconnect.solve(SQUARE, cuts="comb"), "comb"),
        (lambda: kconnect.solve(SQUARE, threads="two"), "threads"),
        (lambda: kconnect.solve(SQUARE, time_limit=-1), "time"),
        (lambda: kconnect.solve([("a", "b", math.nan)]), "a-b costs nan"),
        (lambda: kconnect.solve([("a", "b", "dear")]), "'a'-'b' is 'dear'"),
        (lambda: kconnect.solve([("a", "b", 1), ("b", "c")]), "'b'-'c' has no cost"),
        (lambda: kconnect.solve(["ab"]), "a link is"),
        (lambda: kconnect.solve(SQUARE, existing=[(0, 9)]), "no site 9"),
        (lambda: kconnect.solve(SQUARE, existing="built.csv"), "a file of links"),
        (lambda: kconnect.solve("sites.csv", existing=[(0, 1)]), "files too"),
        (lambda: kconnect.solve(SQUARE, augment=True), "metric='unit'"),
        (lambda: kconnect.solve(SQUARE, delimiter=";"), "delimiter does not apply"),
        (lambda: kconnect.solve(kconnect.read(SQUARE), complete=True), "complete does not apply"),
        (lambda: kconnect.solve(nx.DiGraph([(0, 1)])), "directed"),
        (lambda: kconnect.solve(nx.Graph([(0, 1, {"cost": 1, "weight": 2})])), "cost_column"),
        (lambda: kconnect.solve(nx.path_graph(3), cost_column="price"), "no attribute 'price'"),
        (lambda: Problem.from_matrix([[0, 1], [2, 0]]), "not symmetric"),
        (lambda: Problem.from_matrix(np.zeros((3, 2))), "not square"),
        (lambda: Problem.from_matrix(np.full((2, 2), np.nan)), "NaN"),
        (lambda: Problem.from_coordinates(np.zeros((2, 5))), "two or three coordinates"),
        (lambda: Problem.from_coordinates([(0, 0), (1, math.inf)]), "finite"),
        (lambda: Problem.from_coordinates(CORNERS, names="abca"), "different names"),
        (lambda: Problem.from_coordinates([(10, 120)], metric="great-circle"), "latitude"),
    ],
)
def test_bad_input_names_its_cause(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_nothing_is_guessed_from_the_shape_of_an_array():
    with pytest.raises(TypeError, match="from_coordinates"):
        kconnect.solve(np.ones((3, 3)))


def test_a_misspelt_keyword_is_refused():
    with pytest.raises(TypeError, match="timelimit"):
        kconnect.solve(SQUARE, timelimit=1)
