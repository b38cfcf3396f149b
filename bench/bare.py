"""The least that a logged-in request which stores something can do."""

from django.db import models
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import path

from thermoweb import urls
from thermoweb.courses.access import signed_in


class Note(models.Model):
    author = models.BigIntegerField()

    class Meta:
        app_label = "bench"

    def __str__(self) -> str:
        return f"Note {self.pk}"


@signed_in
def insert(request: HttpRequest) -> HttpResponse:
    Note(author=request.user.pk or 0).save()
    return redirect("/")


urlpatterns = [path("bare/", insert), *urls.urlpatterns]
