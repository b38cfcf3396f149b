"""How every form on the site is laid out."""

from django.forms.renderers import TemplatesSetting


class FormRenderer(TemplatesSetting):
    """Label, control, errors and help, in that order, tied together for screen readers."""

    form_template_name = "site/form.html"
    field_template_name = "site/field.html"
