from django.apps import AppConfig


class GradebookConfig(AppConfig):
    name = "thermoweb.gradebook"
