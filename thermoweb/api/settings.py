"""Settings of Django REST framework and of the schema. The site's settings import them."""

REST_FRAMEWORK = {"DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema"}
