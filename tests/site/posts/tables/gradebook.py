from tests import factories as make
from tests.site.posts.cases import NO_POST, Press, Stored, exists
from tests.site.posts.tables.courses import failed_marking
from tests.site.posts.tables.teaching_parts.assignments import STALE, step_weight
from thermoweb.courses.models import Comment, Override, Regrade, WrittenMark
from thermoweb.courses.rules import regrading
from thermoweb.courses.rules.previews import LEFT_OUT

STEP = "gradebook:step?cell=net_rate"


def overriding(page, points, **more):
    typed = {"points": str(points), "reason": "Усно"}
    return Press("Save", page, typed, exists(Override, points=points), **more)


def override_buttons(page):
    first, theirs = overriding(page, 90), overriding(page, 70, who="assistant")
    reason = Press("Save", page, {"reason": "Theirs"}, exists(Override, reason="Theirs"))
    return [
        first.but(clashes=[theirs]),
        overriding(page, 80, given=[first], merges=[reason], clashes=[theirs]),
        Press(
            "Remove the override",
            page,
            done=lambda world: not Override.objects.exists(),
            given=[overriding(page, 100)],
            asks=True,
            refuses={theirs: STALE},
        ),
    ]


def commenting(text, **more):
    return Press("Save", "gradebook:comment", {"text": text}, exists(Comment, text=text), **more)


def marking(points, button="Save", **more):
    typed, done = {"points.conclusion": str(points)}, exists(WrittenMark, points=points)
    return Press(button, "gradebook:written", typed, done, **more)


def replying(button, text, accepted):
    done = Stored("contest", reply=text, accepted=accepted)
    return Press(button, "gradebook:contest", {"text": text}, done)


def threshold(grade, points):
    done = Stored("course", **{f"scales__ects__{grade}": float(points)})
    return Press("Save", "gradebook:scales", {f"ects.{grade}": str(points)}, done)


def regrade(button, done, **more):
    return Press(button, "gradebook:regrade", done=done, **more)


def previewed(world):
    world.regrade = make.finish(regrading.start_regrade(world.assignment, world.teacher))


def applied_with_one_left_out(world):
    regrading.apply_regrade(world.regrade, world.teacher)
    make.finish(world.regrade)
    world.regrade.rows.create(enrolment=world.enrolment, item=world.item, error=LEFT_OUT)


remark = Press(
    "Save",
    "gradebook:written",
    {"comment.conclusion": "Theirs"},
    exists(WrittenMark, comment="Theirs"),
    who="assistant",
)
keep_mark = replying("Reply and keep the mark", "Ні", False)
give_credit = replying("Reply and give full credit", "Так", True)
apply = regrade("Apply the regrade", Stored("regrade", applied=True))
cancel = regrade("Cancel", Stored("regrade", status="cancelled"))
start = Press(
    "Preview the changes",
    "gradebook:regrade_start",
    {"reason": "Нові ваги"},
    exists(Regrade, reason="Нові ваги"),
    adds=True,
)

ROUTES = {
    **dict.fromkeys(("gradebook", "review", "attention", "audit", "student"), NO_POST),
    **dict.fromkeys(("task", "submissions", "submission"), NO_POST),
    **dict.fromkeys(("export", "export_grades", "export_sheets", "export_archive"), NO_POST),
    "grade": override_buttons("gradebook:grade"),
    "step": override_buttons(STEP),
    "comment": [
        commenting("Mine", adds=True, merges=[commenting("Theirs", who="assistant")]),
        Press(
            "Remove",
            "gradebook:comment",
            done=lambda world: not exists(Comment, text="Mine")(world),
            given=[commenting("Mine")],
            merges=[commenting("Theirs", who="assistant")],
        ),
    ],
    "written": [
        marking(90, "Save and go to the next", clashes=[marking(70, who="assistant")]),
        marking(90, given=[marking(50)], merges=[remark], clashes=[marking(70, who="assistant")]),
    ],
    "contest": [
        keep_mark.but(refuses={give_credit: "already been answered"}),
        give_credit.but(refuses={keep_mark: "already been answered"}),
    ],
    "retry": [
        Press(
            "Try again",
            "gradebook:submission",
            done=Stored("submission", status="pending"),
            given=[failed_marking],
        )
    ],
    "scales": [
        threshold("A", 95).but(merges=[threshold("B", 85)], clashes=[threshold("A", 92)]),
    ],
    "regrade_start": [start],
    "regrade": [
        apply.but(
            given=[previewed],
            refuses={cancel: "not waiting for a decision"},
            stops={step_weight("net_rate", 5): "Nothing was regraded"},
        ),
        cancel.but(given=[previewed], refuses={apply: "already been applied"}),
        regrade(
            "Try again",
            lambda world: not Stored("regrade", status="failed")(world),
            given=[Stored("regrade", status="failed")],
        ),
        regrade(
            "Preview the changes",
            exists(Regrade, pk__gt="{regrade.pk}"),
            given=[previewed, applied_with_one_left_out],
            adds=True,
        ),
    ],
}
