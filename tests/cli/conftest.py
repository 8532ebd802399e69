import json
import os
import random
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


class Program:
    """The real binary, run in a scratch folder."""

    def __init__(self, folder):
        self.folder = folder
        self.binary = Path(os.environ.get("KCONNECT_BINARY", ROOT / "build/kconnect")).resolve()
        self.started = []

    def start(self, *arguments, **options):
        streams = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
        command = [self.binary, *map(str, arguments)]
        self.started.append(subprocess.Popen(command, cwd=self.folder, encoding="utf-8", **streams | options))
        return self.started[-1]

    def run(self, *arguments, status=0, stdin="", **options):
        process = self.start(*arguments, **options)
        out, err = process.communicate(stdin, timeout=120)
        assert process.returncode == status, err
        return subprocess.CompletedProcess(process.args, status, out, err)

    def json(self, *arguments, **options):
        return json.loads(self.run(*arguments, "--json", **options).stdout)

    def refusal(self, *arguments, **options):
        """The one message of a run that must end with exit status 2."""
        run = self.run(*arguments, status=2, **options)
        assert not run.stdout
        (message,) = [line for line in run.stderr.splitlines() if line.startswith("error: ")]
        return message

    def file(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def links(self, candidates, built=""):
        """A link list from the notation "a-b:cost c-d:cost"."""
        rows = [link.replace("-", ",").replace(":", ",") + ",0" for link in candidates.split()]
        rows += [link.replace("-", ",") + ",0,1" for link in built.split()]
        return self.file("links.csv", "\n".join(["source,target,cost,existing", *rows]) + "\n")


@pytest.fixture
def kconnect(tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    program = Program(tmp_path)
    yield program
    for process in program.started:
        with process:
            process.kill()


@pytest.fixture
def square(kconnect):
    """The optimum at k = 2 is the ring, which costs 5."""
    return kconnect.links("0-1:1 1-2:1 2-3:1 0-3:2 0-2:3 1-3:3")


@pytest.fixture
def hard(kconnect):
    """Far too many sites along lines to prove at k = 3 within a test."""
    jitter = random.Random(1).random
    sites = (f"{i},{100 * (i % 50) + 20 * jitter()},{450 * (i // 50)}\n" for i in range(1500))
    return kconnect.file("hard.csv", "name,x,y\n" + "".join(sites))
