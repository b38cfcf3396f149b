from tests.site.posts.cases import NO_POST

ROUTES = dict.fromkeys(("catalogue", "own_task", "task"), NO_POST)
