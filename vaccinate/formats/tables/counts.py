"""A first line that counts the vertices and edges, as programming contests and some collections have it."""

from vaccinate.formats.limits import check_counts
from vaccinate.formats.messages import shown
from vaccinate.formats.numerals import integer_id
from vaccinate.formats.tables.table import Grid, title_length


def take_counts(grid: Grid, *, chosen: bool) -> None:
    """Take `n`, `n m` or `n n m` off the rows that it fits. If it could be an edge, choosing columns makes it one."""
    if grid.header is not None or not grid.rows:
        return
    top = title_length(grid)
    rows = grid.rows[top:]
    length = 2 if len(rows) > 2 and len(rows[0]) == len(rows[1]) == 1 else 1
    counts, rest = [integer_id(cell) for row in rows[:length] for cell in row[:4] if cell], rows[length:]
    if not rest or len(counts) > 3 or not all(cell.isdecimal() and len(cell) < 10 for cell in counts):
        return
    order, size = int(counts[0]), int(counts[-1])
    if (len(counts) == 3 and counts[1] != counts[0]) or order < 2 or any(len(row) < 2 for row in rest):
        return
    may_be_edge = len(rows[0]) == len(rest[0])
    from_both_ends = size == 2 * len(rest) and (size > 20 or not may_be_edge)
    each_twice = len(rest) == 2 * size and len({frozenset(row[:2]) for row in rest}) == size
    if len(counts) > 1 and size != len(rest) and not from_both_ends and not each_twice:
        return
    names = {integer_id(name) for row in rest for name in row[:2]}
    first = 0 if "0" in names else 1
    numbered = all(name.isdecimal() and len(name) < 10 and int(name) < order + first for name in names)
    exact = len(names) == order and (numbered or not any(map(str.isdecimal, names)))
    if len(counts) == 1:
        fits = exact or len(rest) in (order, order - 1)
    elif may_be_edge:
        falling = all(row[0] == str(order - step) for step, row in enumerate(rest, 1))  # a path from its far end
        fits = grid.is_table and not chosen and not falling and (exact or (numbered and size > 20))
    else:
        fits = exact or numbered
    if fits:
        del grid.rows[top : top + length], grid.lines[top : top + length]
        note = f"Took {shown(' '.join(counts))} for the counts of vertices and edges"
        grid.notes.append(f"{note}; if it is an edge, choose the columns." if may_be_edge else f"{note}.")
        grid.doubtful = may_be_edge
        if numbered and (len(counts) > 1 or len(rest) < order):
            check_counts(order)
            grid.lone = [str(vertex) for vertex in range(first, first + order) if str(vertex) not in names]
