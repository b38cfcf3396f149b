"""Scans of a student's working."""

import logging
import re
from datetime import datetime
from pathlib import PurePath

from django.core.files.uploadedfile import UploadedFile
from django.db.models import QuerySet
from django.utils.translation import gettext as _

from thermoweb.courses.errors import Refused
from thermoweb.courses.models import AssignmentTask, Attachment, Enrolment
from thermoweb.courses.rules.terms import standing

logger = logging.getLogger(__name__)
MAX_MEGABYTES = 10
MAX_FILES = 5  # with one submission
_KINDS = (
    (rb"%PDF-", "application/pdf", ".pdf"),
    (rb"\xff\xd8\xff", "image/jpeg", ".jpg"),
    (rb"\x89PNG\r\n\x1a\n", "image/png", ".png"),
    (rb"RIFF....WEBP", "image/webp", ".webp"),
    (rb"....ftyp(heic|heix|mif1)", "image/heic", ".heic"),
)


def waiting(enrolment: Enrolment, item: AssignmentTask) -> QuerySet[Attachment]:
    """The scans that will go with the student's next submission."""
    return Attachment.objects.filter(enrolment=enrolment, item=item, submission=None)


def attach(
    enrolment: Enrolment,
    item: AssignmentTask,
    upload: UploadedFile,
    arrived_at: datetime | None = None,
) -> Attachment:
    """Keep a PDF or a picture. Its kind is told from its content, never from its name.

    A file that is already waiting is not added again.
    """
    if not item.assignment.allow_attachments:
        raise Refused("no_attachments", _("This assignment takes no attachments."), "file")
    if refusal := standing(enrolment, item, arrived_at).refusal:
        raise refusal
    if (upload.size or 0) > MAX_MEGABYTES * 2**20:
        message = _("The file is larger than %(limit)s MB.")
        raise Refused("too_large", message % {"limit": MAX_MEGABYTES}, "file")
    others = list(waiting(enrolment, item))
    if same := next((one for one in others if _has_content(one, upload)), None):
        return same
    if len(others) >= MAX_FILES:
        message = _("At most %(limit)s files can be attached.")
        raise Refused("too_many", message % {"limit": MAX_FILES}, "file")
    content_type, suffix = _kind(upload)
    stem = "".join(filter(str.isprintable, PurePath(upload.name or "").stem))[:150] or "scan"
    attachment = Attachment(
        enrolment=enrolment,
        item=item,
        name=stem + suffix,
        content_type=content_type,
        size=upload.size or 0,
    )
    try:
        attachment.file.save(f"scan{suffix}", upload)
    except OSError as error:
        logger.exception("Could not store an attachment")
        raise Refused("storage", _("We could not store the file. Try again."), "file") from error
    return attachment


def detach(attachment: Attachment) -> None:
    if not Attachment.objects.filter(pk=attachment.pk, submission=None).delete()[0]:
        raise Refused("submitted", _("A file that has been submitted cannot be removed."))
    attachment.file.delete(save=False)


def _has_content(attachment: Attachment, upload: UploadedFile) -> bool:
    if attachment.size != upload.size:
        return False
    try:
        with attachment.file.open("rb") as stored:
            return bool(stored.read() == upload.read())
    except OSError:
        return False
    finally:
        upload.seek(0)


def _kind(upload: UploadedFile) -> tuple[str, str]:
    head = upload.read(16)
    upload.seek(0)
    for signature, content_type, suffix in _KINDS:
        if re.match(signature, head, re.DOTALL):
            return content_type, suffix
    raise Refused("file_type", _("Attach a PDF or a picture (JPEG, PNG, WebP or HEIC)."), "file")
