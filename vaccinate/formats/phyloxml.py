"""phyloXML: clades within clades."""

from xml.etree.ElementTree import Element

from vaccinate.formats.draft import Draft
from vaccinate.formats.file import File
from vaccinate.formats.markup import parse_xml
from vaccinate.formats.reading import Reading, pick_tree

_NAMES = (
    *("name", "taxonomy/scientific_name", "taxonomy/common_name", "taxonomy/code"),
    *("sequence/name", "sequence/symbol", "sequence/accession", "taxonomy/id"),
)


def read_phyloxml(file: File) -> Reading:
    trees = parse_xml(file.text).findall("phylogeny")
    choices = pick_tree(len(trees), file.index)
    clades = list(trees[choices.index].iter("clade"))
    parents = {child: number for number, clade in enumerate(clades) for child in clade.findall("clade")}
    draft = Draft("phyloXML")
    draft.hierarchy(list(map(_name, clades)), list(map(parents.get, clades)))
    return draft.finish(choices)


def _name(clade: Element) -> str:
    return next((name for path in _NAMES if (name := " ".join(clade.findtext(path, "").split()))), "")
