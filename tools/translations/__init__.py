"""Translations: one .po file per area and language, with no need for system gettext."""
