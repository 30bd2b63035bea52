"""XML parsing for the graph formats. Expat is used directly, to record line numbers and stop at the limits."""

import re
from collections.abc import Callable
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from vaccinate.core.errors import VaccinateError
from vaccinate.formats.draft import Direction, Draft
from vaccinate.formats.limits import check_counts
from vaccinate.formats.messages import line_at, shown, syntax_error
from vaccinate.formats.reading import File

_LINE = " line"  # no attribute in a file can have this name
_ROOTS = r"(?:\w++:)?(?:graphml|gexf|graph|html|svg|phyloxml)\b|[\w:]++\s++xmlns"


def is_xml(file: File) -> bool:
    return bool(re.match(rf"(?i)\s*+<(?:\?xml|!--|!doctype|{_ROOTS})", file.text))


def has_root(tag: str) -> Callable[[File], bool]:
    return lambda file: _root(file.text) == tag


def _root(text: str) -> str:
    found = re.match(r"(?s)(?>\s|<!--.*?(?:-->|\Z)|<[?!][^<>]*+>?|\]>)*+<(?:[\w.-]++:)?([\w.-]++)", text)
    return found[1].lower() if found else ""


def refuse_xml(file: File) -> Draft:
    kind = shown(_root(file.text) or parse_xml(file.text).tag)
    raise VaccinateError(f"The file is XML of the kind {kind}, but only GraphML, GEXF and phyloXML are read.")


def parse_xml(text: str) -> Element:
    """Parse XML and return its root. Tags are in lower case, and keep their prefix unless it is the root's."""
    body = text.lstrip()
    blank_lines = line_at(text, len(text) - len(body)) - 1
    parser, builder = expat.ParserCreate(), TreeBuilder()
    tags: dict[str, str] = {}
    counts = {"node": 0, "clade": 0, "edge": 0}

    def start(name: str, attributes: dict[str, str]) -> None:
        if name not in tags:
            prefix = next(iter(tags), name).rpartition(":")[0]
            tags[name] = name.removeprefix(f"{prefix}:").lower()
        if (tag := tags[name]) in counts:
            counts[tag] += 1
            check_counts(counts["node"] + counts["clade"], counts["edge"])
            attributes[_LINE] = str(parser.CurrentLineNumber + blank_lines)
        builder.start(tag, attributes)

    def refuse_entity(*_: object) -> None:
        raise VaccinateError("The XML declares entities, which are not read: save it without its DOCTYPE.")

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, lambda name: builder.end(tags[name])
    parser.CharacterDataHandler, parser.EntityDeclHandler = builder.data, refuse_entity
    try:
        parser.Parse(body, True)
    except expat.ExpatError as error:
        raise syntax_error("XML", error.lineno + blank_lines, expat.ErrorString(error.code)) from None
    return builder.close()


def place(element: Element) -> str:
    """The line of a <node> or <edge> element, such as "line 3"."""
    return f"line {element.get(_LINE)}"


def required(element: Element, attribute: str) -> str:
    if (value := element.get(attribute)) is None:
        raise VaccinateError(f"The <{element.tag}> in {place(element)} has no {attribute}.")
    return value


def add_edges(draft: Draft, graph: Element, is_directed: Callable[[Element], bool]) -> None:
    draft.direction = Direction.STATED
    for edge in graph.iter("edge"):
        draft.edge(required(edge, "source"), required(edge, "target"), two_way=not is_directed(edge))
