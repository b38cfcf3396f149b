"""A course's own settings, for a teacher who comes by the site or from an LMS."""

from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.utils.translation import gettext_lazy as _

from calc.catalog import TEMPLATES, Template
from thermoweb.courses.models import Course
from thermoweb.language import page_language

_NEAR = ("Europe/Kyiv", "UTC")


@cache
def _zones() -> list[str]:
    regions = ("Africa", "America", "Asia", "Atlantic", "Australia", "Europe", "Indian", "Pacific")
    zones = {zone for zone in available_timezones() if zone.startswith(regions)}
    return [*_NEAR, *sorted(zones - {*_NEAR, "Europe/Kiev"})]


class CourseForm(forms.ModelForm[Course]):
    class Meta:
        model = Course
        fields = ("title", "language", "time_zone")
        help_texts = {
            "language": _(
                "For printed statements and letters. Everyone picks their own for pages."
            ),
            "time_zone": _("Deadlines are typed and shown in this zone."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        zones = dict.fromkeys([self.instance.time_zone, *_zones()])
        self.fields["time_zone"].widget = forms.Select(choices=[(zone, zone) for zone in zones])


def _templates() -> list[tuple[str, str]]:
    label = _("{title} (tasks: {count})")
    ready = [
        (one.slug, label.format(title=one.title.render(page_language()), count=len(one.task_slugs)))
        for one in TEMPLATES
        if one.task_slugs
    ]
    return [*ready, ("", str(_("Nothing: I will choose the tasks myself")))]


class NewCourseForm(CourseForm):
    template = forms.ChoiceField(
        label=_("Start from"),
        choices=_templates,
        required=False,
        initial=TEMPLATES[0].slug,
        widget=forms.RadioSelect,
    )
    field_order = ["title", "template"]

    def clean_template(self) -> Template | None:
        return next((one for one in TEMPLATES if one.slug == self.cleaned_data["template"]), None)
