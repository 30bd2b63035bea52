"""One HTML file that holds the viewer and all its answers. pyvis's own template would load remote files."""

import html
import json
from string import Template

from vaccinate.drawing.assets import VIEWER, script, text
from vaccinate.drawing.messages import Page


def standalone_page(page: Page) -> bytes:
    filled = Template(text(VIEWER / "standalone.html")).substitute(
        title=html.escape(page["drawing"]["title"]),
        styles=text(VIEWER / "viewer.css"),
        view=json.dumps(page, separators=(",", ":")).replace("<", "\\u003c"),  # so that no name can end the script
        script=script(VIEWER / "standalone.js"),
    )
    return filled.encode(errors="replace")
