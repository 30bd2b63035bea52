"""The Trivial Graph Format: vertices with their labels, a line with only #, and edges."""

import re
from itertools import takewhile

from vaccinate.formats.draft import Draft
from vaccinate.formats.limits import check_counts
from vaccinate.formats.lines import lines_of
from vaccinate.formats.messages import syntax_error
from vaccinate.formats.reading import File


def is_tgf(file: File) -> bool:
    """Whether a text has a line with only #, and the lines above it list once each vertex of those below."""
    if "#" not in file.text or not re.search(r"[\r\n][ \t]*+#[ \t]*+(?![^\r\n])", file.text):
        return False
    lines, ids = (content for _, content in lines_of(file.text)), set()
    for content in takewhile("#".__ne__, lines):
        if (name := content.split()[0]) in ids or name[0] == "#":
            return False
        ids.add(name)
        check_counts(len(ids))
    listed = {len(ends := content.split()[:2]) == 2 and ids.issuperset(ends) for content in lines}
    return listed == {True} or file.suffix == ".tgf"


def read_tgf(file: File) -> Draft:
    draft, lines = Draft("TGF"), lines_of(file.text)
    for line, content in takewhile(lambda line: line[1] != "#", lines):
        name, *label = content.split(maxsplit=1)
        draft.declare(name, {"label": re.sub(r'^"([^"]*)"$', r"\1", label[0]) if label else None}, f"line {line}")
    for line, content in lines:
        if len(words := content.split()) < 2:
            raise syntax_error("TGF", line, "an edge needs two vertices")
        draft.edge(words[0], words[1])
    return draft
