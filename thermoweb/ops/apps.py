from django.apps import AppConfig


class OpsConfig(AppConfig):
    name = "thermoweb.ops"

    def ready(self) -> None:
        import thermoweb.celery  # noqa: F401  Tasks bind to the application that exists.
