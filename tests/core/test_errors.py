"""The wording that messages share."""

import pytest

from vaccinate.core.errors import readable, share_text


def test_counts_of_any_size_are_readable():
    texts = {
        0: "0",
        999_999_999: "999,999,999",
        10**9 + 1: "about 1 billion",
        120_400_000_000: "about 120 billion",
        10**12 - 1: "about 1 trillion",
        10**15 - 1: "about 1.0 × 10¹⁵",
        996 * 10**138: "about 1.0 × 10¹⁴¹",
        37 * 10**9000: "about 3.7 × 10⁹⁰⁰¹",
    }
    assert list(map(readable, texts)) == list(texts.values())


@pytest.mark.parametrize("scale", [1, 10**5000], ids=["small", "huge"])
def test_a_share_is_all_or_nothing_only_if_it_is_exactly_so(scale):
    texts = {
        0: "0%",
        99: "less than 0.01%",
        100: "0.01%",
        999: "0.1%",
        9_999: "1%",
        540_000: "54%",
        990_000: "99%",
        995_100: "99.5%",
        999_600: "99.96%",
        999_901: "more than 99.99%",
        1_000_000: "100%",
    }
    assert [share_text(part * scale, 10**6 * scale) for part in texts] == list(texts.values())
