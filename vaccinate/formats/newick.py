"""The Newick format for trees.

The phylogenetics libraries recurse, rewrite underscores, and take the names of inner vertices for support values.
"""

import re
from collections import Counter
from collections.abc import Mapping

from vaccinate.formats.draft import Draft
from vaccinate.formats.limits import check_counts
from vaccinate.formats.messages import shown, syntax_error_at
from vaccinate.formats.reading import File, pick_graph
from vaccinate.formats.tables.delimited import is_bracketed_table

QUOTED = r"""'(?:[^']|'')*+'|"[^"]*+\""""
_TOKEN = re.compile(
    rf"""(?P<comment>\[[^\]]*+\]|^\#[ ][^\r\n]*+) | (?P<quoted>{QUOTED}) | (?P<mark>[(),;])
    | (?P<length>:(?:\s|\[[^\[\]]*+\])*+(?i:nan?|inf|[-+.\de]*+))
    | (?P<name>[^\s()\[\],:;'"][^\r\n()\[\],:;]*+) | (?P<stray>\S)""",
    re.VERBOSE | re.MULTILINE,
)
STATEMENT = re.compile(r"""(?:\[[^\]]*+\]?|(?<!\w)'[^']*+'?|(?<!\w)"[^"]*+"?|(?m:^#[ ].*+)|[^;])++;?""")
COMMENTS = r"(?:\s|\[[^\]]*+\]|#[^\r\n]*+)*+"
_LEAD = r"(?:\d++(?:[ \t]++\d++)?[ \t]*+[\r\n]|\w[\w. ]*+=)?"  # the counts that PAML writes first, or the tree's name
_START = re.compile(rf"{COMMENTS}{_LEAD}{COMMENTS}(?=\()")
_BRACKET = re.compile(r"[\[\]]")
_QUOTE_OR_OPENING = re.compile(rf"\[|(?<!\w)(?:{QUOTED})")
_THRESHOLD = re.compile(r"(?i)[&:,](?:threshold|tau)=([^:,\]]*)")


def is_newick(file: File) -> bool:
    return bool(_START.match(without_nesting(file.text))) and not is_bracketed_table(file.text)


def read_newick(file: File) -> Draft:
    text, draft = without_nesting(file.text), Draft("Newick")
    spans = []
    for statement in STATEMENT.finditer(text):
        start, end = statement.span()
        if opening := _START.match(text, start, end):
            spans.append((opening.end(), end))
        elif not re.fullmatch(COMMENTS + ";?", statement[0]):
            if spans and not statement[0].endswith(";") and ")" not in statement[0]:
                draft.note(f"Skipped the text after the last tree: {shown(statement[0].strip())}.")
            else:
                spans.append((start, end))
    span, choices = pick_graph(spans, file.index)
    add_tree(draft, text, span, {}, {})
    return draft.with_choices(choices)


def add_tree(draft: Draft, text: str, span: tuple[int, int], tips: Mapping[str, str], keys: Mapping[str, str]) -> None:
    """Add the Newick tree in a span of the text to a draft. `tips` renames leaves, and `keys` any vertex."""
    names, parents, thresholds = _parse(text, *span)
    inner = set(parents)
    uses = Counter(names if keys else ())  # an inner vertex's number is a support value if another vertex has it too
    names = [
        (keys.get(name, name) if uses[name] == 1 else name) if number in inner else keys.get(name, tips.get(name, name))
        for number, name in enumerate(names)
    ]
    ids = draft.hierarchy(names, [None, *parents[1:]])
    for number in sorted(thresholds):
        draft.vertex(ids[number], None, thresholds[number])


def without_nesting(text: str) -> str:
    """Replace the brackets of nested comments with spaces. A text with an unclosed comment stays as it is."""
    if not re.search(r"\[[^\[\]]*+\[", text):
        return text
    pieces, depth, position = [], 0, 0
    while mark := (_BRACKET if depth else _QUOTE_OR_OPENING).search(text, position):
        outer = depth
        depth += (mark[0] == "[") - (mark[0] == "]")
        pieces += [text[position : mark.start()], " " if outer and depth else mark[0]]
        position = mark.end()
    return text if depth else "".join(pieces) + text[position:]


def unquoted(word: str) -> str:
    return word[1:-1].replace("''", "'") if len(word) > 1 and word[0] in "'\"" else word


def _parse(text: str, start: int, end: int) -> tuple[list[str], list[int], dict[int, str]]:
    """Parse one Newick tree into the names, parents and thresholds of its vertices, in preorder."""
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
            names[current], may_open, may_name = unquoted(token.strip()), False, False
        elif (token == "(" and may_open) or (token == "," and current):
            parents.append(current if token == "(" else parents[current])
            current, may_open, may_name = len(names), True, True
            names.append("")
            check_counts(len(names))
        elif token == ")" and current:
            current, may_open, may_name = parents[current], False, True
        elif token != ";":
            cause = f"{token} is never closed" if token in ("[", "'", '"') else f"{shown(token)} is out of place"
            raise syntax_error_at(text, match.start(), "Newick", cause)
    if current:
        raise syntax_error_at(text, len(text[:end].rstrip()), "Newick", "the tree ends before every ( is closed")
    return names, parents, thresholds
