"""The spread for slides: the browser draws the rounds, and Python packs them."""

import zipfile

from PIL import Image, ImageSequence
from playwright.sync_api import expect

from scripts.browser import VIEWER

REACHED = (0xFB, 0xDC, 0xAE)


def area_of(image, colour):
    """The pixels of about this colour, as a GIF's palette may shift it a little."""
    counts = image.convert("RGB").getcolors(256)
    return sum(count for count, each in counts if all(abs(a - b) < 10 for a, b in zip(each, colour, strict=True)))


def test_the_spread_is_saved_as_a_gif_and_as_a_picture_for_each_round(bare, tmp_path):
    rounds = range(bare.page.evaluate(f"{VIEWER}.player.lastRound") + 1)
    bare.button("Picture").click()
    with Image.open(bare.download("Save as GIF", tmp_path)) as gif:
        assert (gif.format, gif.size, gif.n_frames) == ("GIF", (1280, 720), len(rounds))
        areas = [area_of(frame, REACHED) for frame in ImageSequence.Iterator(gif)]
    assert areas[1:] == sorted(set(areas[1:]))  # a vertex takes this colour in the round after it is reached

    bare.button("Picture").click()
    with zipfile.ZipFile(bare.download("Save every round (zip)", tmp_path)) as archive:
        assert archive.namelist() == [f"round-{number}.png" for number in rounds]
        assert {Image.open(archive.open(name)).size for name in archive.namelist()} == {(1920, 1080)}
    expect(bare.notice).to_be_empty()

    bare.widgets.set("Hide the answer", True)
    bare.button("Picture").click()
    bare.button("Save as GIF").click()
    expect(bare.notice).to_contain_text("no rounds to save")
