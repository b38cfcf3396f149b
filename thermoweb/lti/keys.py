"""Our signing keys. A new one is published before it signs, and an old one for a while after."""

from datetime import timedelta
from functools import lru_cache

from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.asymmetric.types import PrivateKeyTypes
from cryptography.hazmat.primitives.serialization import (
    Encoding,
    NoEncryption,
    PrivateFormat,
    PublicFormat,
    load_pem_private_key,
)
from django.utils import timezone

from thermoweb.lti.models import ToolKey

NOTICE = timedelta(hours=24)  # for an LMS that keeps a copy of our key set
GRACE = timedelta(days=7)


def signing_key() -> ToolKey:
    return ToolKey.objects.filter(signs_from__lte=timezone.now()).first() or _add_key(timedelta())


def published_keys() -> list[ToolKey]:
    signing_key()
    return list(ToolKey.objects.all())


@lru_cache(maxsize=2)
def loaded(private_pem: str) -> PrivateKeyTypes:
    """Loading checks the key, which takes far longer than signing with it."""
    return load_pem_private_key(private_pem.encode(), None)


def rotate() -> bool:
    """False if a new key is waiting already."""
    signing_key()
    if ToolKey.objects.filter(signs_from__gt=timezone.now()).exists():
        return False
    _add_key(NOTICE)
    return True


def replace_now() -> None:
    """For a key that may have leaked."""
    ToolKey.objects.exclude(pk=_add_key(timedelta()).pk).delete()


def drop_retired() -> None:
    settled = ToolKey.objects.filter(signs_from__lt=timezone.now() - GRACE).first()
    if settled:
        ToolKey.objects.filter(signs_from__lt=settled.signs_from).delete()


def _add_key(delay: timedelta) -> ToolKey:
    private, public = _new_pair()
    return ToolKey.objects.create(
        private_pem=private, public_pem=public, signs_from=timezone.now() + delay
    )


def _new_pair() -> tuple[str, str]:
    key = rsa.generate_private_key(public_exponent=65537, key_size=2048)
    private = key.private_bytes(Encoding.PEM, PrivateFormat.PKCS8, NoEncryption())
    public = key.public_key().public_bytes(Encoding.PEM, PublicFormat.SubjectPublicKeyInfo)
    return private.decode(), public.decode()
