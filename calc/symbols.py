"""The symbols of quantities, which differ between languages as the manuals' do."""

from calc.text import Text


def symbol_text(notation: str) -> Text:
    """Read ``"t_in"``, ``"t_in|t_вн"`` (English, then both others) or ``"en|uk|ru"``.

    In each form, ``_`` starts the subscript and ``^`` the superscript.
    """
    forms = notation.split("|")
    return Text.literal({"en": forms[0], "uk": forms[min(1, len(forms) - 1)], "ru": forms[-1]})
