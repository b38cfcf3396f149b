"""The one reader and the one writer of tables. Neither touches the database."""

from thermoweb.folding import fold
from thermoweb.tabular.headers import Header, Record, find_header
from thermoweb.tabular.reader import (
    ACCEPT,
    read_pasted,
    read_path,
    read_sheets,
    read_table,
    read_upload,
)
from thermoweb.tabular.table import Limits, Row, Table, TableError
from thermoweb.tabular.writer import Sheet, Styled, download, write_csv, write_xlsx

__all__ = [
    "ACCEPT",
    "Header",
    "Limits",
    "Record",
    "Row",
    "Sheet",
    "Styled",
    "Table",
    "TableError",
    "download",
    "find_header",
    "fold",
    "read_pasted",
    "read_path",
    "read_sheets",
    "read_table",
    "read_upload",
    "write_csv",
    "write_xlsx",
]
