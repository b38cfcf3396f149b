"""People's names, as lists write them."""

import re

from thermoweb.tabular import fold

_PATRONYMIC = re.compile(r".{2,}(?:[оеєё]вич|ллі?[иі]ч|льич|[іїое]вна|[иі]чна|vych|vich|vna)", re.I)
_INITIALS_FIRST = re.compile(r"((?:[^\W\d]\.\s*){1,2})([^\W\d]{2}.*)")
_NUMBERED = re.compile(r"([0-9]{1,4})(?:[.)]\s*|\s+)(?=[^\W\d])")
_STATUS = r"(?:(?:заст?|зам)\.? ?)?старост[аиы]|профорг|контракт|бюджет|платн\w*|[кбп]"
_NOTE = re.compile(rf"(?:\s*\((?:{_STATUS})\.?\)|\s*[,–—-]\s*староста|\s*\*+)+$", re.IGNORECASE)
_WORD = re.compile(r"[^\W\d_]+(?:['’ʼ`-][^\W\d_]+)*")


def split_number(text: str) -> tuple[int | None, str]:
    """``3. Бондар Олена`` as its list number and the rest."""
    found = _NUMBERED.match(text)
    return (int(found[1]), text[found.end() :]) if found else (None, text)


def surname_first(text: str, given_first: bool = False) -> str:
    """A whole name without a note such as “(староста)”, turned round if the surname ends it."""
    text = _NOTE.sub("", text).strip(" ,;")
    if "," in text:
        return " ".join(text.replace(",", " ").split())
    if initials := _INITIALS_FIRST.fullmatch(text):
        return f"{initials[2]} {initials[1].strip()}"
    words = text.split()
    if len(words) == 3 and any(map(_PATRONYMIC.fullmatch, words[1:])):
        given_first = not _PATRONYMIC.fullmatch(words[2])
    return " ".join(words[-1:] + words[:-1] if given_first else words)


def looks_like_name(text: str) -> bool:
    """Two to five words, most of them capitalised, with no digits."""
    words = _WORD.findall(text)
    capitals = sum(word[0].isupper() for word in words)
    return 2 <= capitals <= len(words) <= min(5, capitals + 2) and not re.search(r"[\d@:_]", text)


def name_words(name: str) -> tuple[str, ...]:
    """The words of a name as they are compared: no case, apostrophes or look-alike letters."""
    return tuple(word for part in re.split(r"[\s.,]+", name) if (word := fold(part)))


def may_be_same(one: tuple[str, ...], other: tuple[str, ...]) -> bool:
    """Whether two names differ only by a missing patronymic, or by initials for names."""
    if min(len(one), len(other)) < 2 or one[0] != other[0]:
        return one == other
    pairs = zip(one[1:], other[1:], strict=False)
    return all(a == b or a == b[0] or a[0] == b for a, b in pairs)
