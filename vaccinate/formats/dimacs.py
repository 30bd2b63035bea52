"""The challenge formats: DIMACS, PACE's graphs and tree decompositions, and the Graph section of SteinLib's STP."""

import re

from vaccinate.formats.draft import Direction, Draft
from vaccinate.formats.lines import lines_of
from vaccinate.formats.messages import shown, syntax_error
from vaccinate.formats.numbered import NumberedDraft
from vaccinate.formats.reading import File

_GRAPH = re.compile(r"(?i)(?<![^\r\n])SECTION Graph\s++Nodes\s++(\d{1,18})\s++(?:Edges|Arcs)\s++(\d{1,18})")
_PROBLEM = re.compile(r"(p(?:\s+[A-Za-z][\w-]*)?|s\s+td)((?:\s+\d{1,18}){2,})")
_HAS_ZERO = re.compile(r"[\r\n](?:[ea][ \t]++)?(?:0[ \t]++\d|\d++[ \t]++0\b)")
_COMMENTS = ("c", "%", "#")
_NO_EDGES = ("n", "v", "d", "x", "b")  # the weights and places of vertices, parameters, and a decomposition's bags


def is_dimacs(file: File) -> bool:
    return bool(_PROBLEM.fullmatch(next(lines_of(file.text, _COMMENTS), (1, ""))[1]))


def read_dimacs(file: File) -> Draft:
    lines = lines_of(file.text, _COMMENTS)
    line, content = next(lines, (1, ""))
    if not (problem := _PROBLEM.fullmatch(content)):
        raise syntax_error("DIMACS", line, "a line such as 'p edge 5 4' must come first")
    kind, (order, size, *more) = problem[1].split()[-1], map(int, problem[2].split())
    if kind in ("cnf", "wcnf", "hs", "htd"):
        raise syntax_error("DIMACS", line, f"{shown(kind)} is a formula or a hypergraph, not a graph")
    if kind == "ocr" and more:  # two layers, numbered through
        order, size = order + size, more[0]
    draft = NumberedDraft("DIMACS", order, 0 if _HAS_ZERO.search(file.text) else 1, Direction.STATED)
    for line, content in lines:
        words = content.split()
        if words[0] not in _NO_EDGES and not (kind == "ocr" and len(words) == 1):
            draft.join(words[words[0] in ("e", "a") :], line, two_way=words[0] != "a")
    draft.check_complete(max(0, order - 1) if problem[1][0] == "s" else size, len(draft.edges))
    return draft


def is_steiner(file: File) -> bool:
    return bool(_GRAPH.search(file.text, 0, 5000))


def read_steiner(file: File) -> Draft:
    order, size = map(int, _GRAPH.findall(file.text, 0, 5000)[0])
    draft = NumberedDraft("STP", order, 1, Direction.STATED)
    for line, content in lines_of(file.text):
        kind, *words = content.split()
        if kind.upper() in ("E", "A"):
            draft.join(words, line, two_way=kind.upper() == "E")
    draft.check_complete(size, len(draft.edges))
    return draft
