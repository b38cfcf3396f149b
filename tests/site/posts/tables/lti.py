from urllib.parse import urlencode

from django.urls import reverse

from tests.factories import PASSWORD
from tests.site.posts.cases import FROM_LMS, NO_POST, Gone, Press, Stored, exists, says
from tests.thermoweb.lti.lms import REGISTRATION_TOKEN, User
from tests.thermoweb.lti.visitor import Visitor
from thermoweb.courses.models import Enrolment
from thermoweb.lti import registration
from thermoweb.lti.models import (
    Activity,
    Context,
    Delivery,
    Identity,
    Invitation,
    Platform,
    ToolKey,
)

TEACHER = User("2", "Викладач", "Тестовий", "Instructor")
STUDENT = User("11", "Приклад", "Ірина")
UNLINKED = "was unlinked while your page was open"


def linked(world):
    lms = world.lms
    world.context = world.platform.contexts.create(
        lms_id=lms.context, course=world.course, members_url=f"{lms.url}/members"
    )


def failed_delivery(world):
    identity = Identity.objects.create(issuer=world.lms.issuer, sub="12")
    member = world.context.members.create(identity=identity, enrolment=world.enrolment)
    world.activity = world.context.activities.create(lms_id="1", assignment=world.assignment)
    world.activity.deliveries.create(member=member, points=80, state="failed")


def invited(world):
    world.secret = registration.invite("Our LMS", world.lms.url, world.users["administrator"])
    world.invitation = Invitation.objects.get()


def offered(world):
    offer = {"openid_configuration": f"{world.lms.url}/configuration"}
    query = urlencode(offer | {"registration_token": REGISTRATION_TOKEN})
    return Visitor(world.lms).get(f"{reverse('lti:register', args=[world.secret])}?{query}").page


def launch(user, choosing=False):
    """The first page of ours that this person meets."""
    return lambda world: Visitor(world.lms).open(user, None if choosing else world.link).page


def student_launch(world):
    """The LMS names one who already works here with a password."""
    user = world.users["student"]
    return launch(User("12", user.surname, user.given_name))(world)


def known_teacher(world):
    Identity.objects.create(issuer=world.lms.issuer, sub=TEACHER.sub, user=world.teacher)


def administering(button, page, typed, done, **more):
    return Press(button, page, typed, done, who="administrator", **more)


def on_course(button, done, **more):
    return Press(button, "lti:course", done=done, given=[linked, failed_delivery], **more)


class Linked:
    make = staticmethod(linked)


link_existing = Press(
    "Link the course",
    launch(TEACHER),
    {"course": "{course.pk}"},
    exists(Context, course="{course.pk}"),
    given=[known_teacher],
)
connect = Press("Connect", offered, done=exists(Platform, name="Our LMS"))
withdraw = administering("Withdraw", "lti:platforms", {}, Stored("invitation", used=True))
rotate = administering("Rotate the key", "lti:platforms", {}, lambda _: ToolKey.objects.all()[1:])
NEW_PLATFORM = dict.fromkeys(("auth_url", "token_url", "keys_url"), "https://lms.invalid/")

ROUTES = {
    **dict.fromkeys(("login", "launch", "choose"), FROM_LMS),
    **dict.fromkeys(("check", "enter", "keys", "canvas", "course"), NO_POST),
    "step": [
        Press(
            "Create and link",
            launch(TEACHER),
            {"title": "New", "template": ""},
            exists(Context, course__title="New"),
        ),
        link_existing,
        Press(
            "Log in",
            launch(TEACHER),
            {"username": "{teacher.username}", "password": PASSWORD},
            exists(Identity, sub=TEACHER.sub, user="{teacher.pk}"),
        ),
        Press(
            "Choose",
            launch(TEACHER),
            {"assignments": "{spare.pk}"},
            exists(Activity, assignment="{spare.pk}"),
            given=[linked, known_teacher],
        ),
        Press(
            "Not now: open the course",
            launch(TEACHER),
            done=says("New assignment"),
            given=[linked, known_teacher],
        ),
        Press(
            "Cancel",
            launch(TEACHER, choosing=True),
            done=lambda world: 'name="JWT"' in world.page.text,
            given=[linked, known_teacher],
            stores=False,
        ),
        Press(
            "Continue",
            launch(STUDENT),
            {"cipher": "15"},
            exists(Enrolment, name="Приклад Ірина", cipher="15"),
            given=[linked],
        ),
        Press(
            "Log in",
            student_launch,
            {"username": "{enrolment.user.username}", "password": PASSWORD},
            Stored("enrolment", lti_members__identity__sub="12"),
            given=[linked],
        ),
        Press(
            "That is someone else: I am new here",
            student_launch,
            done=exists(Enrolment, lti_members__identity__sub="12", cipher=""),
            given=[linked],
        ),
    ],
    "register": [
        connect.but(
            given=[Gone("platform"), invited], refuses={withdraw: "has been used, withdrawn"}
        ),
    ],
    "send_again": [
        on_course(button, exists(Delivery, current=True, state="pending"), adds=True)
        for button in ("Send again", "Send the undelivered now", "Send all again")
    ],
    "sync": [
        on_course(
            "Fetch the list now",
            says("The list is being fetched"),
            adds=True,
            refuses={Gone("context"): UNLINKED},
        )
    ],
    "unlink": [
        on_course("Forget the activity", Gone("activity"), refuses={Gone("context"): UNLINKED}),
        on_course("Unlink", Gone("context")),
    ],
    "platforms": [
        administering(
            "Make an invitation",
            "lti:platforms",
            {"name": "Our LMS", "address": "https://lms.invalid"},
            exists(Invitation, name="Our LMS"),
            adds=True,
        )
    ],
    "add_platform": [
        administering(
            "Save",
            "lti:add_platform",
            {"name": "New", "issuer": "https://lms.invalid", "client_id": "1", **NEW_PLATFORM},
            exists(Platform, name="New"),
        )
    ],
    "platform": [
        administering(
            "Save",
            "lti:platform",
            {"name": "Mine"},
            Stored("platform", name="Mine"),
            merges=[Stored("platform", active=False, deployments="2")],
            clashes=[Stored("platform", name="Theirs")],
            refuses={Gone("platform"): "was deleted while your page was open"},
        ),
        administering(
            "Delete", "lti:platform", {}, Gone("platform"), refuses={Linked(): "A course is linked"}
        ),
    ],
    "withdraw": [withdraw.but(given=[Gone("platform"), invited], refuses={connect: "not open"})],
    "rotate": [
        rotate,
        administering(
            "A key has leaked: replace it now",
            "lti:platforms",
            {},
            Gone("key"),
            refuses={rotate: "changed while your page was open"},
        ),
    ],
}
