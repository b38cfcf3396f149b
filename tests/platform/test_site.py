import pytest

from tests.support.browser import serious_violations
from thermoweb.accounts.models import User


@pytest.mark.parametrize("site", ["embedded", "postgres"], indirect=True)
def test_a_served_site(site, page):
    page.goto(site.url + "/accounts/login/")
    assert serious_violations(page) == []
    user = User.objects.create_user("a")
    print(site.http(user).get(site.url + "/accounts/login/"))
    site.log_in(page, user)
