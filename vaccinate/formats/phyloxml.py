"""phyloXML, which holds a tree as nested <clade> elements."""

from xml.etree.ElementTree import Element

from vaccinate.formats.draft import Draft
from vaccinate.formats.markup import parse_xml
from vaccinate.formats.reading import File, pick_graph

_NAMES = (
    *("name", "taxonomy/scientific_name", "taxonomy/common_name", "taxonomy/code"),
    *("sequence/name", "sequence/symbol", "sequence/accession", "taxonomy/id"),
)


def read_phyloxml(file: File) -> Draft:
    tree, choices = pick_graph(parse_xml(file.text).findall("phylogeny"), file.index)
    clades = list(tree.iter("clade"))
    parents = {child: number for number, clade in enumerate(clades) for child in clade.findall("clade")}
    draft = Draft("phyloXML")
    draft.hierarchy(list(map(_name, clades)), list(map(parents.get, clades)))
    return draft.with_choices(choices)


def _name(clade: Element) -> str:
    return next((name for path in _NAMES if (name := " ".join(clade.findtext(path, "").split()))), "")
