from django.urls import path

from thermoweb.sheets import views

app_name = "sheets"
urlpatterns = [
    path("teach/catalogue/", views.catalogue, name="catalogue"),
    path("teach/catalogue/own/<int:task_id>/", views.own_task, name="own_task"),
    path("teach/catalogue/<slug:slug>/", views.task, name="task"),
]
