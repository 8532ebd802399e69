"""The parts of the extension module (python/bindings) that the package's own code touches."""

import enum
import os

__version__: str

class InputError(ValueError): ...
class InternalError(RuntimeError): ...

Metric = enum.Enum("Metric", "euclidean rounded great_circle ceiling manhattan maximum att geo matrix unit")
Failures = enum.Enum("Failures", "node link")
Status = enum.Enum("Status", "optimal feasible infeasible unknown")
Family = enum.Enum("Family", "cut f_partition sp_partition coefficients")

class Point:
    x: float
    y: float
    z: float
    def __init__(self, x: float, y: float, z: float, /) -> None: ...

class Site:
    name: str
    label: str
    position: Point | None
    need: int | None
    supply: bool
    reliable: bool
    weight: float

class Link:
    source: int
    target: int
    cost: float
    existing: bool
    route: int
    def __init__(self, source: int, target: int, cost: float, existing: bool, /) -> None: ...

class Problem:
    sites: list[Site]
    links: list[Link]
    all_pairs: bool
    metric: Metric
    matrix: list[float]
    max_length: float
    name: str
    unit: str
    geographic: bool
    length_metric: Metric | None
    best_effort: bool
    routes: list[list[Point]]
    crs: str
    def add_candidates(self, ends: list[tuple[int, int]], costs: list[float]) -> None: ...

class Sheet:
    name: str

class Objects:
    name: str
    title: str
    sites: list[Site]
    site_attributes: list[tuple[str, list[str]]]
    link_attributes: list[tuple[str, list[str]]]
    crs: str
    directed: bool
    multigraph: bool

class Doubts:
    of_repeats: str
    of_circuits: str

class Sources: ...
class ReadOptions: ...
class Options: ...
class Inequality: ...

class Progress:
    seconds: float
    cost: float | None
    bound: float
    nodes: int
    open: int

class Witness:
    failed_nodes: list[int]
    failed_links: list[tuple[int, int]]
    cut_off: list[int]

class Unmet:
    site: int
    need: int
    witness: Witness

class WeakPoint:
    failed_nodes: list[int]
    failed_links: list[tuple[int, int]]
    harm: float

class Routes:
    paths: list[list[int]]
    lengths: list[float]
    cut: Witness | None

class Result:
    status: Status
    k: int
    failures: Failures
    cost: float | None
    bound: float | None
    gap: float | None
    seconds: float
    links: list[Link]
    witness: Witness | None
    reason: str
    largest_k: int | None
    unsaved: list[str]
    unmet: list[Unmet]
    guards: list[WeakPoint | None]
    cut_nodes: list[int]

class CheckResult:
    k: int | None
    failures: Failures
    holds: bool
    connectivity: int
    witness: Witness | None
    reason: str
    cut_nodes: list[int]
    bridges: list[tuple[int, int]]
    weak_points: list[WeakPoint]
    unmet: list[Unmet]
    routes: Routes | None

class Verdict:
    verified: bool
    reason: str
    status: Status | None
    cost: float | None
    bound: float | None
    seconds: float

class LinkRef:
    source: int
    target: int
    copy: int
    def __init__(self, source: int, target: int, copy: int, /) -> None: ...

class Term:
    link: LinkRef
    coefficient: float
    def __init__(self, link: LinkRef, coefficient: float, /) -> None: ...

class CutConditions:
    assumption: bool
    theorem_3_2: bool
    theorem_3_4: bool

class Face:
    terms: list[Term]
    at_least: float
    valid: bool
    facet: bool
    dimension: int | None
    violated_by: list[LinkRef]
    conditions: CutConditions | None

class Polytope:
    variables: int
    dimension: int
    essential: list[LinkRef]
    critical: list[LinkRef]
    face: Face | None

class Control:
    def __init__(self, watched: bool, /) -> None: ...
    def stop(self) -> None: ...
    def next_report(self) -> Progress | None: ...
    def end_reports(self) -> None: ...

class Coordinator:
    def __init__(self, problem: Problem, options: Options, control: Control, /) -> None: ...
    def start(self) -> None: ...
    def lend(self, idle_workers: int, /) -> tuple[int, bytes] | None: ...
    def settle(self, loan: int, outcome: bytes, /) -> None: ...
    def recall(self, loan: int, /) -> None: ...
    def finished(self) -> bool: ...
    def waiting(self) -> int: ...
    def seconds_left(self) -> float: ...
    def finish(self) -> Result: ...

class SliceRunner:
    def __init__(self, problem: Problem, options: Options, /) -> None: ...
    def run(self, task: bytes, slice_seconds: float, time_limit: float, /) -> bytes: ...

def read(sources: Sources, options: ReadOptions, /) -> tuple[Problem, str, list[str], int | None, str, Doubts]: ...
def warnings_about(problem: Problem, doubts: Doubts, result: Result | CheckResult, /) -> list[str]: ...
def solve(problem: Problem, options: Options, control: Control, /) -> Result: ...
def check(problem: Problem, k: int | None, failures: Failures, /) -> CheckResult: ...
def find_routes(problem: Problem, source: int, target: int | None, failures: Failures, /) -> Routes: ...
def verify(problem: Problem, certificate: str | os.PathLike[str], k: int, failures: Failures, /) -> Verdict: ...
def polytope(problem: Problem, k: int, failures: Failures, inequality: Inequality | None, /) -> Polytope: ...
def render(problem: Problem, result: Result | CheckResult, format: str, /) -> str: ...
def write(problem: Problem, result: Result | CheckResult, path: str | os.PathLike[str], /) -> None: ...
