"""The text of a task's file, however it was saved. No database is needed."""

from calc.authoring import limits
from calc.authoring.toml_reading import check_size
from calc.errors import InputError
from calc.text import phrase
from thermoweb.tabular import Limits, TableError
from thermoweb.tabular.encodings import decode
from thermoweb.tabular.reader import file_bytes

LARGEST = 2 * limits.FILE_BYTES  # UTF-16 takes twice the room


def source_at(path: str) -> str:
    return source_in(file_bytes(path, Limits(size=LARGEST)))


def source_in(data: bytes) -> str:
    check_size(len(data) // 2)
    try:
        return decode(data)
    except TableError as error:
        if error.row is not None:
            raise
        raise InputError(phrase("This isn't a task's file, which is plain text in TOML.")) from None
