"""Lists of neighbours, as networkx writes them: a vertex and its neighbours in one line, or in one line each."""

import re

from vaccinate.formats.draft import Draft
from vaccinate.formats.lines import lines_of
from vaccinate.formats.messages import syntax_error
from vaccinate.formats.reading import File
from vaccinate.formats.tables.delimited import read_grid

_STAMP = re.compile(r"#[^\r\n]*+\s++# GMT ")
_MULTILINE = re.compile(r"(?:\s|#[^\r\n]*+)*+(?:\S++ \d++[ \t]*+[\r\n]++)++\S++ \{['}]")


def is_neighbour_lists(file: File) -> bool:
    return file.suffix == ".adjlist" or bool(_STAMP.match(file.text) or _MULTILINE.match(file.text))


def read_neighbour_lists(file: File) -> Draft:
    draft = Draft("lists of neighbours")
    if not _MULTILINE.match(file.text):
        for row in read_grid(file.text).rows:
            vertex, *others = filter(None, row)
            draft.add_neighbours(vertex, others)
        return draft
    lines = lines_of(file.text, ("#",))
    for line, content in lines:
        if not (head := re.fullmatch(r"(.+) (\d{1,9})", content)):
            raise syntax_error("as a list of neighbours", line, "a vertex must come with the number of its neighbours")
        draft.add_neighbours(
            head[1], [other.partition(" {")[0] for _, (_, other) in zip(range(int(head[2])), lines, strict=False)]
        )
    return draft
