"""A group list on its way from the upload, through the preview, to the import."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from django import forms
from django.core import signing
from django.core.exceptions import ValidationError
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from calc.text import Text
from thermoweb.courses.models import Course
from thermoweb.rosters import Roster, read_roster
from thermoweb.tabular import Row, Table
from thermoweb.web.fields import TableForm

_LONGEST_PACKED = 2_000_000  # A form may post 2.5 MB.
_ROLES = [
    ("", _("Don't read it")),
    ("name", _("Full name, surname first")),
    ("given_first", _("Full name, given name first")),
    ("surname", _("Surname")),
    ("given", _("Given name")),
    ("patronymic", _("Patronymic")),
    ("group", _("Group")),
    ("cipher", _("Cipher")),
    ("variant", _("Variant")),
    ("number", _("List number")),
    ("email", _("E-mail")),
    ("id_number", "Moodle: ID number"),
    ("canvas_id", "Canvas: ID"),
    ("sis_user_id", "Canvas: SIS User ID"),
    ("sis_login_id", "Canvas: SIS Login ID"),
]


@dataclass(frozen=True)
class Upload:
    """A list's cells and how to read them. It travels in the preview's form, and isn't stored."""

    sheets: list[Table]
    group: str = ""
    given_first: bool = False
    roles: dict[str, str] = field(default_factory=dict)

    @cached_property
    def roster(self) -> Roster:
        return read_roster(
            self.sheets, group=self.group, given_first=self.given_first, roles=self.roles
        )

    def pack(self, course: Course) -> str:
        sheets = [
            ([_packed(row) for row in one.rows], one.name, one.separator) for one in self.sheets
        ]
        data = (sheets, self.group, self.given_first, self.roles)
        return signing.dumps(data, salt=f"roster {course.pk}", compress=True)

    @classmethod
    def unpack(cls, packed: str, course: Course) -> "Upload | None":
        try:
            sheets, *options = signing.loads(packed, salt=f"roster {course.pk}")
        except signing.BadSignature:
            return None
        tables = [Table(tuple(_unpacked(*row) for row in rows), *rest) for rows, *rest in sheets]
        return cls(tables, *options)


def _packed(row: Row) -> tuple[Any, ...]:
    return row.number, row.cells, [(index, text.to_json()) for index, text in row.faults.items()]


def _unpacked(number: int, cells: list[str], faults: list[Any]) -> Row:
    return Row(number, tuple(cells), {index: Text.literal(text) for index, text in faults})


class RosterForm(TableForm):
    group = forms.CharField(
        label=_("Group"),
        max_length=100,
        required=False,
        help_text=_("Only if the list doesn't name it."),
    )
    given_first = forms.BooleanField(
        label=_("The names are in one column, with the given name before the surname"),
        required=False,
    )
    upload: Upload

    def __init__(self, course: Course, *args: Any) -> None:
        super().__init__(*args)
        self.course = course

    def read(self, sheets: list[Table]) -> None:
        group = " ".join(self.cleaned_data["group"].split())
        self.upload = Upload(sheets, group, self.cleaned_data["given_first"])
        if self.upload.roster and len(self.upload.pack(self.course)) > _LONGEST_PACKED:
            raise ValidationError(_("The file holds too much. Remove the columns you don't need."))


class ColumnsForm(forms.Form):
    """What each of the file's columns holds."""

    def __init__(self, upload: Upload, data: Any = None) -> None:
        super().__init__(data)
        self.upload = upload
        columns = sorted(upload.roster.columns.items(), key=lambda pair: pair[1].number)
        self.keys = {f"column{place}": key for place, (key, _column) in enumerate(columns, 1)}
        for name, (_key, column) in zip(self.keys, columns, strict=True):
            heading = column.heading or _("Column {number}").format(number=column.number)
            self.fields[name] = forms.ChoiceField(
                label=Truncator(heading).chars(40),
                help_text=Truncator(column.sample).chars(40),
                choices=_ROLES,
                initial=column.role,
                required=False,
            )

    def corrected(self) -> Upload | None:
        """The upload with the roles that were changed, if any were."""
        changed = [name for name in self.changed_data if name in self.data]
        if not changed or not self.is_valid():
            return None
        chosen = {self.keys[name]: self.cleaned_data[name] for name in changed}
        kept = {key: role for key, role in self.upload.roles.items() if key not in chosen}
        return replace(self.upload, roles=kept | chosen)
