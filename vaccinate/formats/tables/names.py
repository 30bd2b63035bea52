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

NO_SOURCE = frozenset({"unknown", "not known", "imported", "community", "unlinked", "sporadic", "no one", "."})
_NIL_UUID = "00000000-0000-0000-0000-000000000000"
NO_PARENT = MISSING | NO_SOURCE | {"#", "false", "undefined", "(null)", "[null]", _NIL_UUID}
LIST_MARKS = ",;|/"  # between several names in a cell
ROOT_MARKERS = ("0", "-1")  # for "no parent", unless they are vertices
_ORIGINS = frozenset({"import", "index", "index case", "primary", "external", "seed", "travel", "abroad", "other"})
GIVEN_NAMES = ("Na", "Nan", "Nil")  # spelled as people are, and as no program writes a missing value
_NO_ANSWER = re.compile(r"0|-\d++|99++")  # a survey's codes
_PLACE = re.compile(r"(?![a-f]+$)\D+")  # words among numbered cases, but not a hexadecimal id
_CASE_NUMBER = re.compile(r"(?i)(?:(?:case|patient) ?#?|#)(\d+)")

Meanings = dict[str | None, list[str]]  # the names in each cell that is not simply its own name


def lists_contacts(table: Table, column: int) -> bool:
    """Whether a column holds whom each row names. Plain numbers under "friends" only count them."""
    heading = table.heading(column)
    are_counts = heading.lower().endswith("s") and all(map(str.isdecimal, table.sample(column)))
    return headings.names_contacts(heading) and not are_counts


def split(cell: str, marks: str) -> list[str]:
    """The names in a cell, between any of the characters in `marks`.

    >>> split("['a', 'b']", ","), split("3/4 and 5", ",/")
    (['a', 'b'], ['3', '4', '5'])
    """
    return [name for part in re.split(rf" (?:and|or) |[{re.escape(marks)}]", cell) if (name := part.strip(" '[]"))]


class CellInterpreter:
    """Works out what the cells in the columns of vertices mean, and records that in the draft's notes and choices."""

    def __init__(self, table: Table, roles: Roles, columns: dict[int, Names], file: File, draft: Draft) -> None:
        self.table, self.roles, self.columns, self.file, self.draft = table, roles, columns, file, draft
        by_rows = chain.from_iterable(zip(*columns.values(), strict=True))
        self.ids = dict.fromkeys(n for n in (() if roles.id is None else columns[roles.id]) if n is not None)
        # The other distinct cells, in the order of the rows. Each step of `meanings` narrows them down to names.
        self.names = [cell for cell in dict.fromkeys(filterfalse(self.ids.__contains__, by_rows)) if cell is not None]

    def meanings(self) -> Meanings:
        lists = self._lists()
        if lists:
            names = dict.fromkeys(name for cell in self.names for name in lists.get(cell, [cell]))
            self.names = list(filterfalse(self.ids.__contains__, names))
        no_one = self._no_one()
        no_one += self._root_markers(set(self.names).difference(no_one)) if self.ids else []
        self.draft.choices = replace(self.draft.choices, missing=tuple(no_one))
        self.names = list(filterfalse(set(no_one).__contains__, self.names)) if no_one else self.names
        changed: Meanings = {name: [] for name in (None, *no_one)} | self._respellings()
        return changed | {cell: [n for old in lists[cell] for n in changed.get(old, [old])] for cell in lists}

    def _count(self, texts: Collection[str]) -> str:
        return counted(max(len(texts), sum(map(set(texts).__contains__, chain(*self.columns.values())))), "cell")

    def _lists(self) -> dict[str, list[str]]:
        """The cells that name several vertices, with those names."""
        guessed = self.file.separator is None
        marks = self._guess_separator() if guessed else self.file.separator
        self.draft.choices = replace(self.draft.choices, separator=marks or "")
        if not marks:
            return {}
        cells = (cell for cell in self.names if cell.lower() not in NO_PARENT and integer_id(cell) not in self.ids)
        if lists := {cell: parts for cell in cells if (parts := split(cell, marks)) != [cell]}:
            note = f"Split {self._count(lists)} into several names: {examples(lists)}."
            self.draft.note(note, doubt=guessed and (not self.ids or " " in marks))
        return lists

    def _guess_separator(self) -> str:
        """The marks at which some cell splits into names that the table has elsewhere, or into numbered ids."""
        text, found, ids = "".join(self.names), "", self.ids
        marks = [
            mark for mark in LIST_MARKS + ("&+ " if ids else "") if mark in text or (mark == "," and " and " in text)
        ]
        known = set(ids or self.names) if marks else set()
        numbered = r"\S*\d\S*" if ids else r"\d+" if any(map(str.isdecimal, self.names[:2])) else "(?!)"
        for mark in marks:
            suspects = (cell for cell in self.names if (mark in cell or " and " in cell) and integer_id(cell) == cell)
            for cell in islice(suspects, None if ids else 10 * SAMPLE):
                parts = set(split(cell, found + mark))
                partly_known = mark in (",;|" if ids else ";|") and not known.isdisjoint(parts)
                are_ids = mark in ",;|" and all(re.fullmatch(numbered, part) for part in parts)
                plain = parts <= known or partly_known or are_ids or (mark == ";" and "; " in cell)
                if plain and len(parts) > (len(split(cell, found)) if found else 1):
                    found += mark
                    break
        return found

    def _no_one(self) -> list[str]:
        """The words that mean "no one", as given or guessed."""
        usual = (NO_PARENT if self.ids else MISSING | NO_SOURCE) | _ORIGINS
        words = list(compress(self.names, map(usual.__contains__, map(str.lower, self.names))))
        if self.file.missing is None:
            found, unsure = self._guess_no_one(words)
        else:
            given = {integer_id(str(word).strip()) for word in self.file.missing}
            any_case = {word.lower() for word in given}
            names = (n for n in chain(self.ids, self.names) if n in given or n not in (*GIVEN_NAMES, "None"))
            found, unsure = [name for name in names if integer_id(name).lower() in any_case], False
        if kept := [word for word in words if word not in found and (self.ids or word.lower() not in _ORIGINS)]:
            self.draft.note(f"Kept {examples(kept)} as a name; it may mean no one.", doubt=self.file.missing is None)
        if found:
            self.draft.note(f"Took {examples(found)} to mean no one, in {self._count(found)}.", doubt=unsure)
        return found

    def _guess_no_one(self, words: list[str]) -> tuple[list[str], bool]:
        """The names that probably mean "no one", and whether any could well be a vertex. `words` are the usual ones."""
        table, roles, infections = self.table, self.roles, self.draft.infections
        others = [name for column in roles.ends[: 1 if self.ids else 2] for name in table.sample(column)]
        others = [name for name in others if name.lower() not in NO_PARENT and name.lower() not in _ORIGINS]
        coded = bool(others) and all(re.search(r"\d", name) for name in others)  # ids such as 12 or c7, and not words
        words = [word for word in words if coded or word not in GIVEN_NAMES]
        words = [word for word in words if infections or (coded and not self.ids) or word.lower() not in _ORIGINS]
        unsure = any(word.lower() in _ORIGINS for word in words)
        if roles.id is not None:
            survey = any(lists_contacts(table, column) for column in roles.having("to"))
            words = [word for word in words if word != "." or coded or survey or infections]  # else it may be a folder
            pattern = _NO_ANSWER if survey else _PLACE if infections and coded else None
            odd = [name for name in self.names if pattern and pattern.fullmatch(integer_id(name)) and name not in words]
            uses = Counter(self.columns[roles.id] if infections else ())  # NA beside an infector who infected no one
            words += [name for name in uses if name and name.lower() in NO_PARENT and (coded or uses[name] > 1)]
            return words + odd, unsure or bool(odd)
        found = []
        for word in words if coded or table.grid.is_table else ():
            counts = [cells.count(word) for cells in self.columns.values()]
            is_word = (word == "None" or word.lower() in NO_SOURCE - {"unknown"}) and not coded and not infections
            is_code = word == "NA" and (table.grid.na_is_name or all(re.fullmatch("[A-Z]{2}", n) for n in others))
            if not is_code and not (all(counts) and (is_word or sum(counts) == 2)):  # twice is a link in a chain
                found.append(word)
                unsure |= all(counts) or not (coded or infections or word.isupper())
        return found, unsure

    def _root_markers(self, names: set[str]) -> list[str]:
        """The parents 0 and -1 that mean "none". By default, 0 is a vertex where it would continue the numbering."""
        unlisted = set(map(integer_id, names)).difference(map(integer_id, self.ids) if names else ())
        if not (found := [marker for marker in ROOT_MARKERS if marker in unlisted]):
            return []
        has_root = any(None in cells for cells in self.columns.values())
        continues = any(str(number) in self.ids for number in range(1, 10))
        guess = found[-1:] if "-1" in found or not (continues or has_root or unlisted - {"0"}) else []
        chosen = self.file.root_marker if self.file.missing is None else bool(self.file.root_marker)
        markers = guess if chosen is None else found if chosen else []
        self.draft.choices = replace(self.draft.choices, root_marker=bool(markers))
        meaning = "no parent; it may also be a vertex" if markers else "a vertex; it may also mean no parent"
        note = f"The parent {examples(markers or found)} names no row, and was taken to mean {meaning}."
        self.draft.note(note, doubt=chosen is None and markers != ["-1"])
        return sorted(name for name in names if integer_id(name) in markers)

    def _respellings(self) -> Meanings:
        """The integer ids that one column spells differently from another, such as 4.0 or "Case 4" for 4."""
        names, ids = self.names, self.ids
        if ids:
            spelled = {integer_id(name): name for name in (ids if names else ())}
            plain = {name: integer_id(name) for name in names}
            plain |= {n: case[1] for n in names if (case := _CASE_NUMBER.fullmatch(n)) and case[1] in spelled}
            meant = {name: new if new in ids else spelled.get(new, new) for name, new in plain.items()}
            return {name: [new] for name, new in meant.items() if new != name}
        if not re.search("[.,+]", "".join(names)) or not all(map(is_number, names)):
            return {}
        groups = [set(names).intersection(cells) for cells in self.columns.values()]
        floats = [group for group in groups if all(integer_id(name) != name for name in group)]
        has_integers = any(all(integer_id(name) == name for name in group) for group in groups)
        from_numpy = all("e+" in name for name in names)
        return {name: [integer_id(name)] for name in chain(*floats) if has_integers or from_numpy}
