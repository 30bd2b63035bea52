"""A table in which each row is a vertex with its parent."""

from collections import Counter
from operator import eq

from vaccinate.formats.draft import MISSING, Draft
from vaccinate.formats.limits import check_counts
from vaccinate.formats.messages import examples, shown
from vaccinate.formats.numerals import integer_id
from vaccinate.formats.reading import Unclear
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.columns import Pair
from vaccinate.formats.tables.table import Names, Table

_NIL = "00000000-0000-0000-0000-000000000000"  # the UUID of nothing
_NO_PARENT = MISSING | {"unknown", "#", "false", "undefined", "(null)", "[null]", _NIL}
# A case's origin may be meant as a vertex or as none. So may a dot, which is a folder or a missing value.
_DOUBTFUL = {"imported", "import", "index", "index case", "primary", "community", "external", "seed", "."}
_MARKERS = ("0", "-1")  # for "no parent", unless they are vertices


def child_and_parent(table: Table, pair: Pair) -> Pair | None:
    """The two columns in this order, if each row is a vertex with its parent."""
    if table.header:
        if any(set(ends) == set(pair) for ends in headings.end_pairs(table.header)):
            return None
        for means_parent in (headings.is_parent, headings.mentions_parent):
            for child, parent in (pair, pair[::-1]):
                if means_parent(table.header[parent]) and not means_parent(table.header[child]):
                    return child, parent
    for child, parent in (pair, pair[::-1]):
        ids = set(table.column(child))
        if len(ids) == len(table.rows) and "" not in ids:
            others = set(table.column(parent)) - ids
            own_parent = any(map(eq, table.column(child), table.column(parent)))
            # Edge lists often start from a vertex 0, so only beside a heading such as "id" may it mark a root.
            markers = _MARKERS if table.header and "id" in headings.words(table.header[child]) else ("-1",)
            if (others or own_parent) and all(
                name.lower() in _NO_PARENT or integer_id(name) in ids or integer_id(name) in markers for name in others
            ):
                return child, parent
    return None


def with_parents(table: Table, family: Pair, draft: Draft, root_marker: bool | None) -> tuple[Names, Names]:
    children, parents = (table.vertices(column) for column in family)
    draft.directed, draft.vertices = True, {name: {} for name in children if name is not None}
    ids = draft.vertices
    check_counts(len(ids))
    decimals = {plain: name for name in ids if (plain := integer_id(name)) != name}
    strangers = set(parents).difference(ids)
    unlisted = {integer_id(name) for name in strangers if name is not None}
    unlisted = {name for name in unlisted if name not in ids and name not in decimals}
    no_parent = _NO_PARENT | _root_markers(unlisted, None in parents, draft, root_marker)
    if doubtful := sorted(name for name in unlisted if name.lower() in _DOUBTFUL):
        draft.note(f"Kept {examples(doubtful)} as a vertex; leave the cell empty if no parent is meant.", doubt=True)
    for number, (child, parent) in enumerate(zip(children, parents, strict=True)):
        if parent in strangers and parent is not None:
            if table.grid.spaced and len(table.rows[number]) < table.named_width:
                raise Unclear(f"Line {table.lines[number]} lacks a cell: write NA for the parent of a root.")
            meant = integer_id(parent) if integer_id(parent) in ids else decimals.get(integer_id(parent))
            parent = parents[number] = meant or (
                None if integer_id(parent).lower() in no_parent else integer_id(parent)
            )
        if child is None and parent is not None:
            raise Unclear(f"The parent {shown(parent)} has no vertex beside it ({table.place(number)}).")
        if child is not None and parent is not None:
            draft.edges.append((parent, child))
    # A vertex that is its own parent is a root, unless another row says otherwise.
    if any(map(eq, children, parents)):
        placed = {child for child, parent in zip(children, parents, strict=True) if parent != child}
        draft.edges = [edge for edge in draft.edges if edge[1] in placed]
    if len(ids) < len(children):
        distinct = Counter(child for _, child in dict.fromkeys(draft.edges))
        if several := [child for child, count in distinct.items() if count > 1]:
            draft.note(f"Rows with the same id are one vertex, so these have several parents: {examples(several)}.")
    if (roots := len(ids) - len({child for _, child in draft.edges})) > 1:
        draft.note(f"{roots:,} vertices have no parent, so each is a root.")
    labels = [column for column in table.having(headings.is_label) if column not in family]
    if labels and not headings.is_label(table.header[family[0]]):
        for child, label in zip(children, table.vertices(labels[0]), strict=True):
            if child is not None and label not in (None, child):
                ids[child]["label"] = label
    for column in table.having(headings.is_seed)[:1]:
        draft.seeds = [(child, cell) for child, cell in zip(children, table.column(column), strict=True) if child]
    return children, parents


def _root_markers(unlisted: set[str], has_root: bool, draft: Draft, chosen: bool | None) -> set[str]:
    """The parents 0 and -1 that mean "none". By default, 0 is a vertex where it would continue the numbering."""
    if not (found := [marker for marker in _MARKERS if marker in unlisted]):
        return set()
    others = {name for name in unlisted if name.lower() not in _NO_PARENT} - {"0"}
    continues = any(str(number) in draft.vertices for number in range(1, 10))
    guess = found[-1:] if "-1" in found or not (continues or others or has_root) else []
    markers = guess if chosen is None else found if chosen else []
    draft.root_marker = bool(markers)
    meaning, other = ("no parent", "a vertex") if markers else ("a vertex", "no parent")
    draft.note(
        f"The parent {examples(markers or found)} names no row, and was taken to mean {meaning}, not {other}.",
        doubt=chosen is None and markers != ["-1"],
    )
    return set(markers)
