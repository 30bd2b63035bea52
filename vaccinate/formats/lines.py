"""Splitting text into lines and words, and skipping comments, for tables and the line-based formats."""

import re
from collections.abc import Iterator
from operator import itemgetter

_COMMENT = re.compile(r"[ \t]*+(?:#(?!\d++[,;|\s]|N/A|[A-Z/0]++[!?])|%|//)")  # not a number, nor an error like #REF!
_COMMENT_AMONG_TAGS = re.compile(r"[ \t]*+(?:#(?!\w)|%|//)")
_TAG = r"(#[^\W\d]\w*+)(?=[,;|\t\r\n])"
_REMARK_AFTER = re.compile(r"[ \t]#[ \t]+[^\d\s][^,;|\t\r\n]*+(?=[\r\n]|\Z)")
# What may stand under a header: a line, or the types of a tibble's columns.
_RULE = re.compile(r"(?=.*(?:---|===))[-=+|:\s]++|(?:\s++<(?:chr|dbl|int|fct|lgl|date|dttm)>)++\s*+")
LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]++")
_WORD = re.compile(r'"([^"]*+)"(?!\S)|(\S++)')


def lines_of(text: str, comments: tuple[str, ...] = (), *, blank: bool = False) -> Iterator[tuple[int, str]]:
    """Yield each trimmed line with its number from 1, skipping those that start with one of `comments`."""
    for number, line in enumerate(LINE.finditer(text), 1):
        content = line[0].strip()
        if (content or blank) and not content.startswith(comments):
            yield number, content


def words_of(line: str) -> list[str]:
    """A line split at spaces, but not within double quotes."""
    return [quoted or bare for quoted, bare in _WORD.findall(line)] if '"' in line else line.split()


def data_lines(text: str) -> list[str]:
    comment = _comment_pattern(text)
    return [line for line in map(str.strip, LINE.findall(text)) if line and not comment.match(line)]


def _comment_pattern(text: str) -> re.Pattern[str]:
    """A line that starts with `#tag` is data where such names also stand in a later column."""
    if "#" in text and set(re.findall(rf"(?<![^\r\n]){_TAG}", text)) & set(
        re.findall(rf"[,;|\t] ?{_TAG}", text + "\n")
    ):
        return _COMMENT_AMONG_TAGS
    return _COMMENT


class Lines:
    """The lines of a text without its comments. While `in_row` is set, a line continues a quoted cell."""

    def __init__(self, text: str) -> None:
        self.text, self.number, self.row_start, self.comments, self.in_row = text, 0, 0, 0, False
        self.last_heading = (0, "")  # the last comment above the data, which may be the header

    def __iter__(self) -> Iterator[str]:
        started, comment = False, _comment_pattern(self.text)
        for number, line in enumerate(map(itemgetter(0), LINE.finditer(self.text)), 1):
            self.number = number
            if not self.in_row:
                if not line[0].isalnum():
                    if comment.match(line):
                        self.comments += 1
                        if not started:
                            self.last_heading = self.number, line
                        continue
                    if _RULE.fullmatch(line):
                        continue
                if "#" in line and '"' not in line:
                    line, found = _REMARK_AFTER.subn("", line)
                    self.comments += found
                started = started or not line.isspace()
                self.in_row, self.row_start = True, self.number
            yield line
