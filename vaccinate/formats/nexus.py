"""NEXUS: Newick trees in blocks, whose leaves may be keys of the block's Translate or numbers of the taxa."""

import re
from itertools import groupby, pairwise

from vaccinate.formats.draft import Draft
from vaccinate.formats.newick import COMMENTS, QUOTED, STATEMENT, add_tree, unquoted, without_nesting
from vaccinate.formats.reading import File, pick_graph

_TREE = re.compile(rf"(?i){COMMENTS}u?tree\s(?:\[[^\]]*+\]|{QUOTED}|[^=\[])*+=")
_COMMAND = re.compile(rf"(?i){COMMENTS}(begin|title|link|taxlabels|dimensions|matrix|translate)\b")
_WORD = re.compile(rf"\[[^\]]*+\]?|({QUOTED}|,|[^\s,;=\[]++)")
_ROW = re.compile(rf"[\r\n][ \t]*+({QUOTED}|[^\s;]++)")


def is_nexus(file: File) -> bool:
    return bool(re.match(r"(?i)\s*+(?:#NEXUS|begin\s++(?:trees|taxa)\s*+;)", file.text))


def read_nexus(file: File) -> Draft:
    text, title = without_nesting(file.text), ""
    trees, stated = [], ""
    taxa: dict[str, dict[str, str]] = {}  # by the title of their block, and the latest under ""
    numbers: dict[str, str] = {}
    keys: dict[str, str] = {}
    for statement in STATEMENT.finditer(text):
        start, end = statement.span()
        if opening := _TREE.match(text, start, end):
            trees.append(((opening.end(), end), numbers, keys))
        elif opening := _COMMAND.match(text, start, end):
            words = [word for word in _WORD.findall(text, opening.end(), end) if word]
            names = [unquoted(word) for word in words if word != ","]
            match opening[1].lower():
                case "begin":
                    title, numbers, keys = "", taxa.get("", {}), {}
                case "title":
                    title = "".join(names).lower()
                case "link":
                    numbers = next((taxa[name.lower()] for name in names[1::2] if name.lower() in taxa), numbers)
                case "taxlabels":
                    taxa[title] = taxa[""] = numbers = _numbered(names)
                case "dimensions":
                    stated = dict(pairwise(map(str.lower, names))).get("ntax", "")
                case "matrix":  # with no block of taxa, its rows number them
                    rows = _ROW.findall(re.sub(r"\[[^\]]*+\]?", "", text[opening.end() : end]))
                    if not taxa and str(len(set(rows))) == stated:
                        taxa[""] = _numbered(list(map(unquoted, dict.fromkeys(rows))))
                case _:
                    keys = _translation(words)
    (span, numbers, keys), choices = pick_graph(trees, file.index)
    draft = Draft("a NEXUS tree")
    add_tree(draft, text, span, numbers, keys)
    return draft.with_choices(choices)


def _numbered(taxa: list[str]) -> dict[str, str]:
    return {str(number): name for number, name in enumerate(taxa, 1)} | {name: name for name in taxa}


def _translation(words: list[str]) -> dict[str, str]:
    """Parse a Translate command into names by key. Its entries end at commas, or without any are word pairs."""
    entries = [list(map(unquoted, entry)) for is_comma, entry in groupby(words, ",".__eq__) if not is_comma]
    if len(entries) == 1:
        return dict(zip(entries[0][::2], entries[0][1::2], strict=False))
    return {key: " ".join(name) for key, *name in entries if name}
