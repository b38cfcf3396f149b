from tests import factories as make
from tests.site.posts.cases import Gone, Press, Stored, exists, using
from tests.site.posts.pressing import fill_in, open_page
from tests.site.posts.tables.teaching_parts.assignments import DELETED
from thermoweb.accounts.models import EntryLink, User
from thermoweb.courses.models import Course, Staff

new_course = Press(
    "Create the course",
    "teaching:add_course",
    {"title": "New", "template": ""},
    exists(Course, title="New"),
    adds=True,
)


def rescued_course(world):
    """The login expires while the form is open, and is renewed in another tab."""
    request = fill_in(world, new_course, open_page(world, new_course))
    del request.client.cookies["sessionid"]
    page = request.send()
    request.client.force_login(world.teacher)
    return page


logged_in_again = Press(
    "I have logged in in another tab",
    rescued_course,
    done=lambda world: world.page.resolver_match.view_name == "web:resend",
    stores=False,
)


class Works:
    """A student of the other course hands in its first work."""

    def make(self, world):
        make.submit_marked(world.outsider.enrolments.get(), make.make_item(world.other_course))


def member(button, typed=None, done=None, **more):
    return Press(button, "teaching:member", typed or {}, done, **more)


def site_teachers(button, typed=None, done=None, **more):
    return Press(button, "teaching:teachers", typed or {}, done, who="administrator", **more)


ROUTES = {
    "add_course": [
        new_course,
        logged_in_again,
        new_course.but(button="Send it now", page=logged_in_again, typed={}),
    ],
    "settings": [
        Press(
            "Save",
            "teaching:settings",
            {"title": "Mine"},
            Stored("course", title="Mine"),
            merges=[Stored("course", language="ru", time_zone="UTC", join_open=False)],
            clashes=[Stored("course", title="Theirs")],
        ),
        Press(
            "Save",
            "teaching:settings",
            {"time_zone": "UTC"},
            Stored("course", time_zone="UTC"),
            asks=True,
            merges=[Stored("course", title="Theirs")],
            clashes=[Stored("course", time_zone="Asia/Tokyo")],
        ),
    ],
    "delete_course": [
        Press(
            "Delete the course",
            "teaching:settings",
            done=Gone("course"),
            who="other_teacher",
            given=[using(course="other_course")],
            asks=True,
            refuses={Works(): "submitted"},
        )
    ],
    "add_staff": [
        Press(
            "Add",
            "teaching:add_staff",
            {"name": "Приклад Ірина"},
            exists(Staff, user__surname="Приклад"),
            adds=True,
        ),
        Press(
            "Add",
            "teaching:add_staff",
            {"login": "{other_teacher.username}", "groups": "{empty_group.pk}"},
            exists(Staff, course="{course.pk}", user="{other_teacher.pk}"),
            asks=True,
            refuses={Gone("empty_group"): "Select a valid choice"},
        ),
    ],
    "member": [
        member(
            "Save",
            {"groups": "{other_group.pk}"},
            Stored("staff", groups="{other_group.pk}"),
            asks=True,
            merges=[Stored("staff", role="teacher")],
            clashes=[
                member(
                    "Save",
                    {"groups": "{empty_group.pk}"},
                    Stored("staff", groups="{empty_group.pk}"),
                )
            ],
            refuses={Gone("staff"): DELETED},
        ),
        member(
            "Link for a new password", done=exists(EntryLink, user="{staff.user_id}"), adds=True
        ),
        member("Remove from the course", done=Gone("staff"), asks=True),
    ],
    "teachers": [
        site_teachers(
            "Let them create courses",
            {"name": "Приклад Ірина"},
            exists(User, surname="Приклад", may_teach=True),
            asks=True,
            adds=True,
        ),
        site_teachers(
            "Let them create courses",
            {"login": "{outsider.username}"},
            Stored("outsider", may_teach=True),
            asks=True,
            merges=[Stored("outsider", email="theirs@example.invalid")],
        ),
        site_teachers(
            "Stop them creating courses",
            done=Stored("teacher", may_teach=False),
            row="{teacher.username}",
            asks=True,
        ),
        site_teachers(
            "Link for a new password",
            done=exists(EntryLink, user="{teacher.pk}"),
            row="{teacher.username}",
            adds=True,
        ),
        site_teachers(
            "Link for a new password",
            {"action": "link", "login": "{outsider.username}"},
            exists(EntryLink, user="{outsider.pk}"),
            adds=True,
        ),
    ],
}
