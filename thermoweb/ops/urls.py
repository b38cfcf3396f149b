from django.urls import path

from thermoweb.ops import views

app_name = "ops"
urlpatterns = [
    path("health/", views.check_health, name="health"),
    path("status/", views.show_status, name="status"),
]
