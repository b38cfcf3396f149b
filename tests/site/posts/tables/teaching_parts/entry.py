from tests import factories as make
from tests.site.posts.cases import Press, Stored, exists, says
from tests.site.posts.tables.accounts import link_for_newcomer, set_password
from thermoweb.accounts.models import EntryLink
from thermoweb.courses.models import Enrolment
from thermoweb.courses.rules.matching import Claim
from thermoweb.teaching import joining
from thermoweb.teaching.models import Arrival, Invitation

CLAIM = {"name": "Зразок Олена", "group": "{group.pk}", "cipher": "14"}
ACCOUNT = {"login": "olena", "password": make.PASSWORD}
CLOSED = Stored("course", join_open=False)
DECIDED = "already been dealt with"


def comes(name, cipher):
    def arrive(world):
        claim = Claim(name, world.group, cipher)
        world.arrival = joining.join(world.course, make.make_user(), claim)

    return arrive


WAITING, ENTERED = comes("Приклад Ірина", "15"), comes("Зразок Олена", "14")


def entry(button, done, **more):
    return Press(button, "teaching:entry", done=done, **more)


join = Press(
    "Join",
    "teaching:join_course",
    CLAIM | ACCOUNT,
    Stored("newcomer", user__username="olena"),
    who="stranger",
)
join_with_account = join.but(
    typed=CLAIM, done=Stored("newcomer", user="{outsider.pk}"), who="outsider"
)
not_listed = join.but(
    typed=CLAIM | ACCOUNT | {"name": "Приклад Ірина"}, done=says("Nobody on the list"), stores=False
)
renew = entry("Change the code", lambda world: not Stored("course", join_code=world.code)(world))
admit = entry("Let in", exists(Enrolment, name="Приклад Ірина"))
refuse = entry("Refuse", Stored("arrival", status="refused"))

ROUTES = {
    "join": [
        Press(
            "Continue",
            "teaching:join",
            {"code": "{code}"},
            says("Choose a login"),
            who="stranger",
            stores=False,
        )
    ],
    "join_course": [
        join.but(
            refuses={
                join_with_account: "already come in under this name",
                CLOSED: "No course is open with this code",
            }
        ),
        join_with_account.but(refuses={join: "already come in under this name"}),
        not_listed,
        Press(
            "Ask the teacher to let me in",
            not_listed,
            done=exists(Arrival, name="Приклад Ірина", status="waiting"),
        ),
    ],
    "take_place": [
        Press(
            "Add the course to my account",
            "accounts:enter",
            done=Stored("newcomer", user="{outsider.pk}"),
            who="outsider",
            given=[link_for_newcomer],
            refuses={set_password: "This link does not work"},
        )
    ],
    "join_code": [
        entry("Close joining", CLOSED, merges=[renew]),
        entry("Open joining", Stored("course", join_open=True), given=[CLOSED]),
        renew.but(merges=[CLOSED]),
    ],
    "links": [
        entry("Print links", exists(EntryLink, user__enrolments="{newcomer.pk}"), adds=True),
        entry("Send links by e-mail", exists(Invitation, enrolment="{newcomer.pk}"), adds=True),
    ],
    "arrivals": [
        admit.but(given=[WAITING], refuses={refuse: DECIDED}),
        refuse.but(given=[WAITING], refuses={admit: DECIDED}),
        entry("Free the place", Stored("newcomer", user=None), given=[ENTERED], asks=True),
        entry(
            "All correct: clear this list",
            Stored("arrival", status="confirmed"),
            given=[ENTERED],
        ),
    ],
}
