import gzip
import logging

import pytest
from django.http import HttpResponse

from tests.factories import make_user
from thermoweb.accounts.links import issue_link
from thermoweb.ops.security import ContentSecurityPolicyMiddleware, allow

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize("path", ["/accounts/login/", "/no-such-page/"])
def test_the_policy_allows_nothing_inline_or_foreign(client, path):
    policy = client.get(path)["Content-Security-Policy"]
    assert "script-src 'self';" in policy and "frame-ancestors 'none'" in policy
    assert "unsafe" not in policy and "*" not in policy


def test_one_response_may_be_framed_by_a_named_site(rf):
    def view(request):
        response = HttpResponse(headers={"X-Frame-Options": "DENY"})
        return allow(response, frame_ancestors=["https://lms.example"])

    response = ContentSecurityPolicyMiddleware(view)(rf.get("/"))
    assert response["Content-Security-Policy"].endswith("frame-ancestors https://lms.example")
    assert "X-Frame-Options" not in response


def test_styles_are_compressed_and_can_be_revalidated(client):
    first = client.get("/static/site/base.css", headers={"Accept-Encoding": "gzip"})
    assert b"--accent" in gzip.decompress(first.getvalue())
    again = client.get("/static/site/base.css", headers={"If-None-Match": first["ETag"]})
    assert again.status_code == 304


def test_a_huge_request_is_refused_unread(client):
    response = client.post("/accounts/login/", CONTENT_LENGTH=str(51 * 2**20))
    assert response.status_code == 413
    assert "50" in response.text


def test_the_log_names_the_view_and_not_the_secret_in_its_path(client, caplog):
    path = issue_link(make_user())
    with caplog.at_level(logging.INFO, "thermoweb.requests"):
        client.get(path)
    assert "GET accounts:enter status=200 from=127.0.0.1" in caplog.text
    assert path.split("/")[-2] not in caplog.text
