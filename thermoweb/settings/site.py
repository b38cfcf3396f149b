"""A running site. docs/deploy.md lists the environment variables read here."""

from urllib.parse import urlsplit

from thermoweb.settings import environment as env
from thermoweb.settings.api import *  # noqa: F403
from thermoweb.settings.common import *  # noqa: F403
from thermoweb.settings.common import TEMPLATES

DATA_DIR = env.prepared_data_folder()
SECRET_KEY = env.secret_key(DATA_DIR)
DEBUG = env.flag("THERMOWEB_DEBUG")

# The address that people use, with no slash at the end. Empty for a site on this machine alone.
SITE_URL = env.site_address()
ALLOWED_HOSTS = ["127.0.0.1", "localhost", "[::1]", *env.words("THERMOWEB_HOSTS")]
if SITE_URL:
    ALLOWED_HOSTS.append(urlsplit(SITE_URL).hostname or "")
    CSRF_TRUSTED_ORIGINS = [SITE_URL]
_HTTPS = SITE_URL.startswith("https:")
if _HTTPS:  # A reverse proxy in front of us ends the TLS connection.
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = [r"^health/$"]
    SECURE_HSTS_SECONDS = 180 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
TRUSTED_PROXIES = env.number("THERMOWEB_PROXIES", int(_HTTPS))

INSTALLED_APPS = [
    "thermoweb.accounts",
    "thermoweb.courses",
    "thermoweb.sheets",
    "thermoweb.web",
    "thermoweb.student",
    "thermoweb.teaching",
    "thermoweb.gradebook",
    "thermoweb.authoring",
    "thermoweb.api",
    "thermoweb.lti",
    "thermoweb.ops",
    "thermoweb.cli",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "django.forms",
    "django_htmx",
    "rest_framework",
    "drf_spectacular",
    "drf_spectacular_sidecar",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "thermoweb.ops.middleware.CompressTextMiddleware",
    "thermoweb.ops.security.ContentSecurityPolicyMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "thermoweb.student.views.waiting.answer_polls",
    "thermoweb.lti.framing.framed_pages",
    "thermoweb.ops.middleware.log_requests",
    "thermoweb.api.bodies.limit_size",
    "thermoweb.ops.middleware.limit_size",
    "thermoweb.accounts.backends.remember_device",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "thermoweb.accounts.middleware.user_language",
    "thermoweb.web.once.LoginOnceMiddleware",
    "thermoweb.accounts.rescue.RescueMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "thermoweb.courses.access.DeclaredAccessMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "thermoweb.web.once.OnceMiddleware",
    "thermoweb.web.asking.QuestionMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
]
TEMPLATES[0]["OPTIONS"]["builtins"] = ["thermoweb.web.templatetags.form_tags"]
ROOT_URLCONF = "thermoweb.urls"
WSGI_APPLICATION = "thermoweb.wsgi.application"

DATABASES = {"default": env.database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
REDIS_URL = env.address("REDIS_URL", "redis", "rediss")
# Of sheets and jobs under `serve`. It leaves them a sixth of a core that another program wants.
BACKGROUND_NICENESS = 7

# In the database even where there is Redis: a broker that is down must stop no page.
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.db.DatabaseCache",
        "LOCATION": "thermoweb_cache",
        "OPTIONS": {"MAX_ENTRIES": 50_000},
    }
}
STORAGES = {
    "default": env.file_storage(DATA_DIR),
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
WHITENOISE_USE_FINDERS = True
WHITENOISE_MAX_AGE = 0 if DEBUG else 300

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["thermoweb.ops.throttle.ThrottledBackend"]
CSRF_FAILURE_VIEW = "thermoweb.web.views.csrf_failure"
FORM_RENDERER = "thermoweb.accounts.rendering.FormRenderer"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": "django.contrib.auth.password_validation.MinimumLengthValidator"},
    {"NAME": "django.contrib.auth.password_validation.CommonPasswordValidator"},
    {"NAME": "django.contrib.auth.password_validation.NumericPasswordValidator"},
]
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000  # A page of the task editor, in three languages.
LOGIN_URL = "accounts:login"
LOGIN_REDIRECT_URL = "/"
LOGOUT_REDIRECT_URL = "accounts:login"
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600

EMAIL_HOST = env.text("THERMOWEB_EMAIL_HOST")
EMAIL_ENABLED = bool(EMAIL_HOST)
EMAIL_BACKEND = f"django.core.mail.backends.{'smtp' if EMAIL_ENABLED else 'dummy'}.EmailBackend"
EMAIL_PORT = env.number("THERMOWEB_EMAIL_PORT", 587)
EMAIL_HOST_USER = env.text("THERMOWEB_EMAIL_USER")
EMAIL_HOST_PASSWORD = env.text("THERMOWEB_EMAIL_PASSWORD")
EMAIL_USE_SSL = EMAIL_PORT == 465
EMAIL_USE_TLS = env.flag("THERMOWEB_EMAIL_STARTTLS", not EMAIL_USE_SSL)
EMAIL_TIMEOUT = 15
DEFAULT_FROM_EMAIL = env.text("THERMOWEB_EMAIL_FROM", f"thermoweb@{ALLOWED_HOSTS[-1]}")

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "line": {"format": "%(asctime)s %(levelname)s %(name)s[%(process)d] %(message)s"}
    },
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "line"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "thermoweb": {
            "level": "INFO" if env.flag("THERMOWEB_LOG_ACTIVITY", bool(SITE_URL)) else "WARNING"
        },
        "django": {"handlers": [], "level": "WARNING"},
        "django.request": {"level": "ERROR"},  # Its warnings quote paths, which may hold a secret.
    },
}
