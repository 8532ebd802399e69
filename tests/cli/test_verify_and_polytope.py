import itertools
import json
import random

import pytest


@pytest.fixture
def proof(kconnect, square):
    kconnect.run("solve", square, "--certificate", "proof.json")
    return kconnect.folder / "proof.json"


def test_a_proof_verifies(kconnect, square, proof):
    verdict = kconnect.json("verify", square, "--certificate", proof)
    assert (verdict["verified"], verdict["status"], verdict["cost"], verdict["bound"]) == (True, "optimal", 5, 5)
    assert kconnect.run("verify", square, "--certificate", proof).stdout.startswith("verified: optimal")


def test_a_proof_of_infeasibility_verifies(kconnect, square):
    kconnect.run("solve", square, "-k", 4, "--failures", "link", "--certificate", "proof.json", status=1)
    verdict = kconnect.json("verify", square, "-k", 4, "--failures", "link", "--certificate", "proof.json")
    assert verdict["status"] == "infeasible"


def test_a_verdict_promises_no_more_than_was_asked(kconnect):
    streets = ["examples/district.csv", "--certificate", "proof.json"]
    for options, goal in (
        (["--best-effort"], "meets the needs as far as the candidates allow"),
        (["--serve", "examples/district_needs.csv", "-k", 1], "meets every site's need"),
    ):
        kconnect.run("solve", *streets, *options)
        assert f"the design {goal} and costs" in kconnect.run("verify", *streets, *options).stdout


def test_a_rejection_is_exit_1_with_the_reason(kconnect, square, proof):
    assert "for k = 2, not 3" in kconnect.run("verify", square, "-k", 3, "--certificate", proof, status=1).stdout
    cheaper = kconnect.links("0-1:1 1-2:1 2-3:1 0-3:2 0-2:1 1-3:1")
    verdict = kconnect.json("verify", cheaper, "--certificate", proof, status=1)
    assert (verdict["verified"], verdict["status"], verdict["bound"]) == (False, None, None)
    assert "proves only" in verdict["reason"]


def test_a_file_that_is_no_proof_is_exit_2(kconnect, square, proof):
    assert "cannot read missing.json" in kconnect.refusal("verify", square, "--certificate", "missing.json")
    proof.write_text(json.dumps(json.loads(proof.read_text()))[:-20])
    assert "proof.json is truncated" in kconnect.refusal("verify", square, "--certificate", proof)


@pytest.fixture
def k6(kconnect):
    return kconnect.links(" ".join(f"{a}-{b}:1" for a, b in itertools.combinations("abcdef", 2)))


def test_dimension_and_bounds(kconnect):
    links = kconnect.links("a-b:1 b-c:1 c-d:1 c-d:2 a-c:1", built="a-d")
    found = kconnect.json("polytope", links)
    assert [found[key] for key in ("variables", "dimension", "upper_bound_facets", "lower_bound_facets")] == [
        5,
        3,
        3,
        1,
    ]
    assert found["essential"] == [{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]
    assert found["critical"] == [{"source": "c", "target": "d"}, {"source": "c", "target": "d", "copy": 1}]
    assert "not for c-d, c-d#1" in kconnect.run("polytope", links).stdout
    assert kconnect.json("polytope", links, "--coefficients", "c-d, d-c#1", "--at-least", 1)["facet"]
    assert kconnect.json("polytope", links, "-k", 3, status=1)["dimension"] == -1


def test_the_maximum_length_rules_out_listed_links_too(kconnect, square):
    assert kconnect.json("polytope", square, "--max-length", 2)["variables"] == 4


@pytest.mark.parametrize(
    ("options", "terms", "at_least"),
    [
        (["--cut", "a,b"], 8, 3),
        (["--cut", "a,b", "--failed", "c"], 6, 2),
        (["--f-partition", "a|b|c", "--f-links", "a-d,e-b"], 10, 4),
        (["--sp-partition", "a|b|c,d", "--graph", "0-1,0-2,0-3,1-2,2-3"], 13, 7),
        (["--coefficients", "a-b:0.1,a-c:0.2", "--at-most", "0.3"], 2, -0.3),
    ],
)
def test_each_way_to_describe_an_inequality(kconnect, k6, options, terms, at_least):
    found = kconnect.json("polytope", k6, "-k", 3, *options)
    assert (found["valid"], len(found["terms"]), found["at_least"]) == (True, terms, at_least)
    assert ("conditions" in found) == (options[-2] == "--cut")


def test_an_invalid_inequality_gets_a_design(kconnect, k6):
    found = kconnect.json("polytope", k6, "-k", 3, "--sp-partition", "a|b|c|d|e", status=1)
    assert (found["valid"], found["facet"], found["face_dimension"]) == (False, False, None)
    assert 9 <= len(found["violated_by"]) < found["at_least"]


def test_names_with_marks_in_them(kconnect):
    links = kconnect.file("links.csv", 'source,target\nNeu-Ulm,"Ulm, West"\nNeu-Ulm,Au\nAu,"Ulm, West"\n')
    found = kconnect.json(
        "polytope", links, "-k", 1, "--coefficients", r"Neu-Ulm-Ulm\, West, Au-Neu-Ulm", "--at-least", 1
    )
    assert [(term["source"], term["target"]) for term in found["terms"]] == [
        ("Neu-Ulm", "Ulm, West"),
        ("Au", "Neu-Ulm"),
    ]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--cut", "a,z"], "no site is called 'z'"),
        (["--cut", "a", "--sp-partition", "b"], "only one inequality"),
        (["--cut", "a", "--graph", "0-1"], "only an SP-partition"),
        (["--failed", "a"], "need a cut or a partition"),
        (["--coefficients", "a-b"], "go together"),
        (["--coefficients", "a-b:x", "--at-least", "1"], "'x' is not a number"),
        (["--coefficients", "ab", "--at-least", "1"], "'ab' is not two sites"),
    ],
)
def test_a_bad_description_is_refused(kconnect, k6, options, message):
    assert message in kconnect.refusal("polytope", k6, *options)


def test_the_bound_of_a_large_problem_holds_over_all_pairs(kconnect):
    """From 1,000 sites on, the LP is priced before it is separated."""
    place = random.Random(1).randrange
    sites = kconnect.file(
        "large.csv", "name,x,y\n" + "".join(f"{i},{place(10**5)},{place(10**5)}\n" for i in range(1000))
    )
    problem = (sites, "-k", 3, "--metric", "rounded", "--certificate", "proof.json")
    result = kconnect.json("solve", *problem, "--gap", 0.01, "--threads", 1)
    assert result["statistics"]["cuts"]["node"] > 0
    verdict = kconnect.json("verify", *problem)
    assert verdict["verified"]
    assert verdict["bound"] >= result["bound"] >= 0.99 * result["cost"]
