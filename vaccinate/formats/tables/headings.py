"""What the words in a table's header mean."""

import re
from collections.abc import Sequence
from functools import lru_cache

from vaccinate.formats.draft import THRESHOLD_NAMES

Words = tuple[str, ...]


def _set_of(text: str) -> frozenset[str]:
    return frozenset(text.split())


_ENDS = {
    "source": ("target", "destination", "dest", "sink"),
    "src": ("dst", "dest", "tgt", "trg", "target"),
    "from": ("to",),
    "ego": ("alter",),
    "f": ("t",),
    "fbus": ("tbus",),
    "frombus": ("tobus",),
    "fromnode": ("tonode",),
    "sending": ("receiving",),
    "sender": ("receiver", "recipient"),
    "origin": ("destination", "dest"),
    "start": ("end",),
    "tail": ("head",),
    "upstream": ("downstream",),
    "von": ("nach", "zu", "bis"),
    "quelle": ("ziel",),
    "origen": ("destino",),
}
# Ends that are as often the names of vertices, or of something else.
_VAGUE_ENDS = {"u": ("v",), "i": ("j",), "a": ("b",), "0": ("1",), "1": ("2",), "first": ("second",)}
_PARENTS = _set_of(
    "parent parents pid manager mgr boss supervisor superior reports reportsto reporting infector infectedby infected "
    "source upstream predecessor ancestor father mother referrer referred recruiter recruited advisor mentor fed "
    "vorgesetzter eltern padre"
)
_CHILDREN = _set_of(
    "child infectee employee emp empno staff subordinate report case patient person contact member descendant student "
    "ego respondent pupil node vertex bus kind mitarbeiter hijo"
)
_IDS = _set_of("id no nr num number key code uid uuid idx name label")
_JOINERS = _set_of("by to of from end line direct infection likely possible probable account unit org station your")
_FILLERS = _IDS | _CHILDREN | _JOINERS  # the words that do not change what a heading means
_LABELS = _set_of("label name ename")
_NOMINEES = _set_of("friend alter nominee nomination nom neighbour neighbor peer advice contacts linked related links")
_ORDINALS = _set_of("first second third fourth fifth a b c d e")
_WEIGHTS = _set_of("weight weights wt strength count freq frequency gewicht")
_INFECTIONS = _set_of("infector infectee infected infectedby infection onset transmission")
_THRESHOLDS = frozenset(THRESHOLD_NAMES)
_OWNERS = _set_of("source target from to parent own v u")
_OTHERS = _set_of("weight length distance value type date title")
_AMOUNTS = _set_of(
    "weight w wt length distance value level depth rank age size degree count year score cost "
    "group class type category community cluster generation"
)
_SECOND_MODES = _set_of("item movie film paper book song product event club course")
_KNOWN = _PARENTS | _CHILDREN | _IDS | _THRESHOLDS | _OTHERS | {"target", "from", "to"}


@lru_cache(maxsize=4096)
def words(heading: str) -> Words:
    """The words of a heading, however they were joined.

    >>> words("ParentID"), words("reports_to"), words("MANAGERID")
    (('parent', 'id'), ('reports', 'to'), ('manager', 'id'))
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:80]).casefold()
    found: list[str] = []
    for word in re.findall(r"[^\W\d_]+|\d+", spaced):
        stem = re.fullmatch(r"(.+?)(id|name|key)", word)
        found += stem.groups() if stem and (stem[1] in _KNOWN or stem[1] in ("fromnode", "tonode")) else [word]
    return tuple(found)


def mentions_parent(heading: str) -> bool:
    return not _PARENTS.isdisjoint(words(heading))


def mentions_infection(heading: str) -> bool:
    return not _INFECTIONS.isdisjoint(words(heading))


def mentions_threshold(heading: str) -> bool:
    return not _THRESHOLDS.isdisjoint(words(heading))


def is_familiar(heading: str) -> bool:
    return not _KNOWN.isdisjoint(words(heading))


def end_pairs(header: Sequence[str], *, vague: bool = False) -> list[tuple[int, int]]:
    """The pairs of columns headed like "from" and "to". With `vague`, also like "valid from", or "u" and "v"."""
    position = {words(heading): column for column, heading in reversed(list(enumerate(header)))}
    ends = _ENDS | _VAGUE_ENDS if vague else _ENDS
    pairs = []
    for first, column in position.items():
        for place, word in enumerate(first):
            before, after = first[:place], first[place + 1 :]
            if word in ends and (vague or (_FILLERS.issuperset(before + after) and first != ("f",))):
                seconds = [(*before, other, *after) for other in ends[word]]
                pairs += [(column, position[second]) for second in seconds if second in position]
    return sorted(pairs)


def is_parent(heading: str) -> bool:
    found = set(words(heading))
    if "infected" in found and not found & {"by", "from"}:
        return False
    return bool(found & _PARENTS) and found <= _PARENTS | _FILLERS


def _without_numbers(heading: str) -> Words:
    return tuple(word for word in words(heading) if not word.isdecimal() and word not in _ORDINALS)


def is_numbered_vertex(heading: str) -> bool:
    """Whether a heading such as "node 1" or "person B" names an end of an edge."""
    return _FILLERS.issuperset(_without_numbers(heading)) and "contact" not in words(heading)


def names_contacts(heading: str) -> bool:
    """Whether a heading such as "friend 2" or "Who are your friends?" lists whom the row's own vertex names."""
    found = set(_without_numbers(heading))
    nominees = {word for word in found if word in _NOMINEES or word.removesuffix("s") in _NOMINEES}
    others = found - nominees - {"best", "close", "cases", "ids", "to", "your"}
    return bool(nominees) and (others <= _IDS | _CHILDREN or words(heading)[0] == "who")


def series(header: Sequence[str]) -> list[list[int]]:
    """The groups of columns whose headings differ only in a number, such as friend1 and friend2."""
    groups: dict[Words, list[int]] = {}
    for column, heading in enumerate(header):
        if () != (stem := _without_numbers(heading)) != words(heading):
            groups.setdefault(stem, []).append(column)
    return [group for group in groups.values() if len(group) > 1]


def is_weight(heading: str) -> bool:
    return bool(found := set(words(heading)) - {"edge", "tie", "link"}) and found <= _WEIGHTS


def id_rank(heading: str) -> int:
    """How surely a heading names the row's own vertex: 0 for not at all."""
    found = set(words(heading))
    if not found or not found <= _FILLERS or is_parent(heading):
        return 0
    return 2 * bool(found & _CHILDREN) + bool(found & _IDS) + bool(found & _IDS - {"name", "label"})


def is_label(heading: str) -> bool:
    found = set(words(heading))
    return bool(found & _LABELS) and found <= _CHILDREN | _LABELS | {"full", "display"}


def is_threshold(heading: str) -> bool:
    """Whether a heading means the threshold of a vertex, as "tau" does and "voltage threshold" does not."""
    return mentions_threshold(heading) and set(words(heading)) <= _THRESHOLDS | _CHILDREN | _OWNERS


def owner_words(heading: str) -> frozenset[str]:
    """The words that say which end of an edge a column describes. In a phrase, "to" and "from" say no such thing.

    >>> owner_words("to_threshold"), owner_words("friends needed to join")
    (frozenset({'to'}), frozenset())
    """
    others = set(words(heading)) - _OWNERS - _THRESHOLDS - _CHILDREN - _IDS - {"seed", "is", "of", "the"}
    return _OWNERS.intersection(words(heading)) - ({"to", "from"} if others else set())


def is_amount(heading: str) -> bool:
    """Whether numbers under this heading measure or classify, even if the same numbers are ids."""
    return not _AMOUNTS.isdisjoint(words(heading)[-1:])


def are_coordinates(header: Sequence[str]) -> bool:
    return {word for heading in header for word in words(heading)} in ({"x", "y"}, {"lat", "lon"}, {"row", "col"})


def is_second_mode(heading: str) -> bool:
    """Whether a heading such as "film" names what people are linked to in a two-mode network."""
    return not _SECOND_MODES.isdisjoint(word.removesuffix("id") for word in words(heading))


def is_seed(heading: str) -> bool:
    return words(heading) in (("seed",), ("seeds",), ("is", "seed"))


def is_index(heading: str) -> bool:
    return words(heading) in ((), ("index",), ("row",), ("unnamed", "0"))


def is_tree_header(row: Sequence[str]) -> bool:
    if end_pairs(row) or {("vertex", "1"), ("vertex", "2")} <= set(map(words, row)):  # the latter is NodeXL's
        return True
    return any(map(id_rank, row)) and (any(map(is_parent, row)) or sum(map(names_contacts, row)) > 1)


def is_header(row: Sequence[str]) -> bool:
    """Whether a row is beyond doubt the header of a tree, or of thresholds or seeds."""
    return is_tree_header(row) or (any(map(id_rank, row)) and any(is_threshold(cell) or is_seed(cell) for cell in row))
