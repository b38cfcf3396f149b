from django.urls import URLPattern, URLResolver

app_name = "gradebook"
urlpatterns: list[URLPattern | URLResolver] = []
