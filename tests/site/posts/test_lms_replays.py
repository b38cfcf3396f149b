"""What an LMS posts, arriving twice. What is expected is what docs/lti.md says."""

import pytest

from tests.site.posts.cases import FROM_LMS
from tests.site.posts.listed import ROUTES
from tests.site.posts.pressing import address_of
from tests.site.posts.snapshots import changing_nothing
from tests.site.posts.tables.lti import linked
from tests.thermoweb.lti.lms import User
from tests.thermoweb.lti.visitor import Visitor

STUDENT = User("11", "Приклад", "Ірина", id_number="15")
LAUNCHES = ("lti:launch", "lti:choose")


def test_every_route_that_an_lms_posts_to_is_tried():
    assert {name for name, entry in ROUTES.items() if entry == FROM_LMS} == {"lti:login", *LAUNCHES}


@pytest.mark.django_db
def test_a_login_stores_nothing_and_each_gets_a_state_of_its_own(world):
    visitor = Visitor(world.lms)
    address, fields = visitor.form_in(world.lms.start(STUDENT, world.link))
    with changing_nothing("A login"):
        first, second = (visitor.client.post(address, fields) for _click in range(2))
    assert first.status_code == second.status_code == 302 and first.url != second.url


@pytest.mark.django_db
@pytest.mark.parametrize("route", LAUNCHES)
def test_a_launch_is_taken_once_and_leads_in_again_only_for_its_own_login(world, route):
    linked(world)
    visitor, address = Visitor(world.lms), address_of(world, route)
    signed = visitor.signed_launch(STUDENT, world.link)
    way_in = visitor.client.post(address, signed).url
    landed = visitor.get(way_in).address
    assert visitor.user.enrolments.get().cipher == "15"

    with changing_nothing("A replay"):
        assert visitor.post(address, signed).refusal == "replayed"
        assert visitor.get(way_in).address == landed
        for other in (Visitor(world.lms).post(address, signed), Visitor(world.lms).get(way_in)):
            assert (other.refusal, other.user) == ("replayed", None)
        visitor.client.logout()
        assert (visitor.get(way_in).refusal, visitor.user) == ("replayed", None)
