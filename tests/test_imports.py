"""Imports point one way."""

import re
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parent.parent / "vaccinate"
BARRED = {
    "core": r"vaccinate\.(?!core)|vaccinate import|pandas|pyvis|streamlit",
    "formats": r"vaccinate\.(?!core|formats)|vaccinate import|pyvis|streamlit",
    "drawing": r"vaccinate\.(?!core|drawing)|vaccinate import|streamlit",
    "explorer": r"vaccinate\.(?:cli|explorer\.ui)|streamlit",
}


@pytest.mark.parametrize("part", BARRED)
def test_no_part_imports_from_above(part):
    modules = [path for path in (PACKAGE / part).rglob("*.py") if "ui" not in path.relative_to(PACKAGE).parts]
    barred = re.compile(rf"^ *(?:from|import) (?:{BARRED[part]})", re.MULTILINE)
    assert modules
    assert [path.name for path in modules if barred.search(path.read_text(encoding="utf-8"))] == []
