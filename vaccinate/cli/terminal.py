"""Printing for the command, with control characters escaped so that a vertex's name cannot alter the output."""

import argparse
import os
import re
import sys
from typing import NoReturn

from vaccinate import VaccinateError

# Control characters, line breaks, and the marks that reverse the text after them.
_UNSAFE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


class Parser(argparse.ArgumentParser):
    def __init__(self, prog: str, description: str, epilog: str | None = None) -> None:
        formatter = argparse.RawDescriptionHelpFormatter
        # No abbreviations: a later flag could make a working one ambiguous.
        super().__init__(prog, None, description, epilog, formatter_class=formatter, allow_abbrev=False)

    def error(self, message: str) -> NoReturn:
        raise VaccinateError(f"{message} (see {self.prog} --help)")

    def exit(self, status: int = 0, message: str | None = None) -> NoReturn:
        say()  # the help is still in the buffer
        super().exit(status, message)


def say(*lines: str) -> None:
    try:
        for line in lines:
            print(_escaped(line))
        sys.stdout.flush()
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # or Python tries again as it exits
        if not isinstance(error, BrokenPipeError):  # as in `vaccinate curve FILE | head`
            raise VaccinateError(f"Cannot write the output: {error.strerror}.") from None


def note(*sentences: str) -> None:
    print(_escaped(" ".join(sentences)), file=sys.stderr)


def _escaped(text: str) -> str:
    return _UNSAFE.sub(lambda found: ascii(found[0])[1:-1], text)
