"""Newick, alone or in a NEXUS file.

The phylogenetics libraries recurse, rewrite underscores, and take the names of inner vertices for support values.
"""

import re

from vaccinate.formats.draft import Draft
from vaccinate.formats.limits import check_counts
from vaccinate.formats.messages import fault, shown
from vaccinate.formats.reading import Reading, pick_tree

_QUOTED = r"""'(?:[^']|'')*+'|"[^"]*+\""""
_TOKEN = re.compile(
    rf"""(?P<comment>\[[^\]]*+\]|^\#[ ][^\r\n]*+) | (?P<quoted>{_QUOTED}) | (?P<mark>[(),;])
    | (?P<length>:(?:\s|\[[^\[\]]*+\])*+(?i:nan?|inf|[-+.\de]*+))
    | (?P<name>[^\s()\[\],:;'"][^\r\n()\[\],:;]*+) | (?P<stray>\S)""",
    re.VERBOSE | re.MULTILINE,
)
_STATEMENT = re.compile(r"""(?:\[[^\]]*+\]?|(?<!\w)'[^']*+'?|(?<!\w)"[^"]*+"?|(?m:^#[ ].*+)|[^;])++;?""")
_COMMENTS = r"(?:\s|\[[^\]]*+\]|#[^\r\n]*+)*+"
_LEAD = r"(?:\d++(?:[ \t]++\d++)?[ \t]*+[\r\n]|\w[\w. ]*+=)?"  # the counts that PAML writes first, or the tree's name
_START = re.compile(rf"{_COMMENTS}{_LEAD}{_COMMENTS}(?=\()")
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
    choices = pick_tree(len(spans), index)
    names, parents, thresholds = _parse(text, *spans[choices.index])
    inner = set(parents)  # their numbers are support values, not keys
    names = [name if number in inner else translation.get(name, name) for number, name in enumerate(names)]
    ids = draft.hierarchy(names, [None, *parents[1:]])
    for number in sorted(thresholds):
        draft.vertex(ids[number], None, thresholds[number])
    return draft.finish(choices)


def _unquoted(word: str) -> str:
    return word[1:-1].replace("''", "'") if word[0] in "'\"" else word


def _parse(text: str, start: int, end: int) -> tuple[list[str], list[int], dict[int, str]]:
    """Names, parents and thresholds of the vertices, numbered from the root down."""
    names, parents, thresholds = [""], [-1], {}
    current, may_open, may_name = 0, True, True
    for match in _TOKEN.finditer(text, start, end):
        kind, token = match.lastgroup, match[0]
        if kind in ("comment", "length"):
            if found := _THRESHOLD.search(token):
                thresholds[current] = found[1]
            if kind == "length":
                may_open = may_name = False
        elif kind in ("name", "quoted") and may_name:
            names[current], may_open, may_name = _unquoted(token.strip()), False, False
        elif (token == "(" and may_open) or (token == "," and current):
            parents.append(current if token == "(" else parents[current])
            current, may_open, may_name = len(names), True, True
            names.append("")
            check_counts(len(names))
        elif token == ")" and current:
            current, may_open, may_name = parents[current], False, True
        elif token != ";":
            cause = f"{token} is never closed" if token in ("[", "'", '"') else f"{shown(token)} is out of place"
            raise fault(text, match.start(), "Newick", cause)
    if current:
        raise fault(text, len(text[:end].rstrip()), "Newick", "the tree ends before every ( is closed")
    return names, parents, thresholds
