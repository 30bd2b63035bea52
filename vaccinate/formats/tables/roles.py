"""The roles of a table's columns, and those that the user gave.

Edges run from the columns "from" to the columns "to". If a column is the "id", each row describes that vertex, and
edges run from "from" to it and from it to "to".
"""

from collections.abc import Mapping, Sequence
from itertools import product
from typing import Any

from vaccinate.core.errors import listed
from vaccinate.formats.messages import shown
from vaccinate.formats.reading import ROLES, Unclear, position_of
from vaccinate.formats.tables.table import Table


class Roles(dict[int, str]):
    """The role of each column, by its position."""

    def having(self, *roles: str) -> list[int]:
        return [column for role in roles for column in self if self[column] == role]

    @property
    def id(self) -> int | None:
        return next(iter(self.having("id")), None)

    @property
    def ends(self) -> list[int]:
        """The columns that name vertices, the id first."""
        return self.having("id", "from", "to")

    @property
    def links(self) -> list[tuple[int, int]]:
        """The pairs of columns between which edges run."""
        tails, ids, heads = map(self.having, ("from", "id", "to"))
        return [*product(tails, ids), *product(ids, heads)] if ids else list(product(tails, heads))

    def describe(self, table: Table) -> str:
        tails, ids, heads = (table.quoted(*self.having(role)) for role in ("from", "id", "to"))
        if not ids:
            return f"edges from {tails} to {heads}"
        parents, contacts = tails and f" and {tails} as its parent", heads and f" and edges to {heads}"
        return f"{ids} as the vertex{parents}{contacts}"


def column_of(table: Table, pick: str | int) -> int:
    if (position := position_of(pick, table.names)) is None:
        raise Unclear(f"There is no column {shown(pick)}: the table has {listed(map(shown, table.names))}.")
    return position


def given_roles(table: Table, given: Mapping[Any, str] | None) -> Roles:
    """Check the roles that the user gave by the names or positions of columns."""
    roles = Roles({column_of(table, pick): role for pick, role in (given or {}).items()})
    if unknown := [role for role in roles.values() if role not in ROLES]:
        raise Unclear(f"There is no role {shown(unknown[0])}: use {', '.join(ROLES)}.")
    for role in ("id", "weight", "label", "seed"):
        if len(columns := roles.having(role)) > 1:
            raise Unclear(f"Only one column can be the {role}, not {table.quoted(*columns)}.")
    return roles


def as_list(picks: str | int | Sequence[str | int] | None) -> list[str | int]:
    return [] if picks is None else [picks] if isinstance(picks, str | int) else list(picks)
