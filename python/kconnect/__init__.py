"""The cheapest network that stays connected when any k-1 sites or links fail, proved optimal.

>>> import kconnect
>>> kconnect.solve([(0, 1, 1), (1, 2, 1), (2, 3, 1), (0, 3, 2), (0, 2, 3), (1, 3, 3)], k=2).cost
5.0
"""

from ._analysis import Face, Inequality, Polytope, Verdict, polytope, verify
from ._augmentation import k_edge_augmentation, k_node_augmentation
from ._core import InputError, InternalError, __version__
from ._draft import InputWarning
from ._problem import Problem, read
from ._results import CheckResult, Link, Progress, Result, Unmet, WeakPoint, Witness
from ._solve import Interrupted, check, solve
from ._steiner import steiner_tree

__all__ = [
    "CheckResult",
    "Face",
    "Inequality",
    "InputError",
    "InputWarning",
    "InternalError",
    "Interrupted",
    "Link",
    "Polytope",
    "Problem",
    "Progress",
    "Result",
    "Unmet",
    "Verdict",
    "WeakPoint",
    "Witness",
    "__version__",
    "check",
    "k_edge_augmentation",
    "k_node_augmentation",
    "polytope",
    "read",
    "solve",
    "steiner_tree",
    "verify",
]
