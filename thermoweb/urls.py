from django.urls import include, path

urlpatterns = [
    path("", include("thermoweb.student.urls")),
    path("", include("thermoweb.teaching.catalogue_urls")),
    path("", include("thermoweb.ops.urls")),
    path("forms/", include("thermoweb.web.urls")),
    path("accounts/", include("thermoweb.accounts.urls")),
    path("", include("thermoweb.teaching.urls")),
    path("teach/", include("thermoweb.gradebook.urls")),
    path("author/", include("thermoweb.authoring.urls")),
    path("", include("thermoweb.api.urls")),
    path("lti/", include("thermoweb.lti.urls")),
]
