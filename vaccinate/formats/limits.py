"""The size limits of a file that is read."""

from vaccinate.core.errors import LimitExceeded

MAX_BYTES = 50 * 10**6
MAX_VERTICES = 500_000
MAX_EDGES = 1_000_000  # DOT and graph6 can state far more edges than they have bytes
MAX_DEPTH = 100  # of GML's blocks and DOT's subgraphs
MAX_COLUMNS = 16_384  # as in Excel
MAX_CELLS = 20_000_000  # counting the empty ones, which cost a workbook or JSON records nothing


def check_limit(count: int, limit: int, things: str) -> None:
    if count > limit:
        raise LimitExceeded(f"The file has more than the limit of {limit:,} {things}.")


def check_bytes(size: int, subject: str = "The file") -> None:
    if size > MAX_BYTES:
        raise LimitExceeded(f"{subject} is larger than the limit of {MAX_BYTES // 10**6} MB.")


def check_counts(order: int, size: int = 0) -> None:
    check_limit(order, MAX_VERTICES, "vertices")
    check_limit(size, MAX_EDGES, "edges")
