from django.apps import AppConfig


class LtiConfig(AppConfig):
    name = "thermoweb.lti"

    def ready(self) -> None:
        from thermoweb.courses.signals import grades_changed
        from thermoweb.lti.deliveries import backlog, follow_changes
        from thermoweb.ops.backlog import OTHER_BACKLOGS

        grades_changed.connect(follow_changes)
        OTHER_BACKLOGS.append(backlog)
