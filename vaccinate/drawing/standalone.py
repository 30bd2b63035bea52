"""The saved page: one HTML file that holds the viewer and its answers for many budgets."""

import base64
import html
import json
import re
import zlib
from string import Template
from typing import Any

from vaccinate.core.errors import VaccinateError
from vaccinate.drawing.assets import VIEWER, script, text
from vaccinate.drawing.messages import Page

_CONTENT = re.compile(rb'<script type="application/json" id="view">(.*?)</script>', re.DOTALL)
_PACKED = "frames", "chart", "about", "exercise"  # to save space, and so that an exercise's source shows no answer


def standalone_page(page: Page) -> bytes:
    content = {key: _packed(value) if key in _PACKED else value for key, value in page.items()}
    filled = Template(text(VIEWER / "standalone.html")).substitute(
        title=html.escape(page["drawing"]["title"]),
        styles=text(VIEWER / "viewer.css") + text(VIEWER / "exercise.css"),
        view=_json(content).replace("<", "\\u003c"),  # so no name ends the script
        script=script(VIEWER / "standalone.js"),
    )
    return filled.encode(errors="replace")


def page_content(file: bytes) -> Page:
    """Read the content back from a saved page, also from an older one in which nothing is packed."""
    try:
        page = json.loads(_CONTENT.findall(file)[0])
        for key in _PACKED:
            if isinstance(page.get(key), str):
                page[key] = json.loads(zlib.decompress(base64.b64decode(page[key]), wbits=-zlib.MAX_WBITS))
        page["frames"] = _by_number(page["frames"])
        for frame in page["frames"].values():
            frame["chosen"] = _by_number(frame["chosen"])
    except (LookupError, TypeError, ValueError, zlib.error):
        raise VaccinateError("This is not a page that Vaccinate saved, so it holds no network.") from None
    content: Page = page
    return content


def _json(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


def _by_number(values: dict[str, Any]) -> dict[int, Any]:
    """Restore the keys that JSON turned into text."""
    return {int(key): value for key, value in values.items()}


def _packed(value: object) -> str:
    """Compress a value as JSON, in the one form of DEFLATE that inflate.js reads."""
    compressor = zlib.compressobj(wbits=-zlib.MAX_WBITS, strategy=zlib.Z_FIXED)
    return base64.b64encode(compressor.compress(_json(value).encode()) + compressor.flush()).decode()
