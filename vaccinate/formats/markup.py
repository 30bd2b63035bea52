"""XML as GraphML and GEXF need it: without namespaces, and without expanding entities."""

import re
from xml.etree.ElementTree import Element, ParseError
from xml.parsers.expat import ErrorString

from defusedxml import DefusedXmlException, ElementTree

from vaccinate.core.errors import VaccinateError
from vaccinate.formats.text import broken, lines_of


def is_xml(text: str) -> bool:
    return bool(re.match(r"(?i)\s*+<(?:\?xml|!--|!doctype|(?:\w+:)?(?:graphml|gexf|html|svg|phyloxml)\b)", text))


def parse_xml(text: str) -> Element:
    """The root element, with every tag in lower case."""
    body = text.lstrip()
    try:
        root: Element = ElementTree.fromstring(body)
    except ParseError as error:
        line = error.position[0] + len(lines_of(text[: len(text) - len(body)])) - 1
        raise broken("XML", line, str(ErrorString(error.code))) from None
    except DefusedXmlException:
        raise VaccinateError("The XML declares entities, which are not read: save it without its DOCTYPE.") from None
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2].lower()
    return root


def required(element: Element, attribute: str, number: int) -> str:
    if (value := element.get(attribute)) is None:
        raise VaccinateError(f"The file's <{element.tag}> number {number:,} has no {attribute}.")
    return value
