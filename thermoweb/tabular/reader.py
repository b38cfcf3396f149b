"""Reads a table from a file of any supported kind, going by its content and not its name."""

import io
import re
import zipfile
from pathlib import Path
from typing import IO, Protocol

from calc.text import phrase
from thermoweb.tabular.delimited import read_delimited
from thermoweb.tabular.encodings import decode, not_a_table
from thermoweb.tabular.ods import read_ods
from thermoweb.tabular.table import LIMITS, MEGABYTE, Collector, Limits, Table, TableError
from thermoweb.tabular.xls import read_xls
from thermoweb.tabular.xlsx import read_xlsx

ACCEPT = ".xlsx,.xlsm,.xls,.ods,.csv,.tsv,.txt"
"""For a file input's ``accept`` attribute."""

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")
_OTHER_DOCUMENT = re.compile(r"\s*(?:%PDF|\{\\rtf|<(?:\?xml|!doctype|html|table))", re.IGNORECASE)
_MAX_PARTS = 1000


class Readable(Protocol):
    def read(self, size: int, /) -> bytes: ...


def read_sheets(data: bytes, limits: Limits = LIMITS) -> list[Table]:
    """Every visible sheet that isn't empty; there is at least one. Raises ``TableError``."""
    check_size(len(data), limits)
    collector = Collector(limits)
    if data.startswith((_ZIP, _OLE)):
        _read_workbook(data, collector)
    elif _OTHER_DOCUMENT.match(text := decode(data)):
        raise not_a_table()
    else:
        read_delimited(text, collector)
    return collector.tables()


def read_table(data: bytes, limits: Limits = LIMITS) -> Table:
    """The first visible sheet that isn't empty."""
    return read_sheets(data, limits)[0]


def read_upload(file: Readable, limits: Limits = LIMITS) -> Table:
    """As ``read_table``, taking no more from ``file`` than the limit allows."""
    return read_table(file.read(limits.size + 1), limits)


def read_path(path: str | Path, limits: Limits = LIMITS) -> Table:
    """As ``read_table``, for a file named on the command line."""
    return read_table(file_bytes(path, limits), limits)


def read_pasted(text: str, limits: Limits = LIMITS) -> Table:
    """A block of cells copied from a spreadsheet, or CSV typed into a form."""
    check_size(len(text), limits)
    collector = Collector(limits)
    read_delimited(text, collector, "\t" if "\t" in text.strip() else None)
    return collector.tables()[0]


def file_bytes(path: str | Path, limits: Limits = LIMITS) -> bytes:
    try:
        with open(path, "rb") as file:
            data = file.read(limits.size + 1)
    except OSError as error:
        message = phrase("The file can't be opened: {reason}.")
        raise TableError(message.format(reason=error.strerror or str(error))) from None
    check_size(len(data), limits)
    return data


def check_size(size: int, limits: Limits) -> None:
    if size > limits.size:
        message = phrase("The file is larger than {limit} MB.")
        raise TableError(message.format(limit=limits.size / MEGABYTE))


def _read_workbook(data: bytes, collector: Collector) -> None:
    try:
        if data.startswith(_ZIP):
            _read_archive(data, collector)
        elif _ENCRYPTED in data:
            raise _password_error()
        else:
            read_xls(data, collector)
    except TableError:
        raise
    except Exception as error:  # The libraries raise whatever a damaged file happens to trip.
        if "encrypted" in str(error):
            raise _password_error() from error
        message = phrase(
            "The file is damaged, or isn't a spreadsheet. Save it again as XLSX or CSV."
        )
        raise TableError(message) from error


def _read_archive(data: bytes, collector: Collector) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts, limit = archive.infolist(), collector.limits.unpacked_size
        # zipfile never unpacks more of a part than the size declared for it.
        if len(parts) > _MAX_PARTS or sum(part.file_size for part in parts) > limit:
            message = phrase("Unpacked, the file is larger than {limit} MB.")
            raise TableError(message.format(limit=limit / MEGABYTE))
        if any(part.compress_type > zipfile.ZIP_DEFLATED for part in parts):
            raise not_a_table()
        if "content.xml" not in archive.namelist():
            read_xlsx(data, collector)
            return
        with _ods_content(archive) as content:
            read_ods(content, collector)


def _ods_content(archive: zipfile.ZipFile) -> IO[bytes]:
    manifest = "META-INF/manifest.xml"
    if manifest in archive.namelist() and b"encryption-data" in archive.read(manifest):
        raise _password_error()
    return archive.open("content.xml")


def _password_error() -> TableError:
    return TableError(phrase("The file is protected by a password. Save a copy without one."))
