"""Every button that posts: pressed once, sent again, and pressed on a page left open."""

import copy

import pytest

from tests.site.posts.listed import PRESSES, route_of, unlisted_buttons
from tests.site.posts.pressing import agreed, fill_in, going_on, landing, open_page
from tests.site.posts.snapshots import changing_nothing, snapshot, undone
from tests.support.forms import asks_to_confirm, forms_of, words

REASONS = (
    "may have been deleted while your page was open",
    "This task has been deleted",
    "This link does not work",
    "This invitation has been used",
    "Your login has expired",
)
CASES = [
    pytest.param(route, press, id=f"{route}-{number}")
    for route, presses in PRESSES.items()
    for number, press in enumerate(presses, 1)
]


@pytest.mark.django_db
@pytest.mark.parametrize(("route", "press"), CASES)
def test_a_button_acts_once_and_on_what_its_page_showed(world, route, press):
    for change in press.given:
        getattr(change, "make", change)(world)
    second_tab = fill_in(world, press, open_page(world, press))
    world.response = open_page(world, press)
    request = fill_in(world, press, world.page)
    assert route_of(request.address) == route
    assert unlisted_buttons(world.page) == []
    assert not press.done(world), "This case would pass with no press at all"

    with undone(request.client):
        landed = check_once(world, press, request)
        check_second_tab(world, press, second_tab, landed)
    for check, changes in (
        (check_merge, press.merges),
        (check_clash, press.clashes),
        (check_warning, press.warns),
        (check_refusal, press.refuses),
        (check_stop, press.stops),
    ):
        for change in changes:
            with undone(request.client):
                change.make(world)
                check(world, press, request, change)


def check_once(world, press, request):
    before, first = snapshot(), request
    cookies, response = copy.deepcopy(request.client.cookies), request.send()
    assert asks_to_confirm(response) == press.asks, words(response)
    if press.asks:
        assert snapshot() == before, "Something was stored before the question was answered"
        request = going_on(response)
        response = request.send()
    assert (snapshot() != before) == press.stores, words(landing(response))
    if press.stores and not press.script:
        assert response.status_code == 302, words(response)
    world.response = page = landing(response)
    assert page.status_code == 200 and press.done(world), words(page)
    assert unlisted_buttons(page) == []

    # After a double click the browser has dropped the first answer, and its cookies with it.
    for what, held in (("A reload", request.client.cookies), ("A double click", cookies)):
        request.client.cookies = held
        with changing_nothing(what, counters=not press.script):
            again = request.send()
            if again.status_code != 302 or again["Location"] != response.get("Location"):
                again = landing(again)
                assert again.status_code == 200, f"{what}: {words(again)}"
                assert again.wsgi_request.path == page.wsgi_request.path, f"{what}: {words(again)}"
    if press.asks:
        with changing_nothing("Going back past the question"):
            assert_explained(first.send(), response.get("Location"))
    return response.get("Location")


def check_second_tab(world, press, request, landed):
    """Its page was opened before the first was sent, and has the same typed in."""
    if not press.adds:
        with changing_nothing("The same from a second tab", counters=False):
            assert_explained(agreed(request.send()), landed)
        return
    before = snapshot()
    world.response = agreed(request.send())
    assert world.response.status_code == 302 and snapshot() != before, words(world.page)
    assert press.done(world)


def check_merge(world, press, request, theirs):
    world.response = agreed(request.send())
    saved = world.response.status_code == (200 if press.script else 302)
    assert saved and press.done(world), f"After {theirs}: {words(world.page)}"
    assert theirs.holds(world), f"{theirs} is lost"


def check_clash(world, press, request, theirs):
    with changing_nothing(f"A clash with {theirs}", counters=not press.script):
        question = request.send()
    if press.script:
        assert question.json()["clashes"]
        return
    assert "Which should stay?" in words(question), f"After {theirs}: {words(landing(question))}"
    offered = forms_of(question)[-1].options
    for choice, stays in enumerate((press, theirs)):
        with undone(request.client):
            answers = {name: values[choice] for name, values in offered.items()}
            response = agreed(going_on(question, **answers).send())
            assert response.status_code == 302 and stays.holds(world), f"{stays} was chosen"


def check_warning(world, press, request, theirs):
    with changing_nothing(f"A page opened before {theirs}"):
        question = request.send()
    assert asks_to_confirm(question) and press.warns[theirs] in words(question), words(question)


def check_refusal(world, press, request, theirs):
    with changing_nothing(f"A page opened before {theirs}", counters=False):
        page = landing(agreed(request.send()))
    assert press.refuses[theirs] in words(page), f"After {theirs}: {words(page)}"


def check_stop(world, press, request, theirs):
    world.response = agreed(request.send())
    assert press.stops[theirs] in words(world.page), f"After {theirs}: {words(world.page)}"
    assert theirs.holds(world) and not press.done(world)


def assert_explained(response, known):
    """It leads to the ``known`` address, to a page that opens, or to one that gives a reason."""
    if not known or response.get("Location") != known:
        page = landing(response)
        text = words(page)
        assert page.status_code == 200 or any(why in text for why in REASONS), text
