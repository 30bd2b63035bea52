"""Packing the browser's pictures as a GIF or a zip."""

import base64
import io
import zipfile

import pytest
from PIL import Image, ImageSequence

from vaccinate import VaccinateError
from vaccinate.explorer import slides

COLOURS = [(0, 114, 178), (201, 79, 0), (0, 135, 95)]


def encoded(colour=COLOURS[0], size=(64, 36), kind="PNG"):
    """A square of one colour on white, beside more shades than a GIF can hold."""
    image, file = Image.new("RGB", size, "white"), io.BytesIO()
    image.paste(colour, (0, 0, 20, 20))
    for x in range(44, 64):
        for y in range(20):
            image.putpixel((x, y), (4 * x, 13 * y, 250))
    image.save(file, kind)
    return base64.b64encode(file.getvalue()).decode()


def received(colours):
    return slides.received_pictures([(f"round-{at}", encoded(colour)) for at, colour in enumerate(colours)])


def test_a_gif_loops_through_the_pictures_and_keeps_their_main_colours():
    gif = Image.open(io.BytesIO(slides.gif_file(received(COLOURS))))
    assert (gif.format, gif.size, gif.info["loop"]) == ("GIF", (64, 36), 0)
    frames = [(frame.info["duration"], frame.convert("RGB")) for frame in ImageSequence.Iterator(gif)]
    assert [duration for duration, _ in frames] == [2500, 1100, 2500]
    assert [frame.getpixel((5, 5)) for _, frame in frames] == COLOURS
    assert {frame.getpixel((30, 30)) for _, frame in frames} == {(255, 255, 255)}


def test_a_long_gif_runs_faster():
    gif = Image.open(io.BytesIO(slides.gif_file(received(COLOURS * 33))))
    durations = [frame.info["duration"] for frame in ImageSequence.Iterator(gif)]
    assert len(durations) == 99
    assert 20_000 <= sum(durations) <= 25_000


def test_a_zip_holds_the_pictures_unchanged_and_in_order():
    pictures = received(COLOURS)
    with zipfile.ZipFile(io.BytesIO(slides.zip_file(pictures))) as archive:
        assert archive.namelist() == ["round-0.png", "round-1.png", "round-2.png"]
        assert list(map(archive.read, archive.namelist())) == [png for _, png in pictures]


@pytest.mark.parametrize(
    ("sent", "message"),
    [
        ([], "from 1 to 100"),
        ([("a", encoded())] * 101, "not 101"),
        ([("a", "")], "could not draw"),
        ([("a", "not base64")], "could not draw"),
        ([("a", encoded(kind="BMP"))], "could not draw"),
        ([("a", encoded(size=(1921, 36)))], "at most 1920×1080"),
        ([("../a", encoded())], "name"),
    ],
)
def test_anything_but_a_few_pictures_is_refused(sent, message):
    with pytest.raises(VaccinateError, match=message):
        slides.received_pictures(sent)
