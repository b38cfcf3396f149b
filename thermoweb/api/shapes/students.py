from rest_framework import serializers as s

from thermoweb.api.shapes.base import Input, Link, PageQuery, Shape, Words, external_id, identifier

MAX_STUDENTS = 500


class StudentPatch(Input):
    external_id = external_id(required=False, allow_blank=True)
    name = Words(max_length=200, required=False, help_text="Surname first. A new student needs it.")
    email = s.CharField(max_length=254, required=False, allow_blank=True)
    group = Words(max_length=100, required=False, allow_null=True, help_text="Made if need be.")
    team = Words(max_length=100, required=False, allow_null=True, help_text="Made if need be.")
    cipher = Words(
        max_length=64,
        required=False,
        allow_blank=True,
        help_text="The record-book number. Its last two digits give the variant.",
    )
    list_number = s.IntegerField(min_value=0, max_value=999_999, required=False, allow_null=True)
    variant = Words(max_length=32, required=False, allow_blank=True, help_text="Set by hand.")
    active = s.BooleanField(required=False, help_text="False withdraws them; their work is kept.")


class RosterRow(StudentPatch):
    external_id = external_id()


class Roster(Input):
    students = s.ListField(child=RosterRow(), max_length=MAX_STUDENTS)


class Student(Shape):
    id = s.IntegerField()
    url = Link("api:student")
    course_id = s.IntegerField()
    external_id = s.CharField()
    name = s.CharField()
    email = s.CharField()
    group = s.CharField(allow_null=True)
    team = s.CharField(allow_null=True)
    cipher = s.CharField()
    list_number = s.IntegerField(allow_null=True)
    variant = s.CharField(help_text="Only one set by hand. A statement has the one in force.")
    active = s.BooleanField()


class Enrolled(Shape):
    created = s.IntegerField(help_text="How many of them are new.")
    students = Student(many=True, help_text="In the order sent.")


class StudentQuery(PageQuery):
    external_id = external_id(required=False)
    group = Words(max_length=100, required=False)
    active = s.BooleanField(required=False)
    search = Words(max_length=200, required=False, help_text="Part of a name, cipher or e-mail.")


class NewEntryLink(Input):
    same_person_as = identifier(
        required=False,
        help_text="This person's student id in another of your courses, to use one login for both.",
    )


class EntryLink(Shape):
    link = s.URLField(help_text="Opens once. The student chooses a password there.")
    login = s.CharField()
    expires_at = s.DateTimeField()


class NewStudentToken(Input):
    minutes = s.IntegerField(min_value=1, max_value=24 * 60, default=120)


class StudentToken(Shape):
    token = s.CharField()
    expires_at = s.DateTimeField()
