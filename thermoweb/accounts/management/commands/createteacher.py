"""Makes a teacher's account, or lets an existing teacher back in."""

from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.base import BaseCommand, CommandError, CommandParser
from django.db import transaction

from thermoweb.accounts.links import change_password, issue_link
from thermoweb.accounts.models import SiteEvent, User, random_code
from thermoweb.folding import as_login


class Command(BaseCommand):
    help = (
        "Make a teacher's account and print its generated password. "
        "The first teacher also looks after the site."
    )

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("login")
        parser.add_argument("--name", default="", help='"Surname Given-name Patronymic"')
        parser.add_argument("--email", default="")
        parser.add_argument(
            "--reset",
            action="store_true",
            help="the account exists: let it teach, and give it a new password",
        )
        parser.add_argument(
            "--link",
            metavar="SITE",
            help="print a one-time link to this site address instead of a password",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        call_command("migrate", verbosity=0, interactive=False)
        with transaction.atomic():
            user = _existing(options["login"]) if options["reset"] else _new(options)
            newly = not user.may_teach
            user.may_teach = user.is_active = True
            user.is_staff = user.is_staff or not User.objects.filter(is_staff=True).exists()
            user.save()
            if newly:
                granted = SiteEvent.Kind.TEACHING_GRANTED
                SiteEvent.objects.create(kind=granted, subject=user.name_and_login)
            self.stdout.write(f"Login: {user.username}\n{_way_in(user, options['link'])}")


def _existing(login: str) -> User:
    try:
        return User.objects.get_by_natural_key(login)
    except User.DoesNotExist:
        raise CommandError(f"There is no account with the login {login}.") from None


def _new(options: dict[str, Any]) -> User:
    login = as_login(options["login"])
    if len(login.split()) != 1:
        raise CommandError("A login is one word, with no spaces.")
    if User.objects.filter(username=login).exists():
        raise CommandError(f"The login {login} is taken. Add --reset to give it a new password.")
    user = User.objects.build_user(login, email=options["email"])
    user.set_name(options["name"])
    try:
        user.full_clean()
    except ValidationError as error:
        faults = (f"{field}: {texts[0]}" for field, texts in error.message_dict.items())
        raise CommandError(" ".join(faults)) from None
    return user


def _way_in(user: User, site: str | None) -> str:
    if site:
        return f"Link: {site.rstrip('/')}{issue_link(user)}"
    password = random_code(14)
    change_password(user, password)
    return f"Password: {password}"
