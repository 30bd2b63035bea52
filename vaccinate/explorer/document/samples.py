"""The sample trees, as listed in sample_trees/samples.toml."""

import tomllib
from dataclasses import replace
from functools import cache
from secrets import token_hex

from vaccinate.explorer.document.model import Document
from vaccinate.formats import read
from vaccinate.home import HOME

FOLDER = HOME / "sample_trees"
SAMPLES = {entry["title"]: entry for entry in tomllib.loads((FOLDER / "samples.toml").read_text("utf-8"))["sample"]}


def sample(title: str) -> Document:
    """A sample as a new document, which shares no lineage with an edited copy of it."""
    return replace(_read(title), lineage=token_hex())


@cache
def _read(title: str) -> Document:
    entry = SAMPLES[title]
    settings = {name: entry[name] for name in ("caption", "rule", "mode", "budget", "follow_arrows") if name in entry}
    document = replace(
        Document.from_graph(read(FOLDER / entry["file"], directed="follow_arrows" in entry), title), **settings
    )
    return document.arranged(entry["layout"]) if "layout" in entry else document


def first_sample() -> Document:
    return sample(next(iter(SAMPLES)))
