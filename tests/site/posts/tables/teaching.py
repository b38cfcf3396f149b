from tests.site.posts.cases import NO_POST
from tests.site.posts.tables.teaching_parts import assignments, courses, entry, students, variants

ROUTES = {
    **dict.fromkeys(
        ("home", "course", "students", "entry", "preview", "printout", "printout_pdf"), NO_POST
    ),
    "export_variants": NO_POST,
    **assignments.ROUTES,
    **courses.ROUTES,
    **entry.ROUTES,
    **students.ROUTES,
    **variants.ROUTES,
}
