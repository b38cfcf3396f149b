"""Who has which variant."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from thermoweb.courses.access import Scope, for_staff, for_teachers
from thermoweb.courses.effects.expecting import unseen_givens
from thermoweb.courses.models import AssignmentTask, Course
from thermoweb.courses.models.people import BY_GROUP
from thermoweb.courses.rules.givens import variants_of
from thermoweb.courses.rules.students import save_by_hand
from thermoweb.courses.rules.variants import allot, items_of
from thermoweb.teaching.forms.courses import VariantRuleForm
from thermoweb.teaching.forms.students import FilterForm, VariantForm
from thermoweb.teaching.views.moving import changing_students, mention_earlier_work
from thermoweb.web.confirming import confirmed
from thermoweb.web.fields import changes_in_words
from thermoweb.web.pages import course_page, page_of
from thermoweb.web.requests import ids, refusals
from thermoweb.web.shown import keep_others_edits

PAGE_SIZE = 100
_CLASHES_SHOWN = 30


class _FaultyRows(Exception):
    """Undoes the rows already saved. ``rows`` are all that were sent, by student's id."""

    def __init__(self, rows: dict[int, VariantForm]) -> None:
        self.rows = rows


@for_staff
def variants(request: HttpRequest, scope: Scope) -> HttpResponse:
    items, sent = list(items_of(scope.course)), {}
    if request.method == "POST":
        try:
            _save(request, scope, items)
            return redirect(request.get_full_path())
        except _FaultyRows as faulty:
            sent = faulty.rows
    filters = FilterForm(scope, request.GET)
    everyone = scope.students().filter(active=True).select_related("group", "team")
    allotment = allot(list(everyone), items)
    shown = page_of(request, filters.students().filter(active=True), PAGE_SIZE)
    clashing = {student for clash in allotment.clashes for student in clash.students}
    rows = [
        (sent.get(one.pk) or VariantForm(one, items), allotment.given.get(one, []), one in clashing)
        for one in ([form.student for form in sent.values()] or shown)
    ]
    clashes = allotment.clashes
    tasks = {item.task_id: item for item in items}.values()
    return course_page(
        request,
        scope,
        "teaching/variants.html",
        "variants",
        rule=VariantRuleForm(instance=scope.course),
        filters=filters,
        page_obj=shown,
        rows=rows,
        several=any(names[1:] for _form, names, _shared in rows),
        without=len(allotment.without),
        clashes=clashes[:_CLASHES_SHOWN],
        more_clashes=len(clashes[_CLASHES_SHOWN:]),
        tables=[(item, variants_of(item)) for item in tasks],
    )


def _save(request: HttpRequest, scope: Scope, items: list[AssignmentTask]) -> None:
    if not scope.is_teacher:
        raise PermissionDenied
    listed = ids(request.POST, "student")
    students = scope.students().filter(pk__in=listed).select_related("group", "team")
    with changing_students(request, scope, listed) as action:
        sent = {
            one.pk: VariantForm(one, items, request.POST) for one in students.order_by(*BY_GROUP)
        }
        keep_others_edits(*sent.values())
        for form in sent.values():
            if form.is_valid() and form.has_changed():
                with refusals(request, form):
                    save_by_hand(scope.course, scope.user, form.changes, form.student)
        if any(form.errors for form in sent.values()):
            raise _FaultyRows(sent)
    messages.success(request, _("Saved."))
    if len(sent) < len(set(listed)):
        messages.warning(request, _("Some of these students were removed meanwhile."))
    mention_earlier_work(request, action)


@for_teachers
@require_POST
def rule(request: HttpRequest, scope: Scope) -> HttpResponse:
    with confirmed(request, scope, expected=unseen_givens()) as action:
        form = VariantRuleForm(request.POST, instance=Course.objects.get(pk=scope.course.pk))
        keep_others_edits(form)
        if form.is_valid() and form.has_changed():
            action.reason = "; ".join(changes_in_words(form))
            form.save(commit=False).save(update_fields=form.changed_data)
    if form.is_valid():
        messages.success(request, _("Saved."))
        mention_earlier_work(request, action)
    else:
        messages.error(request, _("Choose how variants are given."))
    return redirect("teaching:variants", scope.course.pk)
