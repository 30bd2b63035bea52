"""The line reader that the line-based formats share."""

import re
from collections.abc import Iterator

LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]++")
_WORD = re.compile(r'"([^"]*+)"(?!\S)|(\S++)')


def lines_of(text: str, comments: tuple[str, ...] = (), *, blank: bool = False) -> Iterator[tuple[int, str]]:
    """The trimmed lines with their numbers as an editor counts them. `comments` are how a line to skip may start."""
    for number, line in enumerate(LINE.finditer(text), 1):
        content = line[0].strip()
        if (content or blank) and not content.startswith(comments):
            yield number, content


def words_of(line: str) -> list[str]:
    """A line split at spaces, but not within double quotes."""
    return [quoted or bare for quoted, bare in _WORD.findall(line)] if '"' in line else line.split()
