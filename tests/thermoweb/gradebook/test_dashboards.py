from datetime import UTC, datetime

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from calc import catalog
from calc.problem import Problem
from tests.factories import (
    BOILER,
    make_assistant,
    make_item,
    make_student,
    right_answers,
    submit_marked,
)
from thermoweb.courses.rules import review
from thermoweb.courses.rules.drafts import save_draft
from thermoweb.courses.rules.people import enrol
from thermoweb.courses.rules.work import Work
from thermoweb.courses.simulation import journal


def get(client, name, pk, query=""):
    response = client.get(f"{reverse(f'gradebook:{name}', args=[pk])}?{query}")
    assert response.status_code == 200
    return response.context


def surnames(client, term, query=""):
    rows = get(client, "gradebook", term.course.pk, query)["rows"]
    return [row.student.name.split()[0] for row, _cells in rows]


def behind(client, term, query):
    return [work.enrolment for work in get(client, "submissions", term.item.pk, query)["page"]]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("", ["Ґава", "=Дяк", "Їжак"]),
        ("sort=-name", ["Їжак", "=Дяк", "Ґава"]),
        ("sort=-total", ["Їжак", "Ґава", "=Дяк"]),
        ("sort=t{item}", ["=Дяк", "Ґава", "Їжак"]),
        ("sort=group", ["=Дяк", "Їжак", "Ґава"]),
        ("search=тест ґАВ", ["Ґава"]),
        ("sort=name%0A", ["Ґава", "=Дяк", "Їжак"]),
        ("search=22", ["=Дяк"]),
        ("show=not_started", ["=Дяк"]),
        ("show=unfinished", ["=Дяк"]),
        ("show=late", []),
        ("group={group}", ["=Дяк", "Їжак"]),
        (
            "group=x&sort=;&page=99&search=%00&assignment=9999999999999999999999",
            ["Ґава", "=Дяк", "Їжак"],
        ),
    ],
)
def test_filter_search_and_sort(client, term, query, expected):
    query = query.format(item=term.item.pk, group=term.idle.group_id)
    assert surnames(client, term, query) == expected


def test_a_draft_is_a_start(client, term):
    save_draft(term.idle, term.item, Work({"net_rate": "4"}, "uk"))
    assert surnames(client, term, "show=not_started") == []


def test_an_assistant_counts_and_sees_only_their_groups(client, term):
    client.force_login(make_assistant(term.course, "A"))
    assert surnames(client, term, f"group={term.slipped.group_id}") == ["=Дяк", "Їжак"]
    assert get(client, "task", term.item.pk)["summary"] == (1, 100, 100)
    assert behind(client, term, "") == [term.right]
    assert not get(client, "review", term.course.pk)["page"]
    assert [entry.enrolment for entry in get(client, "audit", term.course.pk)["page"]] == [
        term.right
    ]


def test_each_bar_leads_to_the_work_that_it_counts(client, term):
    gone = make_student(term.course)
    submit_marked(gone, term.item, gross_rate=4)
    enrol(term.course, enrolment=gone, active=False)
    submit_marked(term.right, term.item, arrived_at=datetime(2020, 1, 1, 22, 30, tzinfo=UTC))
    charts = get(client, "task", term.item.pk)
    assert [float(figure) for figure in charts["summary"]] == [2, 93.8, 93.8]
    assert [bar.value for bar in charts["distribution"]] == [0] * 8 + [1, 1]
    assert [(bar.label, bar.value) for bar in charts["first_slips"]] == [
        ("Fuel norm for heat sent out", 1)
    ]
    assert "mistake=scale" in charts["mistakes"][0].query
    assert (charts["timeline"][0].label, len(charts["timeline"])) == ("02.01", 14)
    for name in ("distribution", "first_slips", "mistakes", "timeline"):
        for bar in filter(lambda bar: bar.value, charts[name]):
            assert len(behind(client, term, bar.query)) == bar.value
    assert behind(client, term, charts["mistakes"][0].query) == [term.slipped]


def test_a_ratio_is_shown_once_most_of_the_class_shares_it(client, term):
    def add(cipher, factor):
        student = make_student(term.course, cipher)
        right = Problem.of(catalog.get(BOILER), cipher).solve()["gross_rate"]
        submit_marked(student, term.item, gross_rate=right * factor)

    add("01", 1.163)
    add("02", 1.17)
    assert not get(client, "attention", term.course.pk)["mistakes"]
    add("03", 1.163)
    (found,) = get(client, "attention", term.course.pk)["mistakes"]
    assert (found.ratio, found.students, found.of) == ("1.16", 3, 5)
    assert len(behind(client, term, found.query)) == 3


def test_work_from_a_classmates_variant_names_them(client, term):
    submit_marked(term.idle, term.item, **right_answers(term.right, term.item))
    (found,) = get(client, "attention", term.course.pk)["misfits"]
    assert (found.submission.enrolment, found.classmates) == (term.idle, [term.right])


def test_one_journal_is_suspect_only_across_teams(client, term):
    lab = make_item(term.course, "supply-multilayer-wall", team_journal=True)
    first, second = (term.course.teams.create(name=name) for name in "12")

    def send(team, **readings):
        student = make_student(term.course, team=team)
        submit_marked(student, lab, **{**simulated, **readings})
        return get(client, "attention", term.course.pk)["journals"]

    simulated = journal(Problem.of(catalog.get(lab.task.slug), "1"), "uk")
    send(first, **{"voltage.1": "28,5"})
    assert not send(first, **{"voltage.1": "28,5"})
    assert not send(second, **{"voltage.1": "28,6"})
    (found,) = send(second, **{"voltage.1": "28.50 В"})
    assert found.teams == 2
    assert len(get(client, "submissions", lab.pk, found.query)["page"]) == 3


def test_query_counts_do_not_grow_with_the_class(client, term):
    def grow(count):
        for number in range(count):
            student = make_student(term.course, f"5{number}", group=f"G{number}")
            work = submit_marked(student, term.item, conclusion="Так", **copied)
            review.contest(work, "net_rate", "Why?")
            review.override_step(work, "net_rate", 10, term.teacher, "So")
            submit_marked(student, other)

    def counts():
        found = {}
        for name, pk in pages.items():
            with CaptureQueriesContext(connection) as queries:
                get(client, name, pk)
            found[name] = len(queries)
        return found

    other, copied = make_item(term.course, "rail-sand-drying"), right_answers(term.right, term.item)
    pages = dict.fromkeys(["gradebook", "attention", "review", "audit", "export"], term.course.pk)
    pages |= {"task": term.item.pk, "submissions": term.item.pk, "student": term.slipped.pk}
    grow(3)
    few = counts()
    grow(6)
    assert counts() == few


def test_submissions_are_listed_by_name_and_then_by_attempt(client, term):
    submit_marked(term.slipped, term.item)
    listed = [
        (one.enrolment, one.number) for one in get(client, "submissions", term.item.pk)["page"]
    ]
    assert listed == [(term.slipped, 1), (term.slipped, 2), (term.right, 1)]


def test_an_assistant_is_offered_an_extension_from_a_students_history(client, term):
    client.force_login(make_assistant(term.course, "A"))
    page = client.get(reverse("gradebook:student", args=[term.right.pk]))
    assert f"/extensions/?student={term.right.pk}" in page.text
