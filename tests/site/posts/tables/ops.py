from tests.site.posts.cases import NO_POST, Press, Stored
from tests.site.posts.tables.courses import failed_marking

ROUTES = {
    "health": NO_POST,
    "status": [
        Press(
            "Retry failed marking and sheets",
            "ops:status",
            done=Stored("submission", status="pending"),
            who="administrator",
            given=[failed_marking],
        )
    ],
}
