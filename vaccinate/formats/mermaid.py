"""Mermaid's flowcharts."""

import re

from vaccinate.formats.draft import Direction, Draft
from vaccinate.formats.messages import examples, line_at, shown, syntax_error_at
from vaccinate.formats.reading import File
from vaccinate.formats.text import without_markup

PREAMBLE = r"\s*+(?>---(?s:.*?)[\r\n]---)?(?>\s|%%\{(?s:.{0,5000}?)\}%%|%%[^\r\n]*+)*+"
_START = re.compile(
    rf"{PREAMBLE}(?:graph|flowchart(?:-elk)?)(?:[ \t]++(?:T[BD]|BT|LR|RL)\b|[ \t]*+(?=[;\r\n])(?!\s*+[\[{{]))"
)
_KEYWORDS = "subgraph|direction|style|classDef|class|click|linkStyle|accTitle|accDescr"
_BETWEEN = re.compile(
    rf"""(?:[\s;]|%%[^\r\n]*+|accDescr\s*+\{{[^}}]*+\}}|(?:end|subgraph)(?=[ \t]*+(?:[;\r\n]|\Z))
    |(?:{_KEYWORDS})(?::(?!:)|[ \t]++(?![-=&~<]))(?:"[^"\r\n]*+"|[^;\r\n])*+)*+""",
    re.VERBOSE,
)
_SHAPE = "|".join(
    rf'{start}(?:"[^"]*+"|[^{end}])*+{end}++' for start, end in ((r"[\[>]", r"\]"), (r"\(", r"\)"), (r"@?\{", r"\}"))
)
_VERTEX = re.compile(
    rf"\s*+((?:[\w./'#$*+?!]|[^\x00-\x7f\s]|[-:](?=\w)|,(?=\w))++)(?:[ \t]*+({_SHAPE}))?(?::::\w++(?:-\w++)*+)?"
)
_ARROW = r"(?:-{2,}+[>xo]|-{3,}+|={2,}+[>xo]|={3,}+|-?\.{1,9}+-[>xo]?|~{3,}+)"
_TEXT = r'(?:--|==|-\.)(?:"[^"]*+"|[^"]){0,300}?'
_LINK = re.compile(rf'\s*+(?:\w++@)?([<xo])?(?:{_TEXT})??({_ARROW})(?:[ \t]*+\|(?:"[^"]*+"|[^|])*+\|)?')
_BLOCK = r"(?s)(?<![^\r\n])[ \t]*+(```|~~~|:::) ?\{?mermaid\}?(.*?)(?:[\r\n][ \t]*+\1(?![\w~])|```|\Z)"
_AND = re.compile(r"[ \t]*+&")
_END = re.compile(r"[ \t]*+(?:[;\r\n]|%%|\Z)")


def is_mermaid(file: File) -> bool:
    return bool(_START.match(_chart(file.text)))


def read_mermaid(file: File) -> Draft:
    text, draft = _chart(file.text), Draft("a Mermaid flowchart", Direction.STATED)
    draft.roots_first = True
    if not (start := _START.match(text)):
        raise syntax_error_at(text, 0, "Mermaid", "a line such as 'flowchart TD' must come first")
    position, links = start.end(), set()
    while (between := _BETWEEN.match(text, position)) and between.end() < len(text):
        starts, position = _vertices(text, between.end(), draft)
        while link := _LINK.match(text, position):
            links.update(re.findall(r"^\s*+(\w++)@", link[0]))
            ends, position = _vertices(text, link.end(), draft)
            for vertex in () if "~" in link[2] else starts:  # ~~~ only moves boxes about
                draft.add_neighbours(vertex, ends, two_way=bool(link[1]) or link[2][-1] not in ">xo")
            starts = ends
        if not _END.match(text, position):
            raise _out_of_place(text, position)
    for name in links:  # a link with an id is styled as a vertex is
        draft.vertices.pop(name, None)
    if boxes := [name for name in re.findall(r"\bsubgraph[ \t]++([\w-]++)", text) if name in draft.vertices]:
        draft.note(f"A subgraph with an edge of its own is a vertex apart from its members: {examples(boxes)}.")
    return draft


def _chart(text: str) -> str:
    """Cut the first flowchart out of a Markdown page, keeping its line numbers. Other text stays as it is."""
    blocks = re.finditer(_BLOCK, text) if "mermaid" in text else ()
    found = next((block for block in blocks if _START.match(block[2])), None)
    return "\n" * (line_at(text, found.start()) - 1) + found[2] if found else text


def _vertices(text: str, position: int, draft: Draft) -> tuple[list[str], int]:
    """Read `A[label] & B`, and return the ids and where they end."""
    names = []
    while found := _VERTEX.match(text, position):
        names.append(found[1])
        draft.vertex(found[1], _label(found[2] or ""))
        if not (more := _AND.match(text, found.end())):
            return names, found.end()
        position = more.end()
    raise _out_of_place(text, position)


def _label(shape: str) -> str | None:
    if shape.startswith("@"):
        shape = found[1] if (found := re.search(r'label:\s*+("[^"]*+"|[^,}]*+)', shape)) else ""
    else:
        depth = 3 if shape[:3] == "(((" else 2 if re.fullmatch(r"(?s).[\[({/\\].*[\])}/\\].", shape) else 1
        shape = shape[depth:-depth]
    words = re.sub(r'^"`?|`?"$|fa[bklrs]?:fa-[\w-]+', "", shape.strip())  # quotes, Markdown's marks and icons
    return without_markup(re.sub(r"(?<!&)(?:#(?=[a-z]++;)|(?=#\d++;))", "&", words)) or None


def _out_of_place(text: str, position: int) -> Exception:
    rest = text[position : position + 200].strip().splitlines()
    return syntax_error_at(
        text, position, "Mermaid", f"{shown(rest[0])} is out of place" if rest else "a vertex is missing"
    )
