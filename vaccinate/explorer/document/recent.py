"""How a document appears in the browser's list of recent work."""

from vaccinate.explorer.document.model import Document
from vaccinate.explorer.document.samples import SAMPLES, sample
from vaccinate.explorer.messages import Summary

# What takes effort to make. The other fields, such as the mode and the budget, are a click each.
_CONTENT = "names", "edges", "one_way", "positions", "overrides", "conditions", "seeds"


def summary(document: Document) -> Summary:
    return Summary(lineage=document.lineage, title=document.title, size=document.size, isWork=_is_work(document))


def _is_work(document: Document) -> bool:
    """Whether the document is more than an empty canvas or an unchanged sample."""
    if document.title not in SAMPLES:
        return bool(document.names)
    original = sample(document.title)
    return bool(document.names) and any(getattr(document, name) != getattr(original, name) for name in _CONTENT)
