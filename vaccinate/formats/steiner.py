"""SteinLib's STP, which PACE uses for Steiner trees. Only its section Graph is read."""

import re

from vaccinate.formats.file import File
from vaccinate.formats.lines import lines_of
from vaccinate.formats.numbered import Numbered
from vaccinate.formats.reading import Reading

_GRAPH = re.compile(r"(?i)(?<![^\r\n])SECTION Graph\s++Nodes\s++(\d{1,18})\s++(?:Edges|Arcs)\s++(\d{1,18})")


def is_steiner(file: File) -> bool:
    return bool(_GRAPH.search(file.text, 0, 5000))


def read_steiner(file: File) -> Reading:
    order, size = map(int, _GRAPH.findall(file.text, 0, 5000)[0])
    draft = Numbered("STP", order)
    for line, content in lines_of(file.text):
        kind, *words = content.split()
        if kind.upper() in ("E", "A"):
            draft.join(words, line)
    draft.check_complete(size, len(draft.edges))
    return draft.finish()
