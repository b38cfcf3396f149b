"""Turns the bytes of a text file into text, in whichever encoding it was saved."""

import codecs
import re

from calc.text import phrase
from thermoweb.tabular.table import TableError

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Excel's plain, MS-DOS and Macintosh CSV, and old Unix files. The first wins a tie.
_CODE_PAGES = ("cp1251", "cp1252", "cp866", "mac_cyrillic", "koi8_u")
_SAMPLE = 20_000
_LOWER, _UPPER = "а-яёіїєґ", "А-ЯЁІЇЄҐ"
_CYRILLIC, _ACCENTED = _LOWER + _UPPER, "À-ÖØ-öø-ÿŠšŽžŒœ"
_UNLIKELY_TEXT = re.compile(
    rf"[^\x00-\x7f\xa0{_CYRILLIC}{_ACCENTED}°·×²³№«»’“”–—…€µ]"
    rf"|[{_LOWER}][{_UPPER}]{{2}}|[a-z][{_CYRILLIC}]|[{_CYRILLIC}][a-z]"
    rf"|[{_ACCENTED}](?=[{_ACCENTED}])|(?<![A-Za-z])[{_ACCENTED}](?![A-Za-z])"
    rf"|(?<!\w)[«“’–—…€°·][{_LOWER}]{{3}}"
)
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
_UTF8_CYRILLIC = re.compile(rb"(?:[\xd0\xd1][\x80-\xbf]){3}")


def decode(data: bytes) -> str:
    encoding = _guess_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        message = phrase("The text is damaged, or mixes encodings. Save the file again as UTF-8.")
        raise TableError(message, line) from None
    text = text.rstrip("\x00\x1a")
    if _BINARY.search(text):
        raise not_a_table()
    return text.lstrip("\ufeff")


def not_a_table() -> TableError:
    return TableError(
        phrase("This isn't a table that can be read. Save it as XLSX, ODS, XLS or CSV.")
    )


def _guess_encoding(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    sample = data[:_SAMPLE]
    if b"\0" in sample.rstrip(b"\0"):
        return _guess_utf16(sample)
    try:
        data.decode()
    except UnicodeDecodeError as error:
        if not _is_mostly_utf8(data):
            return _guess_code_page(data[max(error.start - 9, 0) :][:_SAMPLE])
    return "utf-8"


def _is_mostly_utf8(data: bytes) -> bool:
    """Read by a code page, such a file would turn to nonsense without a word of warning."""
    text = data.decode(errors="replace")
    broken = text.count("\ufffd")
    sound = len(text) - len(text.encode("ascii", "ignore")) - broken
    return sound > 2 * broken or _UTF8_CYRILLIC.search(data) is not None


def _guess_utf16(sample: bytes) -> str:
    """With no mark, the order shows in the high bytes: 0 for ASCII and 4 for Cyrillic."""
    even, odd = (half.count(0) + half.count(4) for half in (sample[::2], sample[1::2]))
    if max(even, odd) < len(sample) / 4:
        raise not_a_table()
    return "utf-16-le" if odd > even else "utf-16-be"


def _guess_code_page(sample: bytes) -> str:
    """The one in which the text has the fewest things that nobody would write."""
    return min(
        _CODE_PAGES, key=lambda page: len(_UNLIKELY_TEXT.findall(sample.decode(page, "replace")))
    )
