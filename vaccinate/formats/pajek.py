"""Pajek's .net. networkx merges vertices that share a label, and ignores the sections that hold lists."""

import re
from dataclasses import dataclass, field
from itertools import pairwise

from vaccinate.formats.draft import THRESHOLD_NAMES, Direction, Draft, first_of
from vaccinate.formats.limits import check_counts
from vaccinate.formats.lines import lines_of, words_of
from vaccinate.formats.messages import shown, syntax_error
from vaccinate.formats.numbered import NumberedDraft
from vaccinate.formats.reading import File, pick_graph

_EDGE_SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
_OBJECTS = ("*network", "*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


@dataclass
class _Network:
    order: int
    first_side: int = 0  # how many vertices the first side of a two-mode network has
    lines: list[tuple[int, str]] = field(default_factory=list)  # those after *Vertices


def is_pajek(file: File) -> bool:
    return bool(re.match(r"(?i)(?:\s|[%#][^\r\n]*+)*+\*(?:network|vertices)\b", file.text))


def read_pajek(file: File) -> Draft:
    network, choices = pick_graph(_networks(file.text), file.index)
    return _draft(network).with_choices(choices)


def _networks(text: str) -> list[_Network]:
    networks: list[_Network] = []
    in_network = True  # a project file also holds partitions and vectors, each with a *Vertices line of its own
    for line, content in lines_of(text, ("%", "#")):
        section = content.split()[0].lower() if content[0] == "*" else ""
        if section in _OBJECTS:
            in_network = section == "*network"
        elif section not in ("", "*vertices", *_EDGE_SECTIONS):
            raise syntax_error("Pajek", line, f"there is no section {shown(section)}")
        elif not in_network:
            continue
        elif section == "*vertices":
            if not (order := re.match(r"\S++\s++(\d{1,18})(?!\S)(?:\s++(\d{1,18}))?", content)):
                raise syntax_error("Pajek", line, "*Vertices must be followed by their number")
            networks.append(_Network(int(order[1]), int(order[2] or 0)))
            check_counts(networks[-1].order)
        elif not networks:
            raise syntax_error("Pajek", line, "*Vertices must come first")
        else:
            networks[-1].lines.append((line, content))
            check_counts(0, len(networks[-1].lines) - networks[-1].order - len(_EDGE_SECTIONS))
    return networks


def _draft(network: _Network) -> NumberedDraft:
    first = 0 if network.lines and network.lines[0][1].split()[0] == "0" else 1
    draft = NumberedDraft("Pajek", network.order, first, Direction.STATED)
    columns = range(first + network.first_side, first + network.order)
    section, row = "*vertices", 0
    for line, content in network.lines:
        words = words_of(content)
        if words[0].lower() in _EDGE_SECTIONS:
            section, row = words[0].lower(), first
            draft.roots_first |= section.startswith("*arcs")
        elif section == "*vertices":
            attributes = {key.lower(): value for key, value in pairwise(words[2:])}
            label = words[1] if len(words) > 1 else None
            draft.vertex(draft.named(words[0], line), label, first_of(attributes, THRESHOLD_NAMES), f"line {line}")
        elif section == "*matrix":
            if len(words) != len(columns):
                raise syntax_error("Pajek", line, f"a row of this matrix must have {len(columns):,} numbers")
            ends = [str(column) for column, word in zip(columns, words, strict=True) if draft.is_edge(word, line)]
            draft.add_neighbours(draft.named(str(row), line), ends, two_way=network.first_side > 0)
            row += 1
        elif section.endswith("list"):
            ends = [draft.named(word, line) for word in words[1:]]
            draft.add_neighbours(draft.named(words[0], line), ends, two_way=section == "*edgeslist")
        else:
            draft.join(words, line, two_way=section == "*edges")
    return draft
