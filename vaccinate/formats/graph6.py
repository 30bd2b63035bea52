"""graph6 and sparse6, one graph a line.

networkx reads sparse6. Its graph6 reader lists every pair of vertices, so here only the bits that are set are visited.
"""

import math
import re
from collections.abc import Iterator
from itertools import islice

import networkx as nx

from vaccinate.formats.draft import Draft
from vaccinate.formats.limits import check_counts
from vaccinate.formats.lines import lines_of
from vaccinate.formats.messages import syntax_error
from vaccinate.formats.numbered import NumberedDraft
from vaccinate.formats.reading import File, pick_graph

_HEADER = re.compile(r"^>>(?:graph|sparse)6<<")
_CODE = re.compile(r"(:?)(~~[?-~]{6}|~[?-}][?-~]{2}|[?-}])([?-~]*+)")


def is_graph6(file: File) -> bool:
    start = file.text.lstrip()
    if _HEADER.match(start):
        return True
    code = _CODE.match(start)
    if not code or not re.fullmatch(r"(?::?[?-~]++[ \t]*+(?:[\r\n]\s*+|\Z))++", start):
        return False
    return bool(code[1]) or len(code[3]) == _length(_order(code[2]))


def read_graph6(file: File) -> Draft:
    index, choices = pick_graph(range(sum(1 for _ in _codes(file.text))), file.index)
    line, content = next(islice(_codes(file.text), index, None))
    kind = "sparse6" if content.startswith(":") else "graph6"
    if not (code := _CODE.fullmatch(content)):
        raise syntax_error(kind, line, "it must be a size and then only characters from ? to ~")
    order, bits = _order(code[2]), code[3]
    draft = NumberedDraft(kind, order, 0)
    if kind == "sparse6":
        check_counts(0, 3 * len(bits) // (order.bit_length() + 1))  # an edge takes at most two entries
        for first, second in nx.from_sparse6_bytes(content.encode()).edges():  # type: ignore[call-overload]
            draft.edge(str(first), str(second))
    elif len(bits) != _length(order):
        raise syntax_error(kind, line, f"{order:,} vertices take {_length(order):,} characters, not {len(bits):,}")
    else:
        for character in re.finditer("[^?]", bits):
            for bit in range(6):
                pair = 6 * character.start() + bit
                second = (1 + math.isqrt(1 + 8 * pair)) // 2
                if ord(character[0]) - 63 & 32 >> bit and second < order:
                    draft.edge(str(pair - math.comb(second, 2)), str(second))
    return draft.with_choices(choices)


def _codes(text: str) -> Iterator[tuple[int, str]]:
    return ((line, code) for line, content in lines_of(text) if (code := _HEADER.sub("", content)))


def _order(size: str) -> int:
    digits = size.removeprefix("~").removeprefix("~")
    return sum(ord(digit) - 63 << 6 * place for place, digit in enumerate(reversed(digits)))


def _length(order: int) -> int:
    return -(-math.comb(order, 2) // 6)
