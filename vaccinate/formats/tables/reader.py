"""Reading a table as a graph: roles are proposed, checked against the whole table, and used."""

from dataclasses import replace

from vaccinate.core.errors import VaccinateError
from vaccinate.formats.draft import Draft
from vaccinate.formats.messages import TWO_MODE
from vaccinate.formats.reading import File, Unclear, offering, position_of
from vaccinate.formats.tables.build import build, refuse_too_many_vertices
from vaccinate.formats.tables.columns import Columns
from vaccinate.formats.tables.counts import take_counts
from vaccinate.formats.tables.delimited import read_grid
from vaccinate.formats.tables.frames import frame_grid
from vaccinate.formats.tables.objections import objections
from vaccinate.formats.tables.other_shapes import is_other_matrix, read_matrix, read_paths
from vaccinate.formats.tables.roles import Roles, as_list, column_of, given_roles
from vaccinate.formats.tables.rules import CHOOSE, Proposal, add_other_roles, end_roles, propose_ends
from vaccinate.formats.tables.sections import split_sections
from vaccinate.formats.tables.table import Grid, Table, find_table


def read_delimited(file: File) -> Draft:
    return read_grid_as_graph(read_grid(file.text), file)


def read_frame(file: File) -> Draft:
    return read_grid_as_graph(frame_grid(file.frame), file)


def read_grid_as_graph(grid: Grid, file: File) -> Draft:
    grid, *vertex_tables = split_sections(grid)
    take_counts(grid, chosen=file.source is not None or file.target is not None)
    if not file.picks_columns and (matrix := read_matrix(grid, file.missing)):
        draft = matrix
    else:
        table = find_table(grid)
        picks = [file.source, *as_list(file.target), *(file.roles or ())]
        wanted = [pick for pick in picks if isinstance(pick, str)]
        if any(position_of(name, table.names) is None for name in wanted):
            table = find_table(grid, wanted)
        draft = read_table(table, file)
    draft.vertex_tables = vertex_tables
    return draft


def read_table(table: Table, file: File) -> Draft:
    roles, proposal = Roles(), None
    try:
        roles = given_roles(table, {**(file.roles or {}), **dict.fromkeys(as_list(file.weight), "weight")})
        if not file.picks_columns and (paths := read_paths(table)):
            return paths.with_choices(table.choices({0: "id"}))
        if not file.picks_columns and is_other_matrix(table):
            raise Unclear(f"The table is a matrix, but not of numbers with the same names along both sides. {TWO_MODE}")
        if not roles.links:
            proposal = _add_ends(table, roles, file)
        refuse_too_many_vertices(table, roles, file)
        add_other_roles(table, roles)
        how = f"{table.grid.how}, with {'' if table.header else 'no header and '}{roles.describe(table)}"
        draft = table.grid.draft(how, table.notes)
        draft.choices = replace(table.choices(roles), reason=proposal.reason if proposal else "")
        for objection in objections(table, roles):
            if proposal:
                raise Unclear(f"{objection} To read it as it is, {CHOOSE}.")
            draft.note(objection, doubt=True)
        if proposal and proposal.doubtful:
            draft.note(proposal.reason, doubt=True)
        build(table, roles, file, draft)
    except VaccinateError as error:
        add_other_roles(table, roles)
        raise offering(error, **vars(table.choices(roles))) from None
    return draft


def _add_ends(table: Table, roles: Roles, file: File) -> Proposal | None:
    """Give the columns of vertices their roles. Returns the proposal, unless the user named both ends."""
    starts = [column_of(table, pick) for pick in as_list(file.source)] or roles.having("id", "from")
    targets = [column_of(table, pick) for pick in as_list(file.target)] or roles.having("to")
    ends, proposal = (*starts, *targets), None
    if len(set(ends)) < len(ends):
        raise Unclear(f"The source and the target are both {table.quoted(ends[0])}: choose two columns.")
    if not starts or not targets:
        if len(ends) > 1 or len(roles) == table.width:
            raise Unclear("An edge needs two ends: say which column it comes from and which it goes to.")
        proposal = propose_ends(Columns(table, next(iter(ends), None), roles.keys() - ends))
        flipped = len(proposal.ends) == 2 and (proposal.ends[1] in starts or proposal.ends[0] in targets)
        ends = proposal.ends[::-1] if flipped else proposal.ends
    roles.update(end_roles(table, ends, in_order=not proposal or not table.grid.is_table))
    return proposal
