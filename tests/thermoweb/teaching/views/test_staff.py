from tests.factories import make_assistant, make_user
from tests.support.forms import confirm, form_with, words
from tests.thermoweb.teaching.pages import url


def rights_logged(course):
    return [(one.details["before"], one.details["after"]) for one in course.audit.all()]


def add(teacher, course):
    return form_with(teacher.get(url("add_staff", course)), "role")


def test_a_reload_makes_no_second_assistant_and_a_namesake_is_asked_about(course, teacher):
    form = add(teacher, course)
    for _sending in range(2):
        assert "pomichna.n" in words(form.send({"name": "Помічна Ніна"}))
    assert "already Помічна Ніна" in words(add(teacher, course).send({"name": "помічна ніна"}))
    assert course.staff.count() == 2 and rights_logged(course) == [(None, ["assistant", []])]


def test_the_owner_of_a_login_is_named_before_they_get_rights(course, teacher):
    make_user("lev", surname="Зайвий")
    question = add(teacher, course).send({"login": "lev", "role": "teacher"})
    assert "Зайвий Особа not in the course → Teacher" in words(question)
    assert course.staff.count() == 1


def test_an_old_page_changes_the_role_and_leaves_new_groups(course, teacher):
    member = make_assistant(course, "ТЕ-21").staff_roles.get()
    group = course.groups.create(name="ТЕ-22")
    old, new = (form_with(teacher.get(url("member", member)), "role") for _tab in range(2))
    confirm(new.send({"groups": group.pk}))
    confirm(old.send({"role": "teacher"}))
    assert list(member.groups.all()) == [group]
    assert rights_logged(course)[0] == (["assistant", ["ТЕ-22"]], ["teacher", []])


def test_a_removal_is_shown_first_and_logged(course, teacher):
    member = make_assistant(course).staff_roles.get()
    question = form_with(teacher.get(url("member", member)), "role").send({"action": "remove"})
    assert "Assistant → not in the course" in words(question) and course.staff.count() == 2
    confirm(question)
    assert course.staff.count() == 1 and rights_logged(course) == [(["assistant", []], None)]
