from django.contrib.auth import authenticate
from django.urls import reverse

from tests.factories import make_user
from thermoweb.courses.demo import load_demo
from thermoweb.courses.models import Course, Submission, TaskGrade
from thermoweb.courses.rules.givens import givens_for


def test_the_demo_loads_once_and_takes_over_nobodys_account(db, client):
    owner = make_user("teacher", email="teacher@demo.invalid")
    first = load_demo()
    submissions = Submission.objects.count()
    second = load_demo()
    course = Course.objects.get()
    assert Submission.objects.filter(status="marked").count() == submissions > 50
    assert len({grade.points for grade in TaskGrade.objects.all()}) > 5
    assert authenticate(username=first[1].username, password=first[1].password) is None
    teacher, student = (
        authenticate(username=one.username, password=one.password) for one in second
    )
    assert teacher == course.staff.get().user != owner
    client.force_login(teacher)
    prompts = client.get(reverse("gradebook:attention", args=[course.pk])).context
    assert prompts["mistakes"] and prompts["journals"]
    assert any(found.classmates for found in prompts["misfits"])
    assert TaskGrade.objects.filter(days_late__gt=0).exists()
    log = client.get(reverse("gradebook:audit", args=[course.pk])).text
    assert all(text in log for text in ("Крок зараховано", "Висновок слушний", "захищено усно"))
    grid = client.get(reverse("gradebook:gradebook", args=[course.pk])).text.partition("</table>")[
        0
    ]
    assert "±" in grid and "✎" in grid
    item = course.assignments.first().items.first()
    assert givens_for(student.enrolments.get(), item).variant == "37"
