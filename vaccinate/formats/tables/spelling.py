"""The ways in which programs and people spell one name."""

import re
import unicodedata
from collections.abc import Iterable

from vaccinate.formats.numerals import whole


def folded(name: str) -> str:
    """What stays of a name, whatever its letter case, spacing and Unicode form."""
    return " ".join(unicodedata.normalize("NFKC", whole(name)).casefold().split())


def near_twins(names: Iterable[str]) -> list[str]:
    """Two names that may be meant as one, if there are any. Single letters, such as a and A, are meant as two."""
    distinct = list(names)
    together = "".join(distinct)
    is_plain = together.isascii() and not re.search(r"[^ -~]|  |[.,]0|e\+", together)  # so only the case can differ
    keys = list(map(str.lower if is_plain else folded, distinct))
    first: dict[str, str] = {}
    for key, name in zip(keys, distinct, strict=True) if len(set(keys)) < len(keys) else ():
        if first.setdefault(key, name) != name and not (len(key) == 1 and key.isalpha()):
            return [first[key], name]
    return []
