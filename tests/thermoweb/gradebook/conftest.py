from types import SimpleNamespace

import pytest

from tests.factories import make_item, make_student, submit_marked, teacher_of


@pytest.fixture
def term(db, client):
    """A class with a teacher logged in. One slip in the boiler task's eight steps leaves 87.5."""
    item = make_item()
    course = item.assignment.course
    teacher = teacher_of(course)
    client.force_login(teacher)
    client.cookies["django_language"] = "en"
    right = make_student(course, "11", name="Їжак Тест", group="A", email="right@example.invalid")
    slipped = make_student(course, "37", name="Ґава Тест", group="B", email="slip@example.invalid")
    idle = make_student(course, "22", name="=Дяк Тест", group="A", email="idle@example.invalid")
    submit_marked(right, item)
    work = submit_marked(slipped, item, net_rate=4.393, conclusion="<b>Висновок</b>")
    return SimpleNamespace(
        course=course,
        teacher=teacher,
        item=item,
        right=right,
        slipped=slipped,
        idle=idle,
        work=work,
    )
