from tests.site.posts.cases import Gone, Press, Stored, exists, says, using
from tests.site.posts.pressing import File
from tests.site.posts.tables.teaching_parts.assignments import DELETED, STALE
from thermoweb.accounts.models import EntryLink
from thermoweb.courses.models import Enrolment, Group, Team
from thermoweb.teaching.models import Invitation

NEWCOMER = using(enrolment="newcomer")
LINK = exists(EntryLink, user__enrolments="{newcomer.pk}")
LETTER = exists(Invitation, enrolment="{newcomer.pk}")
LIST = "ПІБ;Група;Шифр\nЗразок Олена;ТЕ-21;14\nПриклад Ірина;ТЕ-21;15\n"


def ticked(button, done, typed=None, **more):
    typed = {"student": "{newcomer.pk}", **(typed or {})}
    return Press(button, "teaching:students", typed, done, **more)


def renaming(page, name, **more):
    return Press(
        "Save",
        page,
        {"name": "Mine"},
        Stored(name, name="Mine"),
        clashes=[Stored(name, name="Theirs")],
        refuses={Gone(name): DELETED},
        **more,
    )


add_student = Press(
    "Add",
    "teaching:add_student",
    {"name": "Приклад Ірина", "cipher": "15", "group": "{group.pk}"},
    exists(Enrolment, name="Приклад Ірина", cipher="15"),
)
preview = Press(
    "Show the preview",
    "teaching:roster",
    {"file": File("list.csv", LIST.encode())},
    says("will be added"),
    stores=False,
)
move = ticked(
    "Move to the group", Stored("newcomer", group="{empty_group.pk}"), {"group": "{empty_group.pk}"}
)

ROUTES = {
    "add_student": [add_student],
    "student": [
        Press(
            "Save",
            "teaching:student",
            {"cipher": "21"},
            Stored("enrolment", cipher="21"),
            asks=True,
            merges=[Stored("enrolment", name="Theirs", active=False, team="{team.pk}")],
            clashes=[Stored("enrolment", cipher="22")],
        ),
        Press(
            "Free the place",
            "teaching:student",
            done=Stored("enrolment", user=None),
            asks=True,
            merges=[Stored("enrolment", cipher="22")],
            refuses={Stored("enrolment", user="{outsider.pk}"): STALE},
        ),
    ],
    "ticked": [
        ticked("Print links for a new password", LINK, adds=True),
        ticked("Send links by e-mail", LETTER, adds=True),
        ticked("Make a team", Stored("newcomer", team__isnull=False)),
        ticked(
            "Remove from the course",
            lambda world: not Stored("newcomer", active=True)(world),
            asks=True,
        ),
        move.but(
            merges=[Stored("newcomer", cipher="22")],
            refuses={
                Gone("empty_group"): "group has been deleted",
                Gone("newcomer"): "no longer on your list",
            },
        ),
        Press("Link for a new password", "teaching:student", {}, LINK, given=[NEWCOMER], adds=True),
        Press("Send it by e-mail", "teaching:student", {}, LETTER, given=[NEWCOMER], adds=True),
    ],
    "roster": [preview],
    "confirm_roster": [
        Press(
            "Import",
            preview,
            done=add_student.done,
            refuses={
                add_student: "changed meanwhile",
                Stored("newcomer", cipher="22"): "changed meanwhile",
            },
        ),
        Press(
            "Update the preview",
            preview,
            {"column3": "variant"},
            says("will be updated"),
            stores=False,
        ),
    ],
    "groups": [
        Press("Add", "teaching:groups", {"name": "ТЕ-24"}, exists(Group, name="ТЕ-24")),
        Press(
            "Split those who have no team",
            "teaching:groups",
            {"size": "2"},
            exists(Team, members="{newcomer.pk}"),
            merges=[Stored("classmate", team="{team.pk}")],
        ),
    ],
    "group": [
        renaming("teaching:group", "group", given=[using(group="empty_group")]),
        Press(
            "Delete",
            "teaching:group",
            done=Gone("group"),
            given=[using(group="empty_group")],
            refuses={move: "Move its students"},
        ),
    ],
    "team": [
        renaming("teaching:team", "team"),
        Press("Delete", "teaching:team", done=Gone("team")),
    ],
}
