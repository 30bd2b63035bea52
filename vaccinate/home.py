"""Where app.py, its Streamlit settings and the samples are: inside an installed package, or else beside it."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
HOME = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent
