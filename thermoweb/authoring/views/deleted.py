"""Answering a form of a task that has been deleted since its page was opened."""

from functools import wraps
from typing import Any

from django.http import Http404, HttpRequest, HttpResponseBase
from django.shortcuts import render

from thermoweb.courses.models import Task
from thermoweb.view_types import View


def says_if_deleted(view: View) -> View:
    """Another course's task gets the same answer, so that it tells a stranger nothing."""

    @wraps(view)
    def wrapper(request: HttpRequest, **kwargs: Any) -> HttpResponseBase:
        try:
            return view(request, **kwargs)
        except (Http404, Task.DoesNotExist):
            own = Task.objects.filter(pk=kwargs["task_id"], course__staff__user=request.user.pk)
            if request.method != "POST" or own.exists():
                raise Http404 from None
        fields = (one for one in request.POST.items() if one[0].count(":") == 1)
        typed = [text for name, text in fields if text and not name.endswith(":kind")]
        return render(request, "authoring/deleted.html", {"typed": typed}, status=404)

    return wrapper
