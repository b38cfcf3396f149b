"""Logins and search keys are stored, and ``tabular.fold`` is public: none of these may change."""

import pytest

from thermoweb.folding import as_login, for_search
from thermoweb.tabular import fold


@pytest.mark.parametrize(
    ("text", "login", "searched", "folded"),
    [
        (" Мар’яна  Ё-1 ", "мар’яна  ё-1", "маряна ё-1", "mapяhae1"),
        ("A.B@Example.com", "a.b@example.com", "a.b@example.com", "abexamplecom"),
        ("№ 21-ТЕ", "no 21-те", "№ 21-те", "#21te"),
        ("Straße", "straße", "strasse", "strasse"),
        ("Ｑ²", "q2", "ｑ²", "q2"),
        ("И\N{COMBINING BREVE}", "й", "й", "й"),
    ],
)
def test_each_form_ignores_only_what_its_job_allows(text, login, searched, folded):
    assert (as_login(text), for_search(text), fold(text)) == (login, searched, folded)
