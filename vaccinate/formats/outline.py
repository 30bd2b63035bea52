"""An outline: one name a line, under the last line that is indented less. It may have bullets, or `tree`'s lines."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise
from operator import itemgetter

from vaccinate.formats.draft import Draft
from vaccinate.formats.limits import check_counts
from vaccinate.formats.lines import LINE
from vaccinate.formats.reading import File
from vaccinate.formats.tables.headings import is_header
from vaccinate.formats.tables.table import SAMPLE

_BRANCH = r"[├└╰┣┗╠╚╟╙][─━═]*+[╼┬►]? ?|[|`'+\\](?:-{2,}+(?!>)|_{2,}+) ?|[|+\\`][-_] |L-- "
_LEAD = re.compile(rf"(?:[\s│┃║╎]|\|(?!\S))*+(?P<mark>[-*+•] |(?P<branch>{_BRANCH}))?")
_TREE_REMARK = re.compile(r"\d+ director(?:y|ies)(?:, \d+ files?)?|Folder PATH listing.*|Volume serial number is .*")


def _items(text: str) -> Iterator[tuple[int, bool, str]]:
    """Yield for each line its indentation, whether it has a bullet or a drawn branch, and its name."""
    for line in map(itemgetter(0), LINE.finditer(text)):
        lead = _LEAD.match(line)
        if lead and (name := line[lead.end() :].strip()) and not _TREE_REMARK.fullmatch(name):
            start = lead.start("branch") + 2 if lead["branch"] else lead.end()  # branches are drawn to any length
            yield len(line[:start].expandtabs(4)), bool(lead["mark"]), name


def is_outline(file: File) -> bool:
    """Whether a text is an outline. Without bullets the test is strict, as a table may be indented by chance."""
    items = list(islice(_items(file.text), SAMPLE))
    indents, names = [indent for indent, _, _ in items], [name for _, _, name in items]
    if len(set(indents)) < 2 or indents[0] > min(indents) or names[0].endswith("|"):
        return False
    if 2 * sum(bool(re.search(r"->|--", name)) for name in names) >= len(names) - 1:
        return False
    marks = [marked for indent, marked, _ in items if marked or indent > indents[0]]  # a root needs none
    if all(marks) and 2 * len(marks) >= len(items) and not is_header(names[0].split(",")):
        return True
    if any(re.search(r"[,;|\t#%]|->|--", name) for name in names) or is_header(names[0].split()):
        return False
    words = [name.split() for name in names]
    if all(len(each) == 1 for each in words):
        return not all(re.search(r"\w[-–→>:]\w", name) for name in names)  # edges such as a-b
    steps = {below - above for above, below in pairwise(indents) if below > above}
    numbered = all(word.isdecimal() for each in words[1:] for word in each[:2])
    return len(set(indents)) > 2 and len(steps) == 1 and min(steps) > 1 and not numbered


def read_outline(file: File) -> Draft:
    names: list[str] = []
    parents: list[int | None] = []
    above: list[tuple[int, int]] = []  # the indent and number of each ancestor
    for number, (indent, _, name) in enumerate(_items(file.text)):
        check_counts(number + 1)
        while above and above[-1][0] >= indent:
            above.pop()
        parents.append(above[-1][1] if above else None)
        above.append((indent, number))
        names.append(name)
    draft = Draft("an outline, with each line under the last one that is indented less")
    draft.hierarchy(names, parents)
    return draft
