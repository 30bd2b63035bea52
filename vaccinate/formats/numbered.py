"""The graph under construction for a format that states how many vertices it has and numbers them."""

from vaccinate.core.errors import VaccinateError
from vaccinate.formats.draft import Direction, Draft
from vaccinate.formats.limits import check_counts
from vaccinate.formats.messages import shown, syntax_error
from vaccinate.formats.numerals import integer, number


class NumberedDraft(Draft):
    def __init__(self, kind: str, order: int, first: int = 1, direction: Direction = Direction.NONE) -> None:
        super().__init__(kind, direction)
        check_counts(order)
        self.kind = kind
        self.vertices = {str(vertex): {} for vertex in range(first, first + order)}

    def named(self, word: str, line: int) -> str:
        if (name := word if word in self.vertices else str(integer(word))) not in self.vertices:
            raise syntax_error(
                self.kind, line, f"{shown(word)} is not one of the {len(self.vertices):,} vertex numbers"
            )
        return name

    def join(self, words: list[str], line: int, *, two_way: bool = False) -> None:
        """Add the edge between the vertices whose numbers are the first two words of a line."""
        if len(words) < 2:
            raise syntax_error(self.kind, line, "an edge needs two vertices")
        self.edge(self.named(words[0], line), self.named(words[1], line), two_way=two_way)

    def is_edge(self, entry: str, line: int) -> bool:
        """Whether an entry of a matrix stands for an edge. SciPy writes -Infinity, and Fortran 1D+01."""
        if (value := number(entry.lower().lstrip("-").removesuffix("inity").replace("d", "e"))) is None:
            raise syntax_error(self.kind, line, f"{shown(entry)} is not a number")
        return value != 0

    def check_complete(self, stated: int, found: int) -> None:
        """Refuse a file with fewer entries than it states, allowing for edges counted from both ends."""
        if found < stated != 2 * found:
            raise VaccinateError(f"The {self.kind} file is cut short: it states {stated:,} entries, but has {found:,}.")
        if found not in (stated, 2 * stated) and stated != 2 * found:
            self.note(f"The file states {stated:,} entries, but has {found:,}.")
