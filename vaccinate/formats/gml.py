"""GML. networkx refuses files that are not ASCII or that repeat an edge, as many real ones do."""

import re
from dataclasses import dataclass, field

from vaccinate.formats.draft import Direction, Draft
from vaccinate.formats.limits import MAX_DEPTH, check_counts, check_limit
from vaccinate.formats.messages import shown, syntax_error
from vaccinate.formats.reading import File, pick_graph
from vaccinate.formats.text import without_entities

_TOKEN = re.compile(r'\r\n?|\n|#[^\r\n]*+|"[^"]*+"|[^\s\[\]"]++|\S')
_KEY = re.compile(r"[^\W\d][\w.-]*")


@dataclass(slots=True)
class _Block:
    key: str
    line: int
    values: dict[str, str] = field(default_factory=dict)
    blocks: list["_Block"] = field(default_factory=list)


def is_gml(file: File) -> bool:
    return bool(re.match(r'(?i)(?:\s|#[^\r\n]*+|(?!graph\b)\w++[ \t]++(?:"[^"]*+"|[\d.]++))*+graph\s*+\[', file.text))


def read_gml(file: File) -> Draft:
    graph, choices = pick_graph(_graphs(file.text), file.index)
    directed = graph.values.get("directed") == "1"
    draft = Draft("GML", Direction.STATED if directed else Direction.NONE)
    draft.roots_first = directed
    for block in graph.blocks:
        for key in ("id",) if block.key == "node" else ("source", "target"):
            if key not in block.values:
                raise syntax_error("GML", block.line, f"this {block.key} has no {key}")
        if block.key == "node":
            draft.declare(block.values["id"], block.values, f"line {block.line}")
        else:
            draft.edge(block.values["source"], block.values["target"])
    return draft.with_choices(choices)


def _graphs(text: str) -> list[_Block]:
    """The graph blocks with their node and edge blocks. Other blocks are only checked."""
    line, key, nodes = 1, "", 0
    stack = [_Block("", line)]
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token[0] in "\r\n#":
            line += token[0] != "#"
        elif not key and token == "]" and len(stack) > 1:
            stack.pop()
        elif not key and _KEY.fullmatch(token):
            key = token.lower()
        elif not key or token in ("]", '"'):
            raise syntax_error("GML", line, f"{shown(token)} is out of place")
        elif token == "[":
            block = _Block(key, line)
            if (len(stack), key) in ((1, "graph"), (2, "node"), (2, "edge")):
                stack[-1].blocks.append(block)
                nodes = 0 if key == "graph" else nodes + (key == "node")
                check_counts(nodes)
            check_limit(len(stack), MAX_DEPTH, "levels of nested blocks")
            stack.append(block)
            key = ""
        else:
            if key in ("id", "source", "target") and len(stack) == 3 and key in stack[-1].values:
                raise syntax_error("GML", line, f"this {stack[-1].key} has a second {key}")
            stack[-1].values[key] = without_entities(token.strip('"'))
            line, key = line + token.count("\n"), ""
    if len(stack) > 1:
        raise syntax_error("GML", stack[-1].line, "this [ is never closed")
    return stack[0].blocks
