"""What every reader is given."""

from dataclasses import dataclass
from functools import cached_property

from vaccinate.formats.reading import Pick
from vaccinate.formats.text import code_page, decode


@dataclass(frozen=True)
class File:
    """An unpacked file, with what the user chose. Only a reader that asks for its text has it decoded."""

    data: bytes
    suffix: str = ""
    source: Pick = None
    target: Pick = None
    sheet: Pick = None
    index: int | None = None
    encoding: str | None = None
    root_marker: bool | None = None

    @cached_property
    def code_page(self) -> str | None:
        return code_page(self.data, self.encoding)

    @cached_property
    def text(self) -> str:
        return decode(self.data, self.code_page)

    @property
    def picks_columns(self) -> bool:
        return self.source is not None or self.target is not None

    @property
    def notes(self) -> tuple[str, ...]:
        if self.code_page is None:
            return ()
        if self.encoding:
            return (f"Read the text as {self.code_page}.",)
        return (
            f"The file is not UTF-8, so it was read as {self.code_page}; if names look wrong, choose another encoding.",
        )
