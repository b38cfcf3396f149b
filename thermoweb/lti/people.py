"""Accounts for an LMS's people. A person is an issuer and a ``sub``, and nothing else."""

from django.conf import settings
from django.db import transaction
from django.utils.translation import gettext as _

from thermoweb.accounts.links import withdraw_teachers_keys
from thermoweb.accounts.models import User
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Staff
from thermoweb.courses.rules import logins, students
from thermoweb.lti import places
from thermoweb.lti.audit import recorded_from_lms
from thermoweb.lti.claims import Message, Person, Role
from thermoweb.lti.models import Context, Identity, Platform


def identity_of(platform: Platform, person: Person) -> Identity:
    known = Identity.objects.select_related("user")
    return known.get_or_create(issuer=platform.issuer, sub=person.sub)[0]


def account_of(identity: Identity, message: Message, name: str = "") -> User:
    """Made on first use, with no password."""
    if identity.user is None:
        with transaction.atomic():
            locked = Identity.objects.select_for_update().get(pk=identity.pk)
            identity.user = locked.user or _new_account(identity, message, name)
            identity.save(update_fields=["user"])
    if not identity.user.is_active:
        raise Refused("disabled", _("Your account on this site has been switched off."))
    return identity.user


def _new_account(identity: Identity, message: Message, name: str) -> User:
    person = message.person
    name = name or person.name
    # The identity's number keeps namesakes who arrive together from choosing one login.
    login = logins.free_login(name).rstrip("0123456789") + f"-{identity.pk}"
    taken = User.objects.filter(username=login).exists()
    user = logins.build_account(name, "" if taken else login, email=person.email)
    if message.language in dict(settings.LANGUAGES):
        user.language = message.language
    user.save()
    return user


def is_staff(context: Context, identity: Identity) -> bool:
    return context.course.staff.filter(user=identity.user_id or 0).exists()


def admit_staff(context: Context, identity: Identity, message: Message) -> Staff:
    """A role that the course's teachers have set here is left as it is."""
    user = account_of(identity, message)
    role = Staff.Role.TEACHER if message.person.role is Role.TEACHER else Staff.Role.ASSISTANT
    staff = context.course.staff.filter(user=user).first()
    if staff is None:
        with recorded_from_lms(context.course):
            staff, _created = context.course.staff.get_or_create(user=user, defaults={"role": role})
            withdraw_teachers_keys(user)
    if message.person.role in (Role.TEACHER, Role.ASSISTANT):
        # Moodle's roster calls a non-editing teacher a Learner, so a sync may have enrolled them.
        for member in context.members.filter(identity=identity).select_related("enrolment"):
            with recorded_from_lms(context.course, member.enrolment):
                member.delete()
                students.remove(member.enrolment, user)
    return staff


def join_accounts(identity: Identity, user: User) -> None:
    """The person has shown, by its password, that this account is theirs too."""
    former = identity.user
    identity.user = user
    identity.save(update_fields=["user"])
    if former is None or former == user:
        return
    for member in identity.memberships.filter(enrolment__user=former):
        if not user.enrolments.filter(course=member.enrolment.course_id).exists():
            places.seat(member.enrolment, user)
    linked = Context.objects.filter(platform__issuer=identity.issuer).values("course")
    own = user.staff_roles.values("course")
    for role in former.staff_roles.filter(course__in=linked).exclude(course__in=own):
        with recorded_from_lms(role.course):
            Staff.objects.filter(pk=role.pk).update(user=user)
