"""Runs the examples in the README and docs/, each page in a folder of its own beside a copy of examples/."""

import doctest
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), ROOT / "examples/README.md"]
PAGES.remove(ROOT / "docs/recipes.md")  # It needs other libraries: see tests/recipes.


def examples(page):
    """(language, code) for each Python block, and each kconnect command on the project's own examples."""
    text = page.read_text(encoding="utf-8")
    for match in re.finditer(r"^```(\w*)\n(.*?)^```|`(kconnect [^`\n]*)`", text, re.DOTALL | re.MULTILINE):
        language, block, inline = match.groups()
        if language in ("python", "pycon"):
            yield language, block
        elif inline or language in ("sh", "console"):
            for line in (inline or block).replace("\\\n", "").splitlines():
                if command := re.match(r"(?:\$ )?(?:build/)?(kconnect .*examples/.*)", line):
                    yield "sh", command[1]


@pytest.mark.parametrize("page", [page for page in PAGES if any(examples(page))], ids=lambda page: page.name)
def test_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, code in examples(page):
        if language == "sh":
            # Status 1 is an answer: infeasible, or a check that fails. A proof must never be rejected.
            answers = [0] if code.startswith("kconnect verify") else [0, 1]
            assert subprocess.run(code, shell=True).returncode in answers, code
        elif language == "python":
            # As a script, since workers import the main module again.
            Path("example.py").write_text(code, encoding="utf-8")
            subprocess.run([sys.executable, "example.py"], check=True)
        else:
            session = doctest.DocTestParser().get_doctest(code, names, page.name, str(page), 0)
            assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(session, clear_globs=False).failed == 0
            names = session.globs
