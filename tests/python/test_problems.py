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
@pytest.mark.filterwarnings("ignore:.*others have none")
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


def test_files_and_objects_mix(tmp_path):
    (tmp_path / "sites.csv").write_text("id,x,y\n0,0,0\n1,3,0\n2,3,4\n")
    (tmp_path / "built.csv").write_text("source,target\n0,3\n")
    assert kconnect.solve(tmp_path / "sites.csv", existing=[(0, 2)]).cost == 7
    assert kconnect.solve(tmp_path / "sites.csv", existing=nx.Graph([(0, 2)])).cost == 7
    assert kconnect.solve(placed_path(), existing=tmp_path / "built.csv").cost == 10


def test_opposite_arcs_of_a_directed_graph_are_one_link():
    streets = nx.MultiDiGraph()
    streets.add_weighted_edges_from([("a", "b", 1), ("a", "b", 9), ("b", "a", 1), ("b", "a", 9), ("c", "b", 2)])
    assert kconnect.solve(streets, 1).cost == 3
    assert kconnect.check(streets, failures="link").bridges == [("c", "b")]


def test_the_options_on_rows_apply_to_objects():
    doubled = [("a", "b", 1), ("b", "c", 1), ("c", "a", 1), ("c", "d", 1), ("d", "c", 1)]
    with pytest.warns(InputWarning, match="link 5.*duplicates='merge'") as caught:
        assert kconnect.check(doubled, 2, failures="link")
    assert caught[0].filename == __file__
    assert not kconnect.check(doubled, 2, failures="link", duplicates="merge")

    ring = nx.cycle_graph(3)
    nx.set_edge_attributes(ring, {(0, 1): True, (1, 2): True, (0, 2): False}, "in_service")
    nx.set_edge_attributes(ring, 2, "cables")
    with pytest.warns(InputWarning, match="edge 0-2.*where='in_service!=0'"):
        assert kconnect.check(ring, 2)
    assert not kconnect.check(ring, 2, where={"in_service": True})
    assert kconnect.check(ring, 2, failures="link", where="in_service=True", circuits_column="cables")

    spur = {"coordinates": [(0, 0), (100, 0), (101, 0), (0, 50)], "existing": [(0, 1), (1, 3), (3, 0), (1, 2)]}
    with pytest.warns(InputWarning, match="reinforce"):
        assert kconnect.solve(Problem.from_coordinates(**spur), failures="link").cost == pytest.approx(101)
    assert kconnect.solve(Problem.from_coordinates(**spur, reinforce=True), failures="link").cost == pytest.approx(1)


def test_needs_are_a_dict_or_an_attribute():
    grid = nx.grid_2d_graph(2, 2)
    nx.set_node_attributes(grid, {(0, 0): 2, (0, 1): 0}, "level")

    def stated(**options):
        sites = kconnect.read(grid, metric="unit", **options)._native.sites
        return [site.need for site in sites], [site.supply for site in sites], [site.reliable for site in sites]

    for options in ({"needs": "level"}, {"k_column": "level"}, {"needs": {(0, 0): 2, (0, 1): 0}}):
        assert stated(**options)[0] == [2, 0, None, None]
    assert stated(serve=[(0, 1), (1, 1)])[0] == [0, None, 0, None]
    assert stated(serve={(0, 1): 1, (1, 1): None})[0] == [0, 1, 0, None]
    assert stated(supply=(0, 1), reliable=[(0, 0), (1, 0)])[1:] == ([False, True, False, False], [True, False] * 2)


def test_k_is_1_for_a_steiner_problem(tmp_path):
    file = tmp_path / "path.gr"
    file.write_text("SECTION Graph\nNodes 2\nE 1 2 5\nEND\nSECTION Terminals\nT 1\nT 2\nEND\nEOF\n")
    result = kconnect.solve(kconnect.read(file), certificate=tmp_path / "proof")
    assert (result.k, result.cost) == (1, 5)
    assert kconnect.verify(file, certificate=tmp_path / "proof")
    assert kconnect.solve(file, 2).status == "infeasible"


def test_what_an_old_reading_saved_names_the_option_that_fits(tmp_path):
    file, proof, saved = tmp_path / "links.csv", tmp_path / "proof", tmp_path / "saved"
    rows = (f"{u},{v},{u * v % 7 + 1},{'km' if u else 'm'}\n" for v in range(20) for u in range(v))
    file.write_text("from,to,length,length_unit\n" + "".join(rows))
    kconnect.solve(file, 1, read_as="0.1", certificate=proof)
    kconnect.solve(file, 3, read_as="0.1", checkpoint=saved, time_limit=0)
    assert "--read-as 0.1" in kconnect.verify(file, 1, certificate=proof).reason
    with pytest.raises(InputError, match=r"--read-as 0\.1"):
        kconnect.solve(file, 3, checkpoint=saved)


def test_every_field_of_the_read_options_is_a_keyword():
    fields = {name for name in dir(kconnect._core.ReadOptions) if not name.startswith("_")}
    assert fields - {"need_costs"} == kconnect._problem.ProblemOptions.__annotations__.keys() - {"needs"}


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
        (lambda: kconnect.solve(SQUARE, existing="built.csv"), "built.csv: cannot be read"),
        (lambda: kconnect.solve(SQUARE, augment=True), "metric='unit'"),
        (lambda: kconnect.solve(SQUARE, delimiter=";"), "delimiter does not apply"),
        (lambda: kconnect.solve(kconnect.read(SQUARE), complete=True), "complete does not apply"),
        (lambda: kconnect.solve(nx.Graph([(0, 1, {"weight": "dear"})])), "edge 0-1: 'weight' is 'dear'"),
        (lambda: kconnect.solve(SQUARE, duplicates="one"), "duplicates is 'one'"),
        (lambda: kconnect.solve(SQUARE, supply=9), "supply: there is no site 9"),
        (lambda: kconnect.solve(SQUARE, serve=[0, 9]), "serve: there is no site 9"),
        (lambda: kconnect.solve(SQUARE, needs={0: 1.5}), "site 0 is 1.5, but must be a whole number"),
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
