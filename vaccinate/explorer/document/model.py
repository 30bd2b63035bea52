"""The document: everything that the user made, as one immutable value. It is what is saved."""

from dataclasses import dataclass, field, replace
from secrets import token_hex
from typing import Self

from vaccinate.answers.instance import Instance


@dataclass(frozen=True)
class Document(Instance):
    caption: str = ""  # a claim about the network as it came, which any change to it withdraws
    budget: int = 0
    hidden: bool = False  # whether the answer is hidden, as for an exercise
    # An id that all edits of one document share.
    lineage: str = field(default_factory=token_hex, compare=False)
    # An id that changes when all positions are new, which tells the viewer to fit the picture again.
    arrangement: str = field(default_factory=token_hex, compare=False)

    def arranged(self, style: str | None = None, root: str | None = None) -> Self:
        return self if self.is_folded else replace(super().arranged(style, root), arrangement=token_hex())
