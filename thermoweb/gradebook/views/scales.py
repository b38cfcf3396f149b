"""The thresholds of the ECTS and national scales."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from thermoweb.courses.access import Scope, for_teachers
from thermoweb.courses.effects.recording import TOTALS_ONLY
from thermoweb.gradebook.forms import ScalesForm
from thermoweb.web.confirming import confirmed
from thermoweb.web.fields import changes_in_words
from thermoweb.web.pages import course_page
from thermoweb.web.shown import keep_others_edits


@for_teachers
def scales(request: HttpRequest, scope: Scope) -> HttpResponse:
    course = scope.course
    form = ScalesForm(course.scales)
    if request.method == "POST":
        with confirmed(request, scope, assignment=TOTALS_ONLY) as action:
            course.refresh_from_db(fields=["scales"])
            form = ScalesForm(course.scales, request.POST)
            keep_others_edits(form)
            if form.is_valid() and form.has_changed():
                changes = "; ".join(changes_in_words(form))
                action.reason = _("Thresholds of the scales") + f". {changes}"
                course.scales = form.scales()
                course.save(update_fields=["scales"])
        if form.is_valid():
            messages.success(request, _("The thresholds have been saved."))
            return redirect("gradebook:export", course.pk)
    return course_page(request, scope, "gradebook/scales.html", "export", form=form)
