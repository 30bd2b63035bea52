"""`make animation`: record the README's animation from the real explorer."""

import io

import numpy as np
from PIL import Image
from playwright.sync_api import sync_playwright

from scripts.browser import ROOT, SCREEN, VIEWER, Explorer, Server, launch_chromium

TARGET = ROOT / "docs/explorer.gif"
HEIGHT = SCREEN["height"]


def scenes(app: Explorer):
    """Drives the page, and yields how many milliseconds each picture stays."""

    def spread():
        for _ in range(app.page.evaluate(f"{VIEWER}.player.lastRound")):
            app.press("Next round")
            app.page.wait_for_timeout(700)  # the arrows take a moment to arrive
            yield 650

    for budget in (3, 0, 1, 2, 3):
        app.drag_budget(budget).rest()
        yield 1000
    yield from spread()
    app.press("Another")
    yield 1500
    app.choose("Sample", "A school trip").page.get_by_role("slider", name="Round").fill("0")
    yield 1500
    yield from spread()
    yield 2200


def main() -> None:
    with Server() as server, sync_playwright() as playwright:
        app = Explorer(launch_chromium(playwright).new_page(viewport=SCREEN), server.url)
        shots = [(Image.open(io.BytesIO(app.page.screenshot())).convert("RGB"), stay) for stay in scenes(app)]
    # Quantized as one strip, the frames share a palette, and each stores only what changed.
    strip = Image.fromarray(np.vstack([image for image, _ in shots])).quantize(255)
    first, *rest = (strip.crop((0, top, strip.width, top + HEIGHT)) for top in range(0, strip.height, HEIGHT))
    first.save(TARGET, save_all=True, append_images=rest, duration=[stay for _, stay in shots], loop=0)


if __name__ == "__main__":
    main()
