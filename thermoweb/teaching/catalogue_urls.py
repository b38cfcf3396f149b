from django.urls import path

from thermoweb.teaching.views import catalogue

app_name = "sheets"  # Route names are public.
urlpatterns = [
    path("teach/catalogue/", catalogue.catalogue, name="catalogue"),
    path("teach/catalogue/own/<int:task_id>/", catalogue.own_task, name="own_task"),
    path("teach/catalogue/<slug:slug>/", catalogue.task, name="task"),
]
