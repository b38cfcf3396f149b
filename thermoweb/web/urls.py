from django.urls import path

from thermoweb.web import views

app_name = "web"
urlpatterns = [
    path("resend/", views.resend, name="resend"),
    path("sent/<slug:name>/", views.kept, name="kept"),
]
