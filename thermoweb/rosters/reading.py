"""Reads a dean's office list, or an export from Moodle, Canvas or Google Classroom."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from calc.text import Text, phrase
from thermoweb.rosters import headings, rows
from thermoweb.rosters.ciphers import is_per_group, is_personal
from thermoweb.rosters.names import name_words
from thermoweb.rosters.people import Column, Person, Roster
from thermoweb.tabular import Record, Row, Table, TableError, find_header, fold
from thermoweb.tabular.headers import refuse_split_numbers

MAX_PEOPLE = 3000
Records = Iterator[tuple[Row, Record | None]]


def read_roster(
    sheets: Sequence[Table],
    *,
    group: str = "",
    given_first: bool = False,
    roles: Mapping[str, str] | None = None,
) -> Roster:
    """Everyone on the sheets. A row's faults are listed with it; a file's raise ``TableError``.

    ``group`` is for people whose row names none, in place of the title's or the sheet's.
    ``given_first`` says that a single column of names has the given name before the surname.
    ``roles`` corrects what the columns were taken for, by their keys in ``Roster.columns``.
    """
    roster = Roster()
    lists = _sheets_with_lists(sheets, roster)
    if not lists:
        message = phrase(
            "No column of names was found. Head it “ПІБ”, “ФИО” or “Full name”, "
            "or give the surname and the first name a column each."
        )
        raise TableError(message)
    for sheet in lists:
        records = _records(roster, sheet, roles or {})
        _read_sheet(roster, sheet, records, len(lists) > 1, group, given_first)
    if not roster.people:
        raise TableError(phrase("There are headings, but no students under them."))
    return roster


def _sheets_with_lists(sheets: Sequence[Table], roster: Roster) -> list[Table]:
    """A line of notes can pass for a name, so beside a headed list a bare sheet needs several."""
    lists, headed = [], [bool(headings.header_of(sheet)) for sheet in sheets]
    for sheet, has_header in zip(sheets, headed, strict=True):
        fewest = 3 if any(headed) and not headings.is_group_code(sheet.name) else 1
        if has_header or headings.guess_columns(sheet, fewest):
            lists.append(sheet)
        elif headings.guess_columns(sheet):
            for row in sheet.rows:
                roster.skipped.append((f"{sheet.name}, {row.number}", rows.text_of(row)[:100]))
    return lists


def find_repeats(people: Iterable[Person]) -> dict[str, Text]:
    """By place, the rows that repeat an earlier one, or can't be told from it."""
    repeats: dict[str, Text] = {}
    seen: dict[tuple[object, ...], str] = {}
    for person in people:
        for key, message in _unique_keys(person):
            if (earlier := seen.setdefault(key, person.place)) != person.place:
                repeats.setdefault(person.place, message.format(row=earlier))
    return repeats


def _unique_keys(person: Person) -> Iterator[tuple[tuple[object, ...], Text]]:
    name, group, cipher = name_words(person.name), fold(person.group), fold(person.cipher)
    yield (
        ("person", name, group, cipher, person.email),
        phrase("This repeats row {row}. Namesakes in one group need different ciphers or e-mails."),
    )
    if person.email:
        yield ("email", person.email), phrase("Row {row} has the same e-mail address.")
    if is_personal(cipher):
        yield (
            ("cipher", cipher, is_per_group(cipher) and group),
            phrase("Row {row} has the same cipher."),
        )


def _read_sheet(
    roster: Roster, sheet: Table, records: Records, several: bool, group: str, given_first: bool
) -> None:
    named = re.sub(r"^(?:група|группа|group)\s+", "", sheet.name.strip(), flags=re.IGNORECASE)
    numbered = several and re.match(r"\d{2}", named)
    titled = named if numbered or headings.is_group_code(named) else ""
    for row, record in records:
        place = f"{sheet.name}, {row.number}" if several else str(row.number)
        if record and rows.is_student(record):
            roster.people.append(rows.person_of(record, place, group or titled, given_first))
        elif title := rows.group_in_title(row):
            titled = title
        elif record and re.search(r"[^\W\d_]", text := rows.text_of(row)):
            roster.skipped.append((place, text[:100]))
        if len(roster.people) > MAX_PEOPLE:
            message = phrase("A list may have up to {limit} people. Import it in parts.")
            raise TableError(message.format(limit=MAX_PEOPLE))


def _records(roster: Roster, sheet: Table, roles: Mapping[str, str]) -> Records:
    """Each row but the headers; as a record, unless it stands above the first header."""
    header, found = headings.header_of(sheet) or (None, headings.guess_columns(sheet))
    if header:
        _check_header(sheet, header, found)
    columns = _corrected_columns(found, header, roles)
    for row in sheet.rows:
        if header and row.number < header.number:
            yield row, None
        elif header and row.number == header.number:
            continue
        elif header and _heads_again(row, found):
            header, found = row, headings.columns_of(row)
            columns = _corrected_columns(found, header, roles)
        else:
            if header:
                refuse_split_numbers(sheet, row, len(header.cells))
            record = Record(row, columns)
            if rows.is_student(record):
                _note_columns(roster, header, columns, row)
            yield row, record


def _corrected_columns(
    found: headings.Columns, header: Row | None, roles: Mapping[str, str]
) -> headings.Columns:
    columns = headings.corrected(found, header, roles)
    if not columns.keys() & set(headings.NAME_ROLES):
        raise TableError(phrase("One of the columns must hold the names."))
    return columns


def _note_columns(roster: Roster, header: Row | None, columns: headings.Columns, row: Row) -> None:
    role_at = {index: role for role, index in columns.items()}
    for index, cell in enumerate(row.cells):
        if cell and (key := headings.column_key(header, index)) not in roster.columns:
            heading, role = header.cell(index) if header else "", role_at.get(index, "")
            roster.columns[key] = Column(index + 1, heading, role, cell)


def _heads_again(row: Row, columns: headings.Columns) -> bool:
    """A list of several groups repeats its header, not always with the same columns."""
    if any(char.isdigit() or char == "@" for index in columns.values() for char in row.cell(index)):
        return False
    return len(headings.columns_of(row)) >= min(2, len(columns))


def _check_header(sheet: Table, header: Row, columns: headings.Columns) -> None:
    """Two lists side by side would be half read; ``find_header`` refuses their twin headings."""
    needed = [role for role in columns if role not in ("number", "canvas_id")]
    find_header(replace(sheet, rows=(header,)), {r: [header.cells[columns[r]]] for r in needed})
