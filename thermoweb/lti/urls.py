from django.urls import path

from thermoweb.lti.views import course, launch, platforms, registering

app_name = "lti"
urlpatterns = [
    # Stored in every LMS that has registered this site.
    path("login/", launch.login, name="login"),
    path("launch/", launch.launch, name="launch"),
    path("choose/", launch.launch, name="choose"),
    path("keys/", launch.key_set, name="keys"),
    path("canvas.json", launch.canvas_key, name="canvas"),
    path("register/<slug:secret>/", registering.register, name="register"),
    # The rest of a launch.
    path("check/", launch.check, name="check"),
    path("enter/<slug:secret>/", launch.enter, name="enter"),
    path("step/", launch.step, name="step"),
    # For teachers, and for the administrator.
    path("courses/<int:course_id>/", course.overview, name="course"),
    path("courses/<int:course_id>/send/", course.send_again, name="send_again"),
    path("courses/<int:course_id>/sync/", course.sync, name="sync"),
    path("courses/<int:course_id>/unlink/", course.unlink, name="unlink"),
    path("platforms/", platforms.platforms, name="platforms"),
    path("platforms/new/", platforms.platform, name="add_platform"),
    path("platforms/<int:platform_id>/", platforms.platform, name="platform"),
    path("platforms/withdraw/", platforms.withdraw, name="withdraw"),
    path("platforms/rotate/", platforms.rotate, name="rotate"),
]
