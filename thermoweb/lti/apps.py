from django.apps import AppConfig


class LtiConfig(AppConfig):
    name = "thermoweb.lti"

    def ready(self) -> None:
        from thermoweb.courses.signals import grades_changed
        from thermoweb.lti.deliveries import follow_changes

        grades_changed.connect(follow_changes)
