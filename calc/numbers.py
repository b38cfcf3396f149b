"""Numbers written the way each language writes them."""


def format_number(value: float, language: str, figures: int = 6) -> str:
    """``value`` to at most ``figures`` significant figures."""
    text = f"{value:.{figures}g}"
    return text if language == "en" else text.replace(".", ",")
