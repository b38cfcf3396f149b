from tests.factories import PASSWORD
from tests.site.posts.cases import Press, Stored, says
from thermoweb.accounts import links
from thermoweb.accounts.models import User
from thermoweb.courses.rules import logins

NEW = "another-placeholder"
TWICE = {"new_password1": NEW, "new_password2": NEW}


def link_for_newcomer(world):
    world.account = logins.account_for(world.newcomer, world.teacher)
    (path,) = links.issue_links([world.account], world.teacher)
    world.token = path.split("/")[-2]


def has_new_password(name):
    return lambda world: User.objects.get(pk=getattr(world, name).pk).check_password(NEW)


def is_logged_in(world):
    return world.page.wsgi_request.user.is_authenticated


def address(email):
    typed = {"email": email, "password": PASSWORD}
    return Press("Save the address", "accounts:profile", typed, Stored("teacher", email=email))


def language(label, code):
    done = Stored("teacher", language=code)
    return Press(label, "accounts:profile", done=done, merges=[Stored("teacher", surname="Theirs")])


set_password = Press(
    "Save the password", "accounts:enter", TWICE, has_new_password("account"), who="stranger"
)
log_in = Press(
    "Log in",
    "accounts:login",
    {"username": "{teacher.username}", "password": PASSWORD},
    is_logged_in,
    who="stranger",
    stores=False,
)

ROUTES = {
    "login": [log_in],
    "logout": [
        Press("Log out", "teaching:home", done=lambda world: not is_logged_in(world), stores=False)
    ],
    "language": [
        language("English", "en"),
        language("Українська", "uk"),
        language("Русский", "ru"),
    ],
    "profile": [
        address("mine@example.invalid").but(merges=[Stored("teacher", language="en")]),
        Press(
            "Save the password",
            "accounts:profile",
            {"old_password": PASSWORD, **TWICE},
            has_new_password("teacher"),
            merges=[address("theirs@example.invalid")],
        ),
    ],
    "enter": [set_password.but(given=[link_for_newcomer])],
    "reset": [
        Press(
            "Send me a link",
            "accounts:reset",
            {"login": "{teacher.username}"},
            says("we have sent a link"),
            who="stranger",
            given=[address("mine@example.invalid")],
            adds=True,
        )
    ],
}
