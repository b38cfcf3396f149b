from tests.site.access.routes import STAFF, TEACHERS, THEIR_STAFF, Route, post
from tests.site.access.tables.courses import prepare

__all__ = ["ROUTES", "prepare"]

ROUTES = {
    "gradebook": Route(STAFF),
    "review": Route(STAFF),
    "attention": Route(STAFF),
    "audit": Route(STAFF),
    "export": Route(STAFF),
    "export_grades": Route(STAFF, data={"format": "csv"}),
    "export_sheets": Route(STAFF),
    "export_archive": Route(STAFF),
    "scales": Route(TEACHERS),
    "task": Route(STAFF),
    "submissions": Route(STAFF),
    "student": Route(THEIR_STAFF),
    "grade": Route(THEIR_STAFF),
    "submission": Route(THEIR_STAFF),
    "retry": post(THEIR_STAFF),
    "comment": Route(THEIR_STAFF),
    "step": Route(THEIR_STAFF, data={"cell": "net_rate"}),
    "written": Route(THEIR_STAFF),
    "contest": Route(THEIR_STAFF),
    "regrade_start": Route(TEACHERS),
    "regrade": Route(TEACHERS),
}
