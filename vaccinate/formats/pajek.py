"""Pajek's .net. networkx merges vertices that share a label, and ignores the sections that hold lists."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from vaccinate.formats.draft import THRESHOLD_NAMES, Draft, first_of
from vaccinate.formats.limits import check_counts
from vaccinate.formats.messages import broken, shown
from vaccinate.formats.reading import Reading, pick_tree
from vaccinate.formats.text import filled_lines

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_EDGE_SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
_OBJECTS = ("*network", "*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


@dataclass
class _Network:
    order: int
    lines: list[tuple[int, str]] = field(default_factory=list)  # those after *Vertices


def is_pajek(text: str) -> bool:
    return bool(re.match(r"(?i)(?:\s|[%#][^\r\n]*+)*+\*(?:network|vertices)\b", text))


def read_pajek(text: str, index: int | None) -> Reading:
    networks = _networks(text)
    choices = pick_tree(len(networks), index)
    return _draft(networks[choices.index]).finish(choices)


def _networks(text: str) -> list[_Network]:
    networks: list[_Network] = []
    in_network = True  # a project file also holds partitions and vectors, each with a *Vertices line of its own
    for line, content in filled_lines(text):
        section = content.split()[0].lower() if content[0] == "*" else ""
        if section in _OBJECTS:
            in_network = section == "*network"
        elif section not in ("", "*vertices", *_EDGE_SECTIONS):
            raise broken("Pajek", line, f"there is no section {shown(section)}")
        elif not in_network or content[0] in "%#":
            continue
        elif section == "*vertices":
            if not (order := re.match(r"\S++\s++(\d{1,18})(?!\S)", content)):
                raise broken("Pajek", line, "*Vertices must be followed by their number")
            networks.append(_Network(int(order[1])))
            check_counts(networks[-1].order)
        elif not networks:
            raise broken("Pajek", line, "*Vertices must come first")
        else:
            networks[-1].lines.append((line, content))
            check_counts(0, len(networks[-1].lines) - networks[-1].order - len(_EDGE_SECTIONS))
    return networks


def _draft(network: _Network) -> Draft:
    draft, order = Draft("Pajek"), network.order
    first = 0 if network.lines and network.lines[0][1].split()[0] == "0" else 1
    for number in range(first, first + order):
        draft.vertex(str(number))
    section, row = "*vertices", 0
    for line, content in network.lines:
        words = [quoted or bare for quoted, bare in _WORD.findall(content)]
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
