"""Newick, alone or in a NEXUS file.

The phylogenetics libraries recurse, rewrite underscores, and take the names of inner vertices for support values.
"""

import re
from collections.abc import Iterator

from vaccinate.core.errors import VaccinateError
from vaccinate.formats.reading import MAX_VERTICES, Draft, Reading, check_counts, distinct_ids, pick_tree, shown
from vaccinate.formats.text import fault

_QUOTED = r"""'(?:[^']|'')*+'|"[^"]*+\""""
_TOKEN = re.compile(
    rf"""(?P<comment>\[[^\]]*+\]|^\#[ ][^\r\n]*+) | (?P<quoted>{_QUOTED}) | (?P<mark>[(),;])
    | (?P<length>:\s*+[-+.\deE]*+) | (?P<name>[^\s()\[\],:;'"][^\r\n()\[\],:;]*+) | (?P<stray>\S)""",
    re.VERBOSE | re.MULTILINE,
)
_STATEMENT = re.compile(r"""(?:\[[^\]]*+\]?|(?<!\w)'[^']*+'?|(?<!\w)"[^"]*+"?|(?m:^#[ ].*+)|[^;])++;?""")
_COMMENTS = r"(?:\s|\[[^\]]*+\]|#[^\r\n]*+)*+"
_START = re.compile(_COMMENTS + r"(?=\()")
_NEXUS_TREE = re.compile(rf"(?i){_COMMENTS}u?tree\s(?:\[[^\]]*+\]|[^=\[])*+=")
_NEXUS_NAMES = re.compile(rf"(?i){_COMMENTS}translate\s")
_THRESHOLD = re.compile(r"(?i)[&:,](?:threshold|tau)=([^:,\]]*)")


def is_newick(text: str) -> bool:
    return _is_nexus(text) or bool(_START.match(text))


def _is_nexus(text: str) -> bool:
    return text.lstrip()[:6].upper() == "#NEXUS"


def read_newick(text: str, index: int | None) -> Reading:
    nexus = _is_nexus(text)
    draft = Draft("a NEXUS tree" if nexus else "Newick")
    spans, translation = [], {}
    for statement in _STATEMENT.finditer(text):
        start, end = statement.span()
        if opening := (_NEXUS_TREE if nexus else _START).match(text, start, end):
            spans.append((opening.end(), end))
        elif nexus and (opening := _NEXUS_NAMES.match(text, start, end)):
            words = [_unquoted(word) for word in re.findall(rf"{_QUOTED}|[^\s,;]+", text[opening.end() : end])]
            translation = dict(zip(words[::2], words[1::2], strict=False))
        elif not nexus and not re.fullmatch(_COMMENTS + ";?", statement[0]):
            if spans and not statement[0].endswith(";") and ")" not in statement[0]:
                draft.notes.append(f"Skipped the text after the last tree: {shown(statement[0].strip())}.")
            else:
                spans.append((start, end))
    if not spans:
        raise VaccinateError("The file holds no tree.")
    choices = pick_tree(len(spans), index)
    names, parents, thresholds = _parse(text, *spans[choices.index])
    names = [translation.get(name, name) for name in names]
    ids = distinct_ids(names)
    for number, (vertex, name) in enumerate(zip(ids, names, strict=True)):
        draft.vertex(vertex, name, thresholds.get(number))
        if number:
            draft.edge(ids[parents[number]], vertex)
    return draft.finish(choices)


def _unquoted(word: str) -> str:
    return word[1:-1].replace("''", "'") if word[0] in "'\"" else word


def _tokens(text: str, start: int, end: int) -> Iterator[tuple[str | None, str, int]]:
    return ((token.lastgroup, token[0], token.start()) for token in _TOKEN.finditer(text, start, end))


def _parse(text: str, start: int, end: int) -> tuple[list[str], list[int], dict[int, str]]:
    """Names, parents and thresholds of the vertices, numbered from the root down."""
    names, parents, thresholds = [""], [-1], {}
    current, may_open, may_name = 0, True, True
    for kind, token, position in _tokens(text, start, end):
        if kind == "comment":
            if found := _THRESHOLD.search(token):
                thresholds[current] = found[1]
        elif kind in ("name", "quoted") and may_name:
            names[current], may_open, may_name = _unquoted(token.strip()), False, False
        elif kind == "length":
            may_open = may_name = False
        elif (token == "(" and may_open) or (token == "," and current):
            parents.append(current if token == "(" else parents[current])
            current, may_open, may_name = len(names), True, True
            names.append("")
            if current >= MAX_VERTICES:
                check_counts(len(names))
        elif token == ")" and current:
            current, may_open, may_name = parents[current], False, True
        elif token != ";":
            cause = f"{token} is never closed" if token in ("[", "'", '"') else f"{shown(token)} is out of place"
            raise fault(text, position, "Newick", cause)
    if current:
        raise fault(text, len(text[:end].rstrip()), "Newick", "the tree ends before every ( is closed")
    return names, parents, thresholds
