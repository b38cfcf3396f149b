from tests.site.access.routes import ADMINISTRATOR, ANYONE, Route

ROUTES = {"health": Route(ANYONE), "status": Route(ADMINISTRATOR)}
