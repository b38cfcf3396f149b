from tests.site.access.routes import ANYONE, SIGNED_IN, Route, post
from thermoweb.accounts.links import issue_link


def prepare(world):
    world.token = issue_link(world.users["student"]).split("/")[-2]


ROUTES = {
    "profile": Route(SIGNED_IN),
    "login": Route(ANYONE),
    "logout": post(ANYONE),
    "language": post(ANYONE, {"language": "en"}),
    "reset": Route(ANYONE),
    "enter": [Route(ANYONE), Route(ANYONE, 410, arguments={"token": "guessed"})],
}
