"""People who open pages, leave them open, and press buttons in any order.

``saved`` is a separate account of what each stored value must be: the last thing that somebody
typed into it and was allowed to keep.
"""

from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal

from django.urls import reverse

from tests import factories as make
from tests.site.many_people.pages import Course, Page
from tests.support.forms import Form, asks_to_confirm, browser_for, form_with, forms_of, words
from thermoweb.courses.models import (
    AssignmentGrade,
    AssignmentTask,
    AuditEntry,
    Enrolment,
    Regrade,
    Submission,
    TaskGrade,
)
from thermoweb.courses.rules.givens import givens_for
from thermoweb.courses.rules.marking import mark_pending


@dataclass
class Tab:
    """``form`` is the page's own, and then that of each question that follows it."""

    page: Page
    form: Form
    shown: dict
    givens: dict
    typed: dict = field(default_factory=dict)
    answers: dict = field(default_factory=dict)  # name -> (mine or theirs, the other's value)
    effects: str = ""  # the words of the last page of effects that was agreed to


class People:
    def __init__(self, random):
        self.random, self.world = random, Course()
        self.pages = self.world.pages()
        self.fields = {one.key: one for page in self.pages for one in page.fields.values()}
        self.saved = {key: one.read() for key, one in self.fields.items()}
        users = [*self.world.teachers, *(student.user for student in self.world.students)]
        self.browsers = {user: browser_for(user) for user in users}
        self.has_seen = set(Submission.objects.values_list("enrolment", "item"))
        self.givens, self.totals = self._givens(), self._totals()
        self.tabs, self.previews, self.story, self.met = [], [], [], Counter()

    def take_a_turn(self):
        """Someone does one thing, and the promises are checked."""
        actions = {
            self.open_tabs: 4 if len(self.tabs) < 5 else 0,
            self.press: 9 if self.tabs else 0,
            self.resize_table: 0.7,
            self.extend: 0.7,
            self.regrade: 1.2,
            self.mark: 1,
        }
        logged, self.agreed = AuditEntry.objects.values_list("pk", flat=True).first(), ""
        [action] = self.random.choices(list(actions), actions.values())
        self.story.append(action.__name__)
        action()
        self._check(AuditEntry.objects.filter(pk__gt=logged))

    def _check(self, new_entries):
        stored = {key: one.read() for key, one in self.fields.items()}
        assert stored == self.saved, "An edit was lost, or made by nobody"
        givens, totals = self._givens(), self._totals()
        names = dict(Enrolment.objects.values_list("pk", "name"))
        for key in (key for key in givens if givens[key] != self.givens[key]):
            self.met["givens moved"] += 1
            student, item = key
            assert key not in self.has_seen or names[student] in self.agreed, "Givens moved unseen"
            rows = new_entries.filter(item=item, details__effect="givens")
            assert any(row.enrolment_id == student or row.details.get("everyone") for row in rows)
        for student in (student for student in names if totals[student] != self.totals[student]):
            self.met["total moved"] += 1
            rows = new_entries.filter(enrolment=student)
            assert any(row.before != row.after for row in rows), "A total moved with no audit row"
        self.givens, self.totals = givens, totals

    def _givens(self):
        return {
            (student.pk, item.pk): dict(givens_for(student, item).values)
            for student in Enrolment.objects.all()
            for item in AssignmentTask.objects.select_related("assignment__course", "revision")
        }

    def _totals(self):
        """The weighted mean of the published assignments, to the tenth that is shown."""
        published = self.world.course.assignments.filter(published=True)
        weight = sum(one.weight for one in published)
        totals = dict.fromkeys(student.pk for student in self.world.students)
        for grade in AssignmentGrade.objects.filter(assignment__in=published):
            share = grade.points * grade.assignment.weight
            totals[grade.enrolment_id] = (totals[grade.enrolment_id] or 0) + share
        return {
            student: total and (total / weight).quantize(Decimal("0.1"), "ROUND_HALF_UP")
            for student, total in totals.items()
        }

    def _teacher(self):
        return self.browsers[self.random.choice(self.world.teachers)]

    def _is_hidden(self, page):
        return page.student and not self.saved["Assignment", page.item.assignment_id, "published"]

    def open_tabs(self):
        """Often two of one page, since that is where edits meet."""
        page = self.random.choice([page for page in self.pages if not self._is_hidden(page)])
        for _tab in range(self.random.choice([1, 2, 2])):
            browser = self.browsers[page.student.user] if page.student else self._teacher()
            form = form_with(browser.get(page.address), next(iter(page.fields)))
            self.tabs.append(Tab(page, form, dict(self.saved), self.givens))
        if page.student:
            self.has_seen.add((page.student.pk, page.item.pk))

    def press(self):
        tab = self.tabs.pop(self.random.randrange(len(self.tabs)))
        if self._is_hidden(tab.page):
            return
        if not tab.typed:
            self._type(tab)
        self.story.append((tab.page.address, tab.typed, tab.answers))
        handed_in = set(Submission.objects.values_list("pk", flat=True))
        reply = tab.form.send(follow=False)
        if reply.status_code == 200:
            self._meet_question(tab, reply)
            return
        assert reply.status_code == 302
        self._note_saved(tab, reply["Location"].startswith("/submissions/"))
        if self.random.random() < 0.3:
            self.met["sent twice"] += 1
            assert tab.form.send(follow=False)["Location"] == reply["Location"]
        new = Submission.objects.exclude(pk__in=handed_in)
        assert len(new) <= 1
        for work in new:
            self.met["submitted"] += 1
            assert work.givens == tab.givens[work.enrolment_id, work.item_id], "Never shown"
            assert all(work.answers[name[2:]] == text for name, text in tab.typed.items())

    def _type(self, tab):
        names = list(tab.page.fields)
        for name in self.random.sample(names, self.random.randint(1, min(2, len(names)))):
            one = tab.page.fields[name]
            tab.typed[name] = self.random.choice([v for v in one.values if v != tab.shown[one.key]])
        tab.form.fields |= {name: [text] for name, text in tab.typed.items()}
        if tab.page.student:
            tab.form.fields["action"] = [self.random.choice(["save", "submit"])]
        if "reason" in tab.form.fields:
            tab.form.fields["reason"] = ["Seen on paper"]

    def _meet_question(self, tab, page):
        """Fill the answer in, and leave the page open; or walk away from it."""
        tab.form = forms_of(page)[-1]
        clashes = [name for name in tab.form.options if name.startswith("keep:")]
        assert clashes or asks_to_confirm(page), words(page)
        self.met["clash" if clashes else "effects"] += 1
        tab.effects = tab.effects if clashes else words(page)
        for question in clashes:
            name, choice = question.removeprefix("keep:"), self.random.choice(["mine", "theirs"])
            tab.form.fields[question] = [tab.form.options[question][choice == "theirs"]]
            tab.answers[name] = choice, self.saved[tab.page.fields[name].key]
        if self.random.random() < 0.9:
            self.tabs.append(tab)

    def _note_saved(self, tab, handed_in):
        self.agreed = tab.effects
        for name, text in tab.typed.items():
            key = tab.page.fields[name].key
            choice, seen = tab.answers.get(name, ("mine", tab.shown[key]))
            knew = self.saved[key] in (tab.shown[key], seen, text)
            if choice == "mine" and knew:
                self.saved[key] = text
            elif choice == "mine":  # The submission has this text, and the draft keeps the other.
                assert handed_in, "Overwritten unseen"

    def _send(self, form, changes):
        """Press, and agree to whatever is listed."""
        reply = form.send(changes, follow=False)
        if reply.status_code == 200 and asks_to_confirm(reply):
            self.agreed = words(reply)
            form_with(reply, "confirmed").send(follow=False)

    def resize_table(self):
        """Add a fifth variant, or delete it."""
        address = reverse("teaching:variant_table", args=[self.world.items[0].pk])
        form = form_with(self._teacher().get(address), "0-name")
        copy = {"4" + name[1:]: text for name, text in form.fields.items() if name[:4] == "3-v_"}
        self._send(
            form, {"4-delete": "on"} if "4-delete" in form.fields else copy | {"4-name": "5"}
        )

    def extend(self):
        """More time or more attempts, which lowers nothing."""
        item, student = map(self.random.choice, (self.world.items, self.world.students))
        page = self._teacher().get(reverse("teaching:extensions", args=[item.assignment_id]))
        more = self.random.choice([{"due_at": "2100-01-01T12:00"}, {"extra_attempts": "2"}])
        before = _task_grades()
        self._send(form_with(page, "extra_attempts"), {"enrolment": student.pk, **more})
        assert all(points >= before[key] for key, points in _task_grades().items())

    def regrade(self):
        """Ask for a preview; or apply one, which does what it showed or nothing."""
        if not self.previews:
            address = reverse("gradebook:regrade_start", args=[self.world.items[0].assignment_id])
            teacher = self._teacher()
            started = form_with(teacher.get(address), "reason").send({"reason": "Key"}, False)
            job = make.finish(Regrade.objects.latest("pk"))
            shown = {(row.enrolment_id, row.item_id): row.after for row in job.rows.all()}
            self.previews.append(
                (form_with(teacher.get(started["Location"]), "action"), job, shown)
            )
            return
        (form, job, shown), before = self.previews.pop(), _task_grades()
        self._send(form, {"action": "apply"})
        applied = make.finish(job).applied
        self.met["regraded" if applied else "stale preview"] += 1
        assert _task_grades() == (before | shown if applied else before)

    def mark(self):
        for pk in Submission.objects.filter(status="pending").values_list("pk", flat=True):
            mark_pending(pk)


def _task_grades():
    return {(one.enrolment_id, one.item_id): one.points for one in TaskGrade.objects.all()}
