"""The rules that propose the roles of a table's columns. The first that applies names the edges' ends."""

from operator import eq
from typing import NamedTuple

from vaccinate.formats.draft import MISSING
from vaccinate.formats.messages import shown
from vaccinate.formats.numerals import integer, integer_id, is_number, number
from vaccinate.formats.reading import Unclear
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.columns import Columns, Pair
from vaccinate.formats.tables.names import NO_PARENT, ROOT_MARKERS, lists_contacts
from vaccinate.formats.tables.roles import Roles
from vaccinate.formats.tables.table import MOST_COLUMNS, SAMPLE, Table

CHOOSE = "choose the columns that edges run from (source) and to (target)"
_BY_VALUES = "No heading says which columns hold the edges, so they were chosen by their values."


class Proposal(NamedTuple):
    ends: tuple[int, ...]  # the start of each edge or the row's own vertex, then the columns of its neighbours
    reason: str
    doubtful: bool = False


def propose_ends(columns: Columns) -> Proposal:
    return (
        _headed_ends(columns)
        or _numbered_series(columns)
        or _headed_parents(columns)
        or _headed_contacts(columns)
        or _vaguely_headed_ends(columns)
        or _unlisted_parents(columns)
        or _timed_contacts(columns)
        or _by_values(columns)
    )


def _headed_ends(columns: Columns) -> Proposal | None:
    """Headings such as source and target. Of several such pairs, the fullest whose columns share names."""
    pairs = columns.allowed(headings.end_pairs(columns.table.header))[:MOST_COLUMNS]
    if len(pairs) > 1:
        pairs.sort(key=lambda pair: (columns.filled(pair), columns.linked(pair)), reverse=True)
    return Proposal(pairs[0], "The headings name the two ends of each edge.") if pairs else None


def _numbered_series(columns: Columns) -> Proposal | None:
    """A survey such as id, friend1, friend2, …, but not edges that have ids, such as id, node1, node2."""
    table = columns.table
    for group in headings.series(table.header)[:MOST_COLUMNS]:
        first, heading = group[0], table.header[group[0]]
        ranks = {c: headings.id_rank(table.header[c]) for c, _ in columns.allowed((c, first) for c in columns.usable)}
        if not (ids := [c for c in ranks if c not in group and (c < first or ranks[c]) and columns.are_names(c)]):
            continue
        own = max(ids, key=lambda column: (columns.share(column, first) >= 0.5, ranks[column]))
        share = columns.share(own, first)
        if named := headings.names_contacts(heading) or headings.mentions_parent(heading):
            fits = share > 0 or "alter" in headings.words(heading) or not table.is_counter(own)
        else:  # few name themselves or one person twice, unlike those who answer questions on a scale
            ends = zip(*(table.column(column)[:SAMPLE] for column in (own, *group)), strict=True)
            rows = [list(filter(columns.values(own).__contains__, row)) for row in ends]
            distinct = 10 * sum(len(set(row)) < len(row) for row in rows) <= len(rows)
            fits = share >= 0.5 and distinct and (len(group) > 2 or not headings.is_numbered_vertex(heading))
        if fits:
            reason = f"The columns like {shown(heading)} were taken for the neighbours of {table.quoted(own)}."
            return Proposal((own, *group), reason, not (named and share))
    return None


def _parents_under_another_heading(columns: Columns, ids: int, parents: int) -> Proposal | None:
    """The column headed like a parent names few rows, and just one other holds ids that lead round no cycle."""
    if all(name in columns.values(ids) or name.lower() in NO_PARENT for name in columns.sample(parents)):
        return None
    pairs = [pair for pair in columns.allowed((ids, other) for other in columns.usable) if columns.share(*pair) > 0.5]
    pairs = [pair for pair in pairs if columns.are_names(*pair) and len(columns.values(pair[1])) > 1]
    found = [pair for pair in pairs if columns.faults(pair, roots=True) <= len(columns.table.rows) / 4]
    reason = f"{columns.table.quoted(parents)} names few or no rows, so it was not taken for the parent."
    return Proposal(found[0], reason, True) if len(found) == 1 else None


def _headed_parents(columns: Columns) -> Proposal | None:
    """A heading such as parent or infector, over ids of other rows."""
    family, table = columns.family, columns.table
    if family and columns.share(*family) < 0.5 and (instead := _parents_under_another_heading(columns, *family)):
        return instead
    if not family or not (columns.share(*family) or (len(columns.usable) == 2 and columns.are_names(*family))):
        return None
    name, parents = table.quoted(family[1]), table.having(headings.is_parent)[:MOST_COLUMNS]
    if columns.fixed is None and parents[1:] and sum(columns.share(family[0], other) >= 0.5 for other in parents) > 1:
        return Proposal(family, f"Several columns name parents, and only {name} was read.", True)
    return Proposal(family, f"The heading {name} means a parent or a source.")


def _headed_contacts(columns: Columns) -> Proposal | None:
    """A heading such as best friend or linked cases, over ids of other rows."""
    table = columns.table
    lists = [column for column in columns.usable if lists_contacts(table, column)]
    ids = [column for column in columns.usable if headings.id_rank(table.heading(column)) and column not in lists]
    for own in ids:
        pairs = columns.allowed((own, other) for other in lists)
        if found := [other for _, other in pairs if columns.share(own, other) >= 0.5]:
            return Proposal((own, *found), f"The heading {table.quoted(found[0])} means whom a row names.")
    return None


def _vaguely_headed_ends(columns: Columns) -> Proposal | None:
    """Headings such as u and v, or name1 and name2, over columns that share names."""
    pairs = columns.allowed(headings.end_pairs(columns.table.header, vague=True))[:MOST_COLUMNS]
    pairs = [pair for pair in pairs if columns.linked(pair, 0.25) and columns.are_names(*pair)]
    longer = {column for group in headings.series(columns.table.header) if group[2:] for column in group}
    if pairs[1:] or (pairs and pairs[0][0] in longer):
        reason = "Several pairs of columns could hold the edges, and one was read."
        return Proposal(max(pairs, key=columns.filled), reason, True)
    return Proposal(pairs[0], "The headings form a pair, and the columns share names.") if pairs else None


def _unlisted_parents(columns: Columns) -> Proposal | None:
    """A heading such as parent over names that have no row, where nothing else fits."""
    if not (family := columns.family):
        return None
    has_id = headings.id_rank(columns.table.header[family[0]]) > 0
    fits = has_id or (not columns.linked_pairs and columns.are_names(*family))
    return Proposal(family, "The headings mean a vertex and its parent.") if fits else None


def _timed_contacts(columns: Columns) -> Proposal | None:
    """No header, and the vertices stand second and third, after rising times or a letter such as `e`."""
    if columns.table.header or columns.fixed is not None or len(columns.usable) < 3:
        return None
    lead, first, second = columns.usable[:3]
    times, ones, others = map(columns.table.column, (lead, first, second))
    shared, stamps = min(columns.share(first, second), columns.share(second, first)), columns.sample(lead)
    if any(map(eq, ones, others)) or not columns.are_names(first, second):
        return None
    if columns.linked((lead, first)) and not (shared >= 0.5 and any(map(eq, times, ones))):
        return None
    if columns.are_numbers(lead):
        clock = [number(cell) or 0 for cell in stamps]
        round_steps = all(cell[-1] == "0" or (len(cell) == 10 and cell[-1] == stamps[0][-1]) for cell in stamps)
        ticks = len(clock) > 2 and all(map(str.isdecimal, stamps)) and round_steps  # 20, 40, …, or so in Unix time
        meet = shared >= 0.25 and columns.faults((lead, first)) > 0  # sorted edges rise and share names too
        rising = len(set(clock)) > 1 and clock == sorted(clock)
        fits = rising and (meet or (ticks and columns.are_numbers(first, second)))
    else:
        fits = shared >= 0.25 and columns.are_numbers(first) and len("".join(columns.values(lead))) == 1
    return Proposal((first, second), _BY_VALUES, True) if fits else None


def _by_values(columns: Columns) -> Proposal:
    """The last rule: the two columns that share names and come closest to a tree. It refuses if there are none."""
    table, usable = columns.table, columns.usable
    if len(usable) < 2:
        raise _no_ends(columns, "A tree needs two columns, such as source and target, but only one was found")
    linked = [pair for pair in columns.linked_pairs if columns.are_names(*pair)]
    varied = [pair for pair in linked if all(len(columns.values(c)) > 1 for c in pair)]  # a status would make a star
    leading, after = (usable[0], usable[1]), (usable[1], usable[:3][-1])
    numbered, bare = len(usable) > 2 and table.is_counter(usable[0]), not table.header and columns.fixed is None
    if bare and numbered and len(table.rows) > 5 and columns.faults(leading):
        one_more = len(columns.values(after[0]) | columns.values(after[1])) == len(table.rows) + 1  # as a tree has
        if one_more and columns.are_names(*after) and columns.linked(after, 0.25):
            return _chosen_by_values(columns, after)
    weighted = columns.are_numbers(*usable[2:]) and columns.alike(leading)
    if bare and not numbered and (leading in linked or weighted):
        return _leading_pair(columns, leading, varied[:MOST_COLUMNS])
    if len(usable) == 2 and (linked or weighted):
        return _chosen_by_values(columns, leading)
    if 0 < len(varied or linked) <= MOST_COLUMNS:
        faults = {pair: columns.faults(pair) for pair in varied or linked}
        best = [pair for pair in faults if faults[pair] == min(faults.values())]
        if not table.header and leading in linked and columns.faults(leading) <= faults[best[0]]:
            best = [leading]
        elif numbered:  # the numbers of a feeder's branches also make a path with its buses
            best = [pair for pair in best if usable[0] not in pair] or best
        if len(best) == 1 and (not table.header or faults[best[0]] <= len(table.rows) / 4):
            return _chosen_by_values(columns, best[0])
    if bare and not linked:
        if numbered and columns.are_names(*after) and columns.alike(after) and columns.are_numbers(*usable[3:]):
            return _chosen_by_values(columns, after)
        if weighted:
            return _chosen_by_values(columns, leading)
    if len(usable) == 2:
        names = " and ".join(map(table.quoted, usable))
        raise _no_ends(columns, f"{names} do not look like the two ends of edges; if they are, {CHOOSE}")
    raise _no_ends(columns, f"It is not clear which two of the {table.width:,} columns hold the edges: {CHOOSE}")


def _leading_pair(columns: Columns, leading: Pair, others_linked: list[Pair]) -> Proposal:
    """Propose the first two columns. If they make no tree but others do, say so, or refuse if they also fit badly."""
    table = columns.table
    compare = len(table.rows) > 3 and others_linked not in ([], [leading]) and columns.faults(leading)
    if not (trees := [pair for pair in others_linked if compare and not columns.faults(pair)]):
        return _chosen_by_values(columns, leading)
    reason = f"The first two columns make no tree, but {' and '.join(map(table.quoted, trees[0]))} would."
    if not columns.linked(leading) or any(map(eq, *map(table.column, leading))):
        raise Unclear(f"{reason} Please {CHOOSE}.")
    return Proposal(leading, reason, True)


def _chosen_by_values(columns: Columns, pair: Pair) -> Proposal:
    """Propose two columns, with doubt unless they are the only ones or are plainly followed by a weight."""
    table, usable = columns.table, columns.usable
    if len(usable) == 3 and not table.header and pair == (0, 1) and table.column(usable[2]).count("") < 2:
        are_edges = not table.is_counter(0) and not columns.values(0).isdisjoint(columns.values(1))
        plain = are_edges or None in map(integer, columns.sample(usable[2]))  # an integer may be a vertex
    else:
        plain = len(usable) == 2 and not columns.dates
    if plain and headings.are_coordinates(table.header) and columns.are_numbers(pair[0]):
        return Proposal(pair, "The columns were read as edges, but their headings suggest coordinates.", True)
    return Proposal(pair, _BY_VALUES, not plain)


def _no_ends(columns: Columns, cause: str) -> Unclear:
    ids = columns.table.having(headings.id_rank)[:MOST_COLUMNS]
    if any(len(columns.values(column)) == len(columns.table.rows) for column in ids):
        cause += ". If this is a table of vertices with no edges, add a column of parents, or open it with the edges"
    return Unclear(f"{cause}.")


def end_roles(table: Table, ends: tuple[int, ...], *, in_order: bool) -> Roles:
    """Tell edges from vertices with their parents. `in_order` says that, but for a heading, edges leave `ends[0]`."""
    first, *others = ends
    if others[1:]:
        parents = all(headings.mentions_parent(table.heading(column)) for column in others)
        role = "id" if parents or len(set(table.column(first)) - {""}) == len(table.rows) else "from"
        return Roles({first: role} | dict.fromkeys(others, "from" if parents else "to"))
    pair = first, others[0]
    edges = Roles(zip(pair, ("from", "to"), strict=True))
    if {pair, pair[::-1]}.intersection(headings.end_pairs(table.header)):
        return edges
    for means_parent in (headings.is_parent, headings.mentions_parent):
        for child, parent in (pair, pair[::-1]):
            if means_parent(table.heading(parent)) and not means_parent(table.heading(child)):
                return Roles({child: "id", parent: "from"})
    for own, other in (pair, pair[::-1]):
        ids, cells, contacts = set(table.column(own)), table.column(other), lists_contacts(table, other)
        if len(ids) == len(table.rows) and "" not in ids:
            # Edge lists often start from a vertex 0, so only beside a heading such as "id" may it mark a root.
            markers = ROOT_MARKERS if "id" in headings.words(table.heading(own)) else ("-1",)
            unlisted = set(cells) - ids
            roots = (n.lower() in NO_PARENT or integer_id(n) in ids or integer_id(n) in markers for n in unlisted)
            if contacts or ((unlisted or any(map(eq, table.column(own), cells))) and all(roots)):
                return Roles({own: "id", other: "to" if contacts or (in_order and own == first) else "from"})
    return edges


def add_other_roles(table: Table, roles: Roles) -> None:
    """Propose the weight, label, thresholds and seed among the columns that have no role yet."""
    meanings = {"threshold": headings.is_threshold, "weight": headings.is_weight}
    if roles.id is not None:
        meanings = {"threshold": headings.is_threshold, "seed": headings.is_seed}
        if not headings.is_label(table.heading(roles.id)):
            meanings["label"] = headings.is_label
    for role, meaning in meanings.items():
        found = [] if roles.having(role) else [column for column in table.having(meaning) if column not in roles]
        roles.update(dict.fromkeys(found if role == "threshold" else found[:1], role))
    # A matrix that was melted into rows may call its entries anything.
    if roles.links and roles.id is None and not roles.having("weight") and table.width <= 4:
        rest = [c for c in range(table.width) if c not in roles and not table.is_counter(c)]
        if len(rest) == 1 and any(map(is_number, table.sample(rest[0]))) and lists_all_pairs(table, roles):
            gaps = (cell.lower() in MISSING or number(cell) == 0 for cell in set(table.column(rest[0])))
            roles.update({rest[0]: "weight"} if any(gaps) else {})


def lists_all_pairs(table: Table, roles: Roles) -> bool:
    """Whether the rows of a list of edges pair each of at least four vertices with every other."""
    tails, heads = map(table.column, roles.links[0])
    order = len({*tails, *heads})
    pairs = order * (order - 1) // 2
    rows = (frozenset(row) for row in zip(tails, heads, strict=True) if row[0] != row[1])
    return (order > 3 or len(tails) > 5) and len(tails) >= pairs and len(set(rows)) == pairs
