"""The file given on the command line. It opens once in each browser; after that, the user's work wins."""

import hashlib
import os
from pathlib import Path

from vaccinate.explorer.memo import Memo


def _digest(data: bytes) -> str:
    return hashlib.blake2b(data, digest_size=8).hexdigest()


class GivenFile:
    """A mark is two digests: of the path, and of the content. The browser's copy holds the mark that it has seen."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._mark: Memo[str] = Memo()

    def mark(self) -> str:
        """Empty if the file cannot be read now."""
        try:
            status = self.path.stat()
            return self._mark.get(
                (status.st_mtime_ns, status.st_size),
                lambda: f"{_digest(os.fsencode(self.path))} {_digest(self.path.read_bytes())}",
            )
        except OSError:
            return ""

    def is_new(self, seen: str) -> bool:
        return not seen.startswith(_digest(os.fsencode(self.path)))

    def has_changed(self, seen: str) -> bool:
        return not self.is_new(seen) and self.mark() not in (seen, "")
