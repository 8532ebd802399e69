import os
import random
from pathlib import Path

import pytest

import kconnect


@pytest.fixture
def data():
    """The folder of public data."""
    if not os.environ.get("KCONNECT_DATA"):
        pytest.skip("KCONNECT_DATA is not set")
    return Path(os.environ["KCONNECT_DATA"])


@pytest.fixture(scope="session")
def along_lines():
    """Makes problems whose sites lie along lines: at k = 3 they need a search tree."""

    def make(lines, sites_a_line):
        jitter = random.Random(1)
        places = [(100 * i + 20 * jitter.random(), 450 * line) for line in range(lines) for i in range(sites_a_line)]
        return kconnect.Problem.from_coordinates(places, metric="rounded")

    return make


@pytest.fixture(scope="session")
def endless(along_lines):
    """Arguments for a solve that runs far longer than any test waits."""
    return {"problem": along_lines(6, 15), "k": 3, "cuts": [], "threads": 1, "time_limit": 120}
