"""The examples in the docstrings and in the manual."""

import doctest
import re
from pathlib import Path

import pytest

import planematch

MANUAL = Path(__file__).parents[3] / "docs" / "python.md"
RECIPES = re.findall(r"^```python\n(.*?)^```$", MANUAL.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


def test_docstrings():
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    for item in [planematch, *(getattr(planematch, name) for name in planematch.__all__)]:
        finder = doctest.DocTestFinder(recurse=item is not planematch, exclude_empty=False)
        assert item.__doc__
        for test in finder.find(item, module=False, globs=vars(planematch).copy()):
            runner.run(test)
    assert runner.failures == 0 and runner.tries > 20


@pytest.mark.parametrize("recipe", RECIPES, ids=lambda recipe: str(RECIPES.index(recipe)))
def test_recipe(recipe, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert "assert " in recipe
    exec(recipe, {})
