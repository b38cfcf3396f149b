"""The hidden fields by which a form is sent once, and says what it showed. Always loaded."""

from django import forms, template
from django.template.defaulttags import CsrfTokenNode
from django.utils.html import format_html
from django.utils.safestring import SafeString

from thermoweb.accounts import form_tokens as tokens
from thermoweb.courses.stamps import stamp_of
from thermoweb.web import shown as showing

register = template.Library()


@register.simple_tag(takes_context=True)
def form_tokens(context: template.Context) -> SafeString:
    """Every form that posts has this, in place of Django's CSRF tag."""
    user = getattr(getattr(context, "request", None), "user", None)
    once = _hidden(tokens.FIELD, tokens.new_form_token(getattr(user, "pk", None)))
    return format_html("{}{}", CsrfTokenNode().render(context), once)


@register.simple_tag
def shown(form: forms.BaseForm) -> SafeString:
    return _hidden(form.add_prefix(showing.FIELD), showing.stamps_of(form))


@register.simple_tag
def shown_state(state: object) -> SafeString:
    return _hidden(showing.STATE, stamp_of(state))


def _hidden(name: str, value: str) -> SafeString:
    return format_html('<input type="hidden" name="{}" value="{}">', name, value)
