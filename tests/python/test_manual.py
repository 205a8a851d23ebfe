"""Runs the examples of docs/python.md. A py block is executed, and a pycon block must also print what it shows."""

import doctest
import re
import shutil
import sys
from types import SimpleNamespace

import pytest

import cfr
import spiel
from support import GAMES, REPOSITORY

USUAL_URL = "http://127.0.0.1:5170"


def test_the_manual_works_as_written(worker: cfr.Worker, monkeypatch: pytest.MonkeyPatch) -> None:
    pytest.importorskip("pandas")
    shutil.copytree(GAMES, "games", ignore=shutil.ignore_patterns(".*"))
    monkeypatch.setenv("CFR_TOKEN", worker.token)
    monkeypatch.setitem(sys.modules, "pyspiel", spiel)
    monkeypatch.setitem(sys.modules, "open_spiel.python.algorithms", SimpleNamespace(exploitability=spiel))

    page = (REPOSITORY / "docs/python.md").read_text(encoding="utf-8").replace(USUAL_URL, worker.url)
    runner = doctest.DocTestRunner(verbose=False, optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    names = {"__name__": __name__}
    for language, code in re.findall(r"^```(py|pycon)\n(.*?)^```", page, re.MULTILINE | re.DOTALL):
        if language == "py":
            exec(code, names)
            continue
        examples = doctest.DocTestParser().get_doctest(code, names, "python.md", None, None)
        runner.run(examples, clear_globs=False)
        names.update(examples.globs)

    assert runner.tries > 0
    assert runner.failures == 0


def test_the_package_carries_the_projects_licence() -> None:
    assert (REPOSITORY / "src/python/LICENSE").read_bytes() == (REPOSITORY / "LICENSE").read_bytes()
