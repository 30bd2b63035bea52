"""The manual's examples run and print what it shows, and its links lead somewhere."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

from vaccinate.cli import main

ROOT = Path(__file__).parent.parent
PAGES = {path: path.read_text(encoding="utf-8") for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}


def pages_with(text):
    return pytest.mark.parametrize("page", [page for page in PAGES if text in PAGES[page]], ids=lambda page: page.name)


@pytest.fixture
def text(page, tmp_path, monkeypatch):
    """The page, in a folder with the samples and the files that it shows in blocks fenced as `text NAME`."""
    shutil.copytree(ROOT / "sample_trees", tmp_path / "sample_trees")
    for name, content in re.findall(r"```text (\S+)\n(.*?)```", PAGES[page], re.DOTALL):
        (tmp_path / name).write_text(content, encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    return PAGES[page]


@pages_with("```python")
def test_python_examples(page, text):
    results = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, page.name, str(page), 0))
    assert results.attempted
    assert not results.failed


@pages_with("```console")
def test_shell_examples(text, capsys):
    examples = re.findall(r"^\$ vaccinate (.*)\n((?:[^$`].*\n)*)", text, re.MULTILINE)
    assert len(examples) == text.count("\n$ ")
    for command, output in examples:
        assert main(shlex.split(command)) == 0
        assert capsys.readouterr().out == output


@pages_with("](")
def test_links(page):
    for file, anchor in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", PAGES[page]):
        assert (page.parent / file).is_file()
        if anchor:
            headings = re.findall(r"^#+ (.*)", PAGES[page.parent / file], re.MULTILINE)
            assert anchor in [re.sub(r"[^\w-]", "", heading.lower().replace(" ", "-")) for heading in headings]
