"""Pictures that the browser has drawn, packed for slides: as an animated GIF, or as a zip of PNG files."""

import base64
import io
import re
import zipfile
from collections.abc import Sequence
from typing import TypeAlias

from PIL import Image

from vaccinate.core.errors import VaccinateError

NamedPicture: TypeAlias = tuple[str, bytes]  # a file name without its ending, and a PNG file

MOST_PICTURES = 100  # slides.js stays within these two limits
LARGEST = 1920, 1080  # pixels
FRAME_MS, SHORTEST_FRAME_MS, END_MS = 1100, 200, 2500
LOOP_MS = 20_000  # a longer animation runs faster, so as to last about this long


def received_pictures(sent: Sequence[Sequence[str]]) -> list[NamedPicture]:
    """Decode the browser's pairs of a name and a PNG file in base64. Raises a VaccinateError for anything else."""
    if not 0 < len(sent) <= MOST_PICTURES:
        raise VaccinateError(f"A file holds from 1 to {MOST_PICTURES} pictures, not {len(sent):,}.")
    try:
        pictures = [(name, base64.b64decode(text, validate=True)) for name, text in sent]
        sizes = {_opened(png).size for _, png in pictures}
    except (ValueError, OSError, Image.DecompressionBombError):
        raise VaccinateError("The browser could not draw the pictures.") from None
    if any(width > LARGEST[0] or height > LARGEST[1] for width, height in sizes):
        raise VaccinateError(f"A picture may have at most {LARGEST[0]}×{LARGEST[1]} pixels.")
    if not all(re.fullmatch(r"[a-z0-9-]+", name) for name, _ in pictures):
        raise VaccinateError("A picture's name may hold only small letters, digits and hyphens.")
    return pictures


def zip_file(pictures: Sequence[NamedPicture]) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:  # stored as they are, since PNG is compressed already
        for name, png in pictures:
            archive.writestr(f"{name}.png", png)
    return file.getvalue()


def gif_file(pictures: Sequence[NamedPicture]) -> bytes:
    """An animation that loops, and rests on its first and last picture."""
    palette = _shared_palette([pictures[at] for at in (0, len(pictures) // 2, -1)])
    first, *rest = (
        _opened(png).convert("RGB").quantize(palette=palette, dither=Image.Dither.NONE) for _, png in pictures
    )
    durations = [max(SHORTEST_FRAME_MS, min(FRAME_MS, LOOP_MS // len(pictures)))] * len(pictures)
    durations[0] = durations[-1] = END_MS
    file = io.BytesIO()
    first.save(file, "GIF", save_all=True, append_images=rest, duration=durations, loop=0)
    return file.getvalue()


ENCODERS = {"gif": gif_file, "zip": zip_file}  # by the ending of the file's name


def _shared_palette(samples: Sequence[NamedPicture]) -> Image.Image:
    """One palette for all frames, so that nothing flickers. It leaves an index free for the unchanged pixels."""
    images = [_opened(png) for _, png in samples]
    width, height = images[0].size
    sheet = Image.new("RGB", (width, height * len(images)))
    for row, image in enumerate(images):
        sheet.paste(image, (0, row * height))
    return sheet.quantize(255, Image.Quantize.MAXCOVERAGE)


def _opened(png: bytes) -> Image.Image:
    return Image.open(io.BytesIO(png), formats=["PNG"])
