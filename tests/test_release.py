"""A program written against any release keeps working, with the same results."""

import doctest
from pathlib import Path

import openpyxl
import pytest

import vaccinate.cli

FILES = {
    "tree.txt": "a b\na c\na d\nb e\nb f\n",
    "ring.txt": "a b\nb c\nc a\nc d\n",
    "tau.csv": "vertex,threshold\na,inf\ne,0\n",
    "two.nwk": "(x,y,z)r;\n(x,x)r;\n",
    "lines.csv": "from,to,backup\na,b,x\nb,c,y\n",
    "staff.csv": "id,parent,label\n1,,Ana\n2,1,Bo\n3,1,Cy\n",
}


@pytest.mark.parametrize("release", ["1.0", "1.1"])
def test_the_library_and_the_commands(release, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)
    book = openpyxl.Workbook()
    for sheet, edge in ((book.active, ["x", "y"]), (book.create_sheet("Ward"), ["p", "q"])):
        sheet.append(["source", "target"])
        sheet.append(edge)
    book.save("book.xlsx")
    results = doctest.testfile(
        str(Path(__file__).with_name(f"release_{release}.txt")), module_relative=False, encoding="utf-8"
    )
    assert results.attempted
    assert not results.failed


def test_the_explorers_arguments(monkeypatch):
    launches = []
    monkeypatch.setattr(vaccinate.cli, "launch", lambda file, port, browser: launches.append((file, port, browser)))
    assert vaccinate.cli.main([]) == vaccinate.cli.main([__file__, "--port", "8600", "--no-browser"]) == 0
    assert launches == [(None, None, True), (Path(__file__), 8600, False)]
