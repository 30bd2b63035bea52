"""Short messages that appear over the picture."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from vaccinate.core.errors import VaccinateError
from vaccinate.explorer.messages import Notice


class Notices:
    def __init__(self) -> None:
        self.recent: list[Notice] = []

    def add(self, text: str, cycle: Sequence[str] = ()) -> None:
        number = self.recent[-1]["number"] + 1 if self.recent else 1
        self.recent = [*self.recent[-2:], Notice(number=number, text=text, cycle=list(cycle))]

    @contextmanager
    def catching(self) -> Iterator[None]:
        """Turn a VaccinateError into a notice."""
        try:
            yield
        except VaccinateError as error:
            self.add(str(error))
