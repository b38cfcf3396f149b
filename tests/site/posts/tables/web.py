from tests.site.posts.cases import NO_POST

ROUTES = dict.fromkeys(("resend", "kept"), NO_POST)
