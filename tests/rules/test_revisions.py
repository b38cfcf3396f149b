import pytest

from tests.factories import finish, make_item, submit_marked
from thermoweb.courses.models import TaskRevision
from thermoweb.courses.rules.regrading import start_regrade
from thermoweb.courses.rules.tasks import publish

SOURCE = """
format = 1
slug = "water-heater"
title = "Water heater"
[givens.flow]
unit = "kg/s"
[givens.rise]
unit = "K"
[steps.power]
unit = "kW"
formula = "4.91 * flow * rise"
[variants]
1 = { flow = 0.5, rise = 50 }
"""
CORRECTED = (
    SOURCE.replace("4.91", "capacity")
    .replace("[steps", '[givens.capacity]\nunit = "kJ/(kg·K)"\n[steps')
    .replace("rise = 50", "rise = 50, capacity = 4.19")
)


def test_old_work_keeps_its_revision_until_a_regrade(course, teacher, student):
    task = course.tasks.create(slug="water-heater")
    first = publish(task, SOURCE, teacher)
    item = make_item(course, task.slug)
    work = submit_marked(student, item, power="104,75")  # 4.19 × 0.5 × 50
    item.revision = publish(task, CORRECTED, teacher)
    item.save()
    work.refresh_from_db()
    assert (work.revision, work.result.points) == (first, 0)
    finish(start_regrade(item.assignment, teacher, preview=False))
    work.refresh_from_db()
    assert (work.revision.number, work.result.points) == (2, 100)
    assert publish(task, CORRECTED, teacher) == work.revision
    with pytest.raises(ValueError, match="never changes"):
        first.save()


def test_a_built_in_task_follows_the_installed_code(student, item):
    TaskRevision.objects.update(digest="of an earlier release")
    item.refresh_from_db()
    assert submit_marked(student, item).revision.number == 2
