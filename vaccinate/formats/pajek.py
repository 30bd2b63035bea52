"""Pajek's .net. networkx merges vertices that share a label, and ignores the sections that hold lists."""

import re
from itertools import pairwise

from vaccinate.formats.draft import THRESHOLD_NAMES, Draft, first_of
from vaccinate.formats.limits import check_counts
from vaccinate.formats.messages import broken, shown
from vaccinate.formats.reading import Reading, pick_tree
from vaccinate.formats.text import lines_of

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_EDGE_SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")

_Lines = list[tuple[int, list[str]]]


def is_pajek(text: str) -> bool:
    return bool(re.match(r"(?i)(?:\s|[%#][^\r\n]*+)*+\*(?:network|vertices)\b", text))


def read_pajek(text: str, index: int | None) -> Reading:
    networks: list[_Lines] = []
    in_network = True  # a project file also holds partitions and vectors, each with a *Vertices line of its own
    for line, content in enumerate(lines_of(text), 1):
        words = [quoted or bare for quoted, bare in _WORD.findall(content)]
        if not words or words[0].startswith(("%", "#")):
            continue
        first = words[0].lower()
        if first.startswith("*") and first not in ("*vertices", *_EDGE_SECTIONS):
            if first not in ("*network", "*partition", "*vector", "*permutation", "*cluster", "*hierarchy"):
                raise broken("Pajek", line, f"there is no section {shown(words[0])}")
            in_network = first == "*network"
        elif in_network:
            if first == "*vertices":
                if len(words) < 2 or not re.fullmatch(r"\d{1,18}", words[1]):
                    raise broken("Pajek", line, "*Vertices must be followed by their number")
                check_counts(int(words[1]))
                networks.append([])
            elif not networks:
                raise broken("Pajek", line, "*Vertices must come first")
            networks[-1].append((line, words))
    if not networks:
        raise broken("Pajek", 1, "the network has no *Vertices line")
    choices = pick_tree(len(networks), index)
    return _network(networks[choices.index]).finish(choices)


def _network(lines: _Lines) -> Draft:
    draft = Draft("Pajek")
    order = int(lines[0][1][1])
    first = 0 if lines[1:] and lines[1][1][0] == "0" else 1
    for number in range(first, first + order):
        draft.vertex(str(number))
    section, row = "*vertices", 0
    for line, words in lines[1:]:
        if words[0].lower() in _EDGE_SECTIONS:
            section, row = words[0].lower(), first
            draft.directed |= section.startswith("*arcs")
            continue
        if section == "*matrix":
            if len(words) != order or not all(re.fullmatch(r"[-+.\deE]+", word) for word in words):
                raise broken("Pajek", line, f"a row of this matrix must have {order:,} numbers")
            ends = [str(row), *(str(column) for column, word in enumerate(words, first) if word.strip("0."))]
            row += 1
        else:
            ends = words if section.endswith("list") else words[: 1 if section == "*vertices" else 2]
        ends = [end.lstrip("0") or "0" for end in ends]
        for end in ends:
            if end not in draft.vertices:
                raise broken("Pajek", line, f"{shown(end)} is not one of the {order:,} vertex numbers")
        if section == "*vertices":
            attributes = {key.lower(): value for key, value in pairwise(words[2:])}
            label = words[1] if len(words) > 1 else None
            draft.vertex(ends[0], label, first_of(attributes, THRESHOLD_NAMES), f"line {line}")
        elif len(ends) < 2 and section in ("*edges", "*arcs"):
            raise broken("Pajek", line, "an edge needs two vertices")
        for end in ends[1:]:
            draft.edge(ends[0], end)
    return draft
