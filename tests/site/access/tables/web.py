from tests.site.access.routes import SIGNED_IN, Route

ROUTES = {
    "resend": Route(SIGNED_IN, 302),
    "kept": Route(SIGNED_IN, 410, arguments={"name": "guessed"}),
}
