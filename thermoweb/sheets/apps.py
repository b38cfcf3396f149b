from django.apps import AppConfig


class SheetsConfig(AppConfig):
    name = "thermoweb.sheets"
