from tests import factories as make
from tests.site.access.world import PDF
from tests.site.posts.cases import NO_POST, Gone, Press, Stored, exists
from tests.site.posts.pressing import File
from tests.thermoweb.student.test_any_task import LAB, two_runs
from thermoweb.courses.models import Attachment, Contest, Draft, Journal, Sheet, Submission
from thermoweb.courses.rules.submitting import submit
from thermoweb.courses.rules.work import Work

NEW_CIPHER = Stored("classmate", cipher="13")
NOT_SENT = "No attempt was used"


def failed_marking(world):
    world.submission, _created = submit(world.classmate, world.item, Work({"net_rate": "4"}, "uk"))
    Stored("submission", status="failed").make(world)


def failed_sheet(world):
    assert Sheet.objects.filter(pk=world.submission.pk).update(status="failed")


def lab(world):
    world.item = make.make_item(world.course, LAB, team_journal=True)
    world.course.enrolments.update(team=world.team)
    world.enrolment.team = world.team


def full_journal(world):
    typed = two_runs(world.classmate, world.item)
    answer_form("Save the draft", typed, exists(Journal)).make(world)


def reading(text, **more):
    done = exists(Journal, readings__icontains=text)
    return answer_form("Save the draft", {"a.voltage.1": text}, done, **more)


def answer_form(button, typed, done, who="classmate", **more):
    return Press(button, "courses:task", typed, done, who, **more)


def typing(step, text):
    done = exists(Draft, enrolment="{classmate.pk}", answers__icontains=f'"{step}": "{text}"')
    return answer_form("Save the draft", {f"a.{step}": text}, done)


def remember_scan(world):
    world.scan = Attachment.objects.get(enrolment=world.classmate)


mine, other_step, same_step = (
    typing("net_rate", "43,9"),
    typing("gross_rate", "42,9"),
    typing("net_rate", "4,39"),
)
teammates_reading = reading("219.5", who="student").but(typed={"a.voltage.2": "219.5"})
BESIDE = {"merges": [other_step], "clashes": [same_step]}
attach = answer_form(
    "Attach",
    {"scans": File("page.pdf", PDF)},
    exists(Attachment, enrolment="{classmate.pk}", name="page.pdf"),
)
hand_in = answer_form(
    "Submit for marking",
    {"a.net_rate": "43,9"},
    exists(Submission, enrolment="{classmate.pk}", answers__net_rate="43,9"),
)
contest = Press(
    "Send to the teacher",
    "courses:contest",
    {"cell": "annual_fuel", "text": "Перевірте"},
    exists(Contest, cell="annual_fuel", text="Перевірте"),
    who="student",
)

ROUTES = {
    **dict.fromkeys(("home", "assignment", "submission", "preview", "practice_start"), NO_POST),
    **dict.fromkeys(("answer_file", "sheet", "attachment"), NO_POST),
    "task": [
        mine.but(**BESIDE),
        mine.but(button="", **BESIDE),  # Enter in a field
        mine.but(script=True, **BESIDE),
        hand_in.but(merges=[other_step, same_step], stops={NEW_CIPHER: NOT_SENT}),
        hand_in.but(
            typed={},
            done=exists(Submission, item="{item.pk}"),
            given=[lab, full_journal],
            stops={teammates_reading: "A teammate has changed the journal"},
        ),
        hand_in.but(script=True, merges=[other_step]),
        attach.but(merges=[other_step]),
        answer_form(
            r"Remove page\.pdf",
            {},
            Gone("scan"),
            given=[attach, remember_scan],
            merges=[other_step],
            refuses={hand_in: "already been removed or submitted"},
        ),
        mine.but(
            button="Fill in from the file",
            typed={"answer_file": File("answers.csv", b"net_rate;43,9\n")},
            merges=[other_step],
        ),
        answer_form(
            "Show the new givens",
            {"a.net_rate": "43,9"},
            mine.done,
            merges=[NEW_CIPHER],
        ),
        reading(
            "221.5",
            given=[lab],
            merges=[teammates_reading],
            clashes=[reading("219.5", who="student")],
        ),
        reading("221.5", given=[lab]).but(button="Add a run"),
        reading("219.5").but(
            button="Restore these readings",
            typed={},
            given=[lab, reading("219.5", who="student"), reading("221.5")],
        ),
    ],
    "practice": [
        Press(
            button,
            "courses:practice_start",
            {"a.net_rate": "43,9"},
            lambda world: 'value="43,9"' in world.page.text,
            who="student",
            stores=False,
        )
        for button in ("Check and show the solution", "", "Show the new givens")
    ],
    "retry": [
        Press(
            "Try again",
            "courses:submission",
            done=Stored("submission", status="pending"),
            who="classmate",
            given=[failed_marking],
        ),
        Press(
            "Try again",
            "courses:submission",
            done=Stored("submission", sheet__status="pending"),
            who="student",
            given=[failed_sheet],
        ),
    ],
    "contest": [contest],
}
