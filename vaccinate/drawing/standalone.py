"""One HTML file that holds the viewer and all its answers. pyvis's own template would load remote files."""

import html
import json
from string import Template

from vaccinate.drawing.assets import VIEWER, script, text
from vaccinate.drawing.scene import Json


def standalone_page(title: str, view: Json) -> bytes:
    page = Template(text(VIEWER / "standalone.html")).substitute(
        title=html.escape(title),
        styles=text(VIEWER / "viewer.css"),
        view=json.dumps(view, separators=(",", ":")).replace("<", "\\u003c"),  # so that no name can end the script
        script=script(VIEWER / "standalone.js"),
    )
    return page.encode(errors="replace")
