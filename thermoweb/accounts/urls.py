from django.urls import path

from thermoweb.accounts import views

app_name = "accounts"
urlpatterns = [
    path("", views.profile, name="profile"),
    path("login/", views.LoginView.as_view(), name="login"),
    path("logout/", views.log_out, name="logout"),
    path("language/", views.set_language, name="language"),
    path("reset/", views.reset, name="reset"),
    path("enter/<slug:token>/", views.enter, name="enter"),
]
