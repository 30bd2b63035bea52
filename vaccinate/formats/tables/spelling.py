"""The ways in which programs and people spell one name."""

import unicodedata
from collections.abc import Iterable

from vaccinate.formats.numerals import whole


def folded(name: str) -> str:
    """What stays of a name, whatever its letter case, spacing and Unicode form."""
    return " ".join(unicodedata.normalize("NFKC", whole(name)).casefold().split())


def near_twins(names: Iterable[str]) -> list[str]:
    """Two names that may be meant as one, if there are any. Single letters, such as a and A, are meant as two."""
    first: dict[str, str] = {}
    for name in names:
        if first.setdefault(key := folded(name), name) != name and not (len(key) == 1 and key.isalpha()):
            return [first[key], name]
    return []
