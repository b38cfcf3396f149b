from tests.site.posts.cases import API, NO_POST, Press, Stored, exists
from thermoweb.api import tokens
from thermoweb.api.models import Token
from thermoweb.api.urls import ROUTES as ENDPOINTS


def token_buttons(page, course):
    def issued(world):
        world.token, _secret = tokens.issue(world.teacher, course(world), "Old")

    revoked = Stored("token", revoked_at__isnull=False)
    revoke = Press("Revoke", page, done=revoked)
    replace = Press("Replace", page, done=exists(Token, name="Old", pk__gt="{token.pk}"))
    return [
        Press("Make a token", page, {"name": "New"}, exists(Token, name="New"), adds=True),
        revoke.but(given=[issued], refuses={replace: "revoked or replaced"}),
        replace.but(given=[issued], refuses={revoke: "revoked or replaced"}),
    ]


ROUTES = {
    **dict.fromkeys(("schema", "docs", "unknown"), NO_POST),
    **dict.fromkeys(ENDPOINTS, API),
    "tokens": token_buttons("api:tokens", lambda world: world.course),
    "creator_tokens": token_buttons("api:creator_tokens", lambda world: None),
}
