from django.urls import include, path

from thermoweb.authoring.views import editor, moving, preview, tasks, versions

app_name = "authoring"

_task = [
    path("edit/<slug:page>/", editor.edit, name="edit"),
    path("preview/", preview.preview, name="preview"),
    path("versions/", versions.versions, name="versions"),
    path("versions/<int:number>.toml", versions.export, name="export_version"),
    path("draft.toml", versions.export, name="export"),
    path("publish/", versions.publish, name="publish"),
    path("move/", moving.move, name="move"),
    path("discard-table/", moving.discard_table, name="discard_table"),
    path("restore/", versions.restore, name="restore"),
    path("delete/", versions.delete, name="delete"),
]

urlpatterns = [
    path("courses/<int:course_id>/", tasks.tasks, name="tasks"),
    path("tasks/<int:task_id>/", include(_task)),
]
