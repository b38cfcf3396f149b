"""Goes back and forth between the LMS and the tool as a browser would, with Django's client."""

import re

import requests
from django.contrib.auth import get_user
from django.test import Client

from tests.support.forms import forms_in, words

SITE = "http://testserver"


class Visitor:
    def __init__(self, lms, **headers):
        self.lms = lms
        headers = {"accept-language": "en", "sec-fetch-dest": "document"} | headers
        self.client = Client(enforce_csrf_checks=True, headers=headers)
        self.page = self.address = None

    def open(self, user, link=None, **claims):
        return self.post(*self.form_in(self.lms.start(user, link, **claims)))

    def signed_launch(self, user, link=None, **claims):
        """The fields that the LMS would post to the tool."""
        response = self.client.post(*self.form_in(self.lms.start(user, link, **claims)))
        if not response.url.startswith(self.lms.url):
            response = self.client.get(response.url)
        return self.form_in(requests.get(response.url, timeout=30).text)[1]

    def press(self, button=None, **typed):
        forms = forms_in(self.page.text, here=self.address)
        form = next(one for one in forms if (button or "") in (value for _, value in one.buttons))
        fields = form.texts | typed | ({"action": button} if button else {})
        return self.post(form.action, fields, SITE)

    def get(self, address):
        self.address = address
        if address.startswith(self.lms.url):
            return self._show(requests.get(address, timeout=30))
        return self._show(self.client.get(address))

    def post(self, address, fields, origin=None):
        self.address = address
        if address.startswith(self.lms.url):
            return self._show(requests.post(address, fields, timeout=30))
        headers = {"origin": origin or self.lms.url}
        return self._show(self.client.post(address, fields, headers=headers))

    def _show(self, response):
        self.page = response
        if response.status_code == 302:
            return self.get(response.headers["Location"])
        if "data-send-at-once" in response.text:
            return self.post(*self.form_in(response.text))
        return self

    @staticmethod
    def form_in(html):
        form = forms_in(html)[0]
        return form.action, form.texts

    @property
    def text(self):
        return words(self.page)

    @property
    def user(self):
        user = get_user(self.client)
        return user if user.is_authenticated else None

    @property
    def refusal(self):
        return (found := re.search('id="refusal">(.*?)<', self.page.text)) and found[1]
