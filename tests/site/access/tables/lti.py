from tests.site.access.routes import ADMINISTRATOR, ANYONE, TEACHERS, Route, post
from thermoweb.lti import keys, registration
from thermoweb.lti.models import Platform

LMS = "https://lms.invalid"


def prepare(world):
    urls = dict.fromkeys(("issuer", "auth_url", "token_url", "keys_url"), LMS)
    world.platform = Platform.objects.create(name="LMS", client_id="1", **urls)
    world.context = world.platform.contexts.create(lms_id="1", course=world.course)
    world.secret = registration.invite("LMS", LMS, world.users["administrator"])
    keys.signing_key()


def context(world):
    return {"context": world.context.pk}


# What an LMS opens goes by signatures: being logged in, in any role, is of no use there.
UNSIGNED = [Route(ANYONE, 400), post(ANYONE, status=400)]
ROUTES = {
    "login": [*UNSIGNED, post(ANYONE, {"iss": LMS, "login_hint": "1"})],
    "check": UNSIGNED,
    "launch": UNSIGNED,
    "choose": UNSIGNED,
    "enter": UNSIGNED,
    "step": UNSIGNED,
    "register": [
        Route(ANYONE, data={"openid_configuration": LMS}),
        Route(ANYONE, 400, data={"openid_configuration": LMS}, arguments={"secret": "guessed"}),
    ],
    "keys": Route(ANYONE),
    "canvas": Route(ANYONE),
    "course": Route(TEACHERS),
    "send_again": post(TEACHERS, {"which": "current"}),
    "sync": post(TEACHERS, context),
    "unlink": post(TEACHERS, context),
    "platforms": Route(ADMINISTRATOR),
    "add_platform": Route(ADMINISTRATOR),
    "platform": Route(ADMINISTRATOR),
    "withdraw": post(ADMINISTRATOR),
    "rotate": post(ADMINISTRATOR),
}
