"""The file named on the command line. It opens once in each browser; after that, the user's work wins."""

import hashlib
import os
from pathlib import Path

from vaccinate.explorer.memo import Memo


def _digest(data: bytes) -> str:
    return hashlib.blake2b(data, digest_size=8).hexdigest()


class CommandLineFile:
    """A path, and the means to tell whether a browser has opened its present content before."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._fingerprint: Memo[str] = Memo()

    def fingerprint(self) -> str:
        """Digests of the path and of the content, or empty text if the file cannot be read now."""
        try:
            status = self.path.stat()
            return self._fingerprint.get(
                (status.st_mtime_ns, status.st_size),
                lambda: f"{_digest(os.fsencode(self.path))} {_digest(self.path.read_bytes())}",
            )
        except OSError:
            return ""

    def is_new(self, seen: str) -> bool:
        """Whether the fingerprint that the browser has `seen` is of another path."""
        return not seen.startswith(_digest(os.fsencode(self.path)))

    def has_changed(self, seen: str) -> bool:
        return not self.is_new(seen) and self.fingerprint() not in (seen, "")
