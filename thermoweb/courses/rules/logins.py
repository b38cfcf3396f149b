"""Accounts for the people of a course, and who may be handed a way into one."""

import re
import unicodedata
from itertools import count

from django.db.models import Q
from django.utils.translation import gettext as _

from thermoweb.accounts import links
from thermoweb.accounts.models import User
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Enrolment, Staff
from thermoweb.courses.models.people import JoinStatus
from thermoweb.courses.rules.grades import grading
from thermoweb.courses.rules.people import enrol

_LATIN = str.maketrans(
    dict(zip("абвгґдеёзиіїйклмнопрстуфыэ", "abvhgdeezyiiiklmnoprstufye", strict=True))
    | {"є": "ie", "ж": "zh", "х": "kh", "ц": "ts", "ч": "ch", "ш": "sh", "щ": "shch"}
    | {"ю": "iu", "я": "ia"}
)


def free_login(name: str) -> str:
    """``Бондар Олена`` gets ``bondar.o``, or ``bondar.o2`` if that is taken."""
    latin = unicodedata.normalize("NFKD", name.lower().translate(_LATIN))
    words = re.sub("[^a-z ]", "", latin).split() or ["user"]
    stem = ".".join([words[0][:30], *(word[0] for word in words[1:2])])
    taken = set(User.objects.filter(username__startswith=stem).values_list("username", flat=True))
    logins = (f"{stem}{number}" if number > 1 else stem for number in count(1))
    return next(login for login in logins if login not in taken)


def build_account(name: str, login: str = "", password: str | None = None, email: str = "") -> User:
    """Unsaved, so that the slow hashing of a password can be done outside a transaction."""
    user = User.objects.build_user(login or free_login(name), password, email=email)
    user.set_name(name)
    return user


def new_account(name: str) -> User:
    user = build_account(name)
    user.save()
    return user


def has_entered(user: User | None) -> bool:
    return user is not None and user.has_entered


def may_hand_over(user: User, actor: User) -> bool:
    """Whether all that this account can reach is already in the actor's charge."""
    if user.may_teach or user.is_staff or user == actor or not user.is_active:
        return False
    own = Staff.objects.filter(user=actor)
    taught = own.filter(role=Staff.Role.TEACHER).values("course")
    assisted = own.filter(groups__isnull=False).values("groups")
    elsewhere = (
        user.enrolments.exclude(Q(course__in=taught) | Q(group__in=assisted)),
        user.staff_roles.exclude(course__in=taught, role=Staff.Role.ASSISTANT),
        user.arrivals.filter(status=JoinStatus.WAITING).exclude(course__in=taught),
    )
    return not any(rows.exists() for rows in elsewhere)


def refuse_hand_over(user: User, actor: User) -> None:
    if user.lti_identities.exists():
        # They would never notice a password that a teacher had set, and their next LMS course
        # would open with it too.
        message = _("{name} comes in from the LMS, and can set a password in their own profile.")
        raise Refused("from_lms", message.format(name=user.full_name))
    if not may_hand_over(user, actor):
        message = _(
            "{name} uses this account in another teacher's course, or teaches with it, so only "
            "they or the site's administrator can reset its password."
        )
        raise Refused("not_yours", message.format(name=user.full_name))


def account_for(enrolment: Enrolment, actor: User) -> User:
    """The student's account, made if need be, for the actor to give them a link to."""
    with grading(enrolment.course_id):
        enrolment.refresh_from_db()
        if (user := enrolment.user) is None:
            user = new_account(enrolment.name)
            enrol(enrolment.course, enrolment=enrolment, actor=actor, user=user)
        else:
            refuse_hand_over(user, actor)
        own = user.email and user.email_source == User.EmailSource.OWNER
        if enrolment.email and not own:
            links.change_email(user, enrolment.email, User.EmailSource.TEACHER)
        return user


def seat(enrolment: Enrolment, user: User | None, actor: User | None) -> None:
    """Put another account, or none, in a student's place. The work stays with the place."""
    with grading(enrolment.course_id):
        enrolment.refresh_from_db()
        former = enrolment.user
        enrol(enrolment.course, enrolment=enrolment, actor=actor, user=user)
        if former and former != user:
            former.arrivals.filter(enrolment=enrolment).update(status=JoinStatus.REFUSED)
            if not former.enrolments.exists():
                former.entry_links.all().delete()
        if user:
            links.withdraw_teachers_keys(user)
