from thermoweb.lti.models.courses import Activity, Context, Delivery, Identity, Member
from thermoweb.lti.models.platforms import Invitation, Launch, Platform, ToolKey

__all__ = [
    "Activity",
    "Context",
    "Delivery",
    "Identity",
    "Invitation",
    "Launch",
    "Member",
    "Platform",
    "ToolKey",
]
