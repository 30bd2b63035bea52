"""Which vertices a cell names: several, or no one, or one that another cell spells differently."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from itertools import chain, compress, filterfalse, islice

from vaccinate.core.errors import counted
from vaccinate.formats.draft import MISSING, Draft
from vaccinate.formats.messages import examples
from vaccinate.formats.numerals import integer_id, is_number
from vaccinate.formats.reading import File
from vaccinate.formats.tables import headings
from vaccinate.formats.tables.roles import Roles
from vaccinate.formats.tables.table import SAMPLE, Names, Table

NO_SOURCE = frozenset(
    {"unknown", "not known", "imported", "community", "unlinked", "sporadic", "no one", "nobody", "."}
)
NO_PARENT = (
    MISSING | NO_SOURCE | {"#", "false", "undefined", "(null)", "[null]", "00000000-0000-0000-0000-000000000000"}
)
ROOT_MARKERS = ("0", "-1")  # for "no parent", unless they are vertices
_ORIGINS = frozenset({"import", "index", "index case", "primary", "external", "seed", "travel", "abroad", "other"})
_GIVEN_NAMES = ("Na", "Nan", "Nil")  # spelled as people are, and as no program writes a missing value
_NO_ANSWER = re.compile(r"0|-\d++|99++")  # a survey's codes

Meanings = dict[str | None, list[str]]  # the names in each cell that is not simply its own name


def lists_contacts(table: Table, column: int) -> bool:
    """Whether a column holds whom each row names. Plain numbers under "friends" only count them."""
    heading = table.heading(column)
    return headings.names_contacts(heading) and not (
        heading[-1] in "sS" and all(map(str.isdecimal, table.sample(column)))
    )


def split(cell: str, marks: str) -> list[str]:
    """The names in a cell, between any of the characters in `marks`.

    >>> split("['a', 'b']", ","), split("3/4 and 5", ",/")
    (['a', 'b'], ['3', '4', '5'])
    """
    return [name for part in re.split(rf" (?:and|or) |[{re.escape(marks)}]", cell) if (name := part.strip(" '[]"))]


def interpret(
    table: Table, roles: Roles, columns: dict[int, Names], listed: Names, file: File, draft: Draft
) -> Meanings:
    """Work out what the cells of vertices mean, and note it. `listed` holds the distinct ids, or else all cells."""
    cells, ids = [cell for cell in listed if cell is not None], dict[str, None]()
    if roles.id is not None:
        ids = dict.fromkeys(cells)
        cells = [c for c in dict.fromkeys(filterfalse(ids.__contains__, chain(*columns.values()))) if c is not None]
    marks = _separator(cells, ids) if file.separator is None else file.separator
    whole = (cell for cell in (cells if marks else ()) if cell.lower() not in NO_PARENT and integer_id(cell) not in ids)
    meanings: Meanings = {cell: parts for cell in whole if (parts := split(cell, marks)) != [cell]}
    if meanings:
        many = counted(sum(map(meanings.__contains__, chain(*columns.values()))), "cell")
        draft.note(f"Split {many} into several names: {examples(meanings)}.", doubt=not ids and file.separator is None)
        cells = list(filterfalse(ids.__contains__, dict.fromkeys(n for c in cells for n in meanings.get(c, [c]))))
    no_one = _no_one(table, roles, columns, cells, ids, file, draft)
    draft.choices = replace(draft.choices, separator=marks, missing=tuple(no_one))
    cells = list(filterfalse(set(no_one).__contains__, cells)) if no_one else cells
    changed: Meanings = {name: [] for name in no_one} | _respellings(cells, ids, list(columns.values()))
    meanings = {cell: [new for name in names for new in changed.get(name, [name])] for cell, names in meanings.items()}
    return {None: []} | changed | meanings


def _separator(cells: list[str], ids: Collection[str]) -> str:
    """The marks at which some cell splits into names that the table also has elsewhere."""
    text, found = "".join(cells), ""
    marks = [mark for mark in ",;|/&+ " if mark in text or (mark == "," and " and " in text)]
    known = set(ids or cells) if marks else set()
    for mark in marks:
        suspects = (cell for cell in cells if (mark in cell or " and " in cell) and integer_id(cell) == cell)
        for cell in islice(suspects, None if ids else 10 * SAMPLE):
            parts = set(split(cell, found + mark))
            enough = mark in (",;|" if ids else ";|") and not known.isdisjoint(parts)
            codes = mark in ",;|" and bool(ids) and all(re.fullmatch(r"\S*\d\S*", part) for part in parts)
            if len(parts) > (len(split(cell, found)) if found else 1) and (parts <= known or enough or codes):
                found += mark if ids or mark not in " &+" else ""
                break
    return found


def _no_one(
    table: Table,
    roles: Roles,
    columns: dict[int, Names],
    names: list[str],
    ids: Collection[str],
    file: File,
    draft: Draft,
) -> list[str]:
    """The words that mean "no one". `names` are those without a row of their own."""
    vocabulary = (NO_PARENT if ids else MISSING | NO_SOURCE) | (_ORIGINS if ids or draft.infections else set())
    words = list(compress(names, map(vocabulary.__contains__, map(str.lower, names))))
    if file.missing is not None:
        given = {integer_id(str(word).strip()) for word in file.missing}
        folded = {word.lower() for word in given}
        found = [
            n
            for n in chain(ids, names)
            if integer_id(n) in given or (n.lower() in folded and n not in (*_GIVEN_NAMES, "None"))
        ]
        unsure: list[str] = []
    else:
        found, unsure = _guess_no_one(table, roles, columns, names, words, draft.infections)
    if kept := [word for word in words if word not in found]:
        draft.note(f"Kept {examples(kept)} as a name; it may also mean no one.", doubt=file.missing is None)
    if found:
        uses = Counter(chain(*columns.values()))
        many = counted(sum(uses[word] or 1 for word in found), "cell")
        draft.note(f"Took {examples(found)} to mean no one, in {many}.", doubt=bool(unsure))
    return found + (_root_markers(columns, names, found, ids, file, draft) if ids else [])


def _guess_no_one(
    table: Table, roles: Roles, columns: dict[int, Names], names: list[str], words: list[str], infections: bool
) -> tuple[list[str], list[str]]:
    """The names that probably mean "no one", and those of them that could well be vertices."""
    first = [name for column in roles.ends[: 2 if roles.id is None else 1] for name in table.sample(column)]
    first = [name for name in first if name.lower() not in NO_PARENT | _ORIGINS]
    coded = bool(first) and all(re.search(r"\d", name) for name in first)  # ids such as 12 or c7, and not words
    survey = roles.id is not None and any(lists_contacts(table, column) for column in roles.having("to"))
    words = [word for word in words if coded or word not in _GIVEN_NAMES]
    words = [word for word in words if infections or word.lower() not in _ORIGINS]
    if roles.id is not None:
        words = [word for word in words if word != "." or coded or survey or infections]  # else it may be a folder
        unsure = [name for name in names if survey and _NO_ANSWER.fullmatch(integer_id(name))]
        if infections:  # a place where an id belongs, or no case beside an infector
            unsure += [name for name in names if coded and not re.search(r"\d|^[a-f]+$", name) and name not in words]
            uses = Counter(columns[roles.id])
            words += [n for n in uses if n and n.lower() in NO_PARENT and n not in words and (coded or uses[n] > 1)]
        return words + unsure, unsure + [word for word in words if word.lower() in _ORIGINS]
    found, unsure = [], []
    for word in words if coded or table.grid.is_table else ():
        counts = [names.count(word) for names in columns.values()]
        both_ends, word_like = min(counts) > 0, word == "None" or word.lower() in NO_SOURCE - {"unknown"}
        codes = word == "NA" and (table.grid.na_is_name or all(re.fullmatch("[A-Z]{2}", name) for name in first))
        if not codes and not (both_ends and (sum(counts) == 2 or (word_like and not coded and not infections))):
            found.append(word)
            unsure += [word] * (both_ends or not (coded or infections or word.isupper()))
    return found, unsure


def _root_markers(
    columns: dict[int, Names], names: list[str], no_one: list[str], ids: Collection[str], file: File, draft: Draft
) -> list[str]:
    """The parents 0 and -1 that mean "none". By default, 0 is a vertex where it would continue the numbering."""
    spelled = {name: integer_id(name) for name in set(names).difference(no_one)}
    unlisted = set(spelled.values()).difference(map(integer_id, ids) if spelled else ())
    if not (found := [marker for marker in ROOT_MARKERS if marker in unlisted]):
        return []
    continues = any(str(number) in ids for number in range(1, 10)) or any(None in column for column in columns.values())
    guess = found[-1:] if "-1" in found or not (continues or unlisted - {"0"}) else []
    chosen = False if file.root_marker is None and file.missing is not None else file.root_marker
    markers = guess if chosen is None else found if chosen else []
    draft.choices = replace(draft.choices, root_marker=bool(markers))
    meaning = "no parent; it may also be a vertex" if markers else "a vertex; it may also mean no parent"
    note = f"The parent {examples(markers or found)} names no row, and was taken to mean {meaning}."
    draft.note(note, doubt=chosen is None and markers != ["-1"])
    return sorted(name for name in spelled if spelled[name] in markers)


def _respellings(names: list[str], ids: Collection[str], columns: list[Names]) -> Meanings:
    """The integer ids that one column has as floats, such as 4.0, and another as integers."""
    if ids:
        decimals = {plain: name for name in (ids if names else ()) if (plain := integer_id(name)) != name}
        meant = {name: plain if (plain := integer_id(name)) in ids else decimals.get(plain, plain) for name in names}
        return {name: [new] for name, new in meant.items() if new != name}
    if not re.search("[.,+]", "".join(names)) or not all(map(is_number, names)):
        return {}
    every = set(names)
    groups = [every.intersection(column) for column in columns]
    floats = [{name for name in group if integer_id(name) != name} for group in groups]
    mixed = not all(floats) or all("e+" in name for name in names)  # NumPy writes all its integers so
    return {
        n: [integer_id(n)] for group, own in zip(groups, floats, strict=True) if mixed and own == group for n in own
    }
