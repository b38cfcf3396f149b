"""The errors that ``calc`` raises on purpose."""

from calc.text import Text


class CalcError(ValueError):
    """An error whose ``text`` can be shown to a person in their language."""

    def __init__(self, text: Text) -> None:
        super().__init__(text)
        self.text = text


class InputError(CalcError):
    """Something that a person typed or uploaded can't be used."""


class DomainError(CalcError):
    """A formula was given values for which it has no meaning."""


class DefinitionError(CalcError):
    """A task is put together wrongly. ``key`` names the given or step at fault, if one is."""

    def __init__(self, text: Text, key: str | None = None) -> None:
        super().__init__(text)
        self.key = key
