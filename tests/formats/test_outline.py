"""Indented text is a tree, and an indented table stays a table."""

import pytest

from tests.formats.files import graph_of, labels, shape

OUTLINES = {
    "spaces": "a\n  b\n  c\n    d\n",
    "tabs": "a\r\n\tb\r\n\tc\r\n\t\td",
    "bullets": "- a\n  * b\n\n  * c\n    - d\n",
    "bullets under a title": "a\n- b\n- c\n  - d\n",
    "tree": "a\n├── c\n│\xa0\xa0 └── d\n└── b\n\n2 directories, 2 files\n",
    "drawn by hand": "a\n|\n+--c\n|  |__ d\n\\-- b\n",
    "Windows": "Folder PATH listing\nVolume serial number is 12AB\na\n+---c\n|   \\---d\n\\---b\n",
    "npm": "a\n├─┬ c\n│ ╰── d\n└── b\n",
    "tree in ASCII": "a\n|-- c\n|   `-- d\n`-- b\n",
}


@pytest.mark.parametrize("name", OUTLINES)
def test_outlines(name):
    assert shape(graph_of(OUTLINES[name])) == "a-b a-c c-d"


def test_names_may_have_spaces_and_repeat():
    graph = graph_of("Head Office\n  Lab One\n    Night Shift\n  Lab Two\n    Night Shift\n")
    assert labels(graph) == ["Head Office", "Lab One", "Night Shift", "Lab Two", "Night Shift"]
    assert [degree for _, degree in graph.degree] == [2, 2, 1, 2, 1]


@pytest.mark.parametrize(
    "text", ["a-b\n a-c\nc-d", "a b\n a c\nc d\n", "a b\n  a c\n  c d\n", "from to\n  a b\n    a c\n  c d\n"]
)
def test_stray_spaces_make_no_outline(text):
    assert shape(graph_of(text)) == "a-b a-c c-d"
