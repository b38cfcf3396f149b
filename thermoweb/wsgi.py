"""The entry point for a WSGI server."""

import os

from django.core.wsgi import get_wsgi_application

from thermoweb.celery import publish_in_background

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "thermoweb.settings.site")
application = get_wsgi_application()
publish_in_background()
