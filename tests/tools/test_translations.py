import gettext

import polib
import pytest

from tools.translations.catalogs import Part, compile_all, stored_parts
from tools.translations.check import problems
from tools.translations.extract import Message, extract
from tools.translations.update import update

PAGES = Part("thermoweb", "courses.pages")


def test_everything_is_translated():
    parts = {part: [] for part in stored_parts()} | extract()
    faults = [fault for part, messages in parts.items() for fault in problems(part, messages)]
    assert not faults, "\n".join(faults)


def write(root, path, text):
    (root / path).parent.mkdir(parents=True, exist_ok=True)
    (root / path).write_text(text)


def translate(root, part, **fields):
    for language in ("uk", "ru"):
        catalog = polib.pofile(str(part.path(language, root)))
        vars(catalog[0]).update(fields)
        catalog.save()


def test_messages_are_found_in_code_and_templates(tmp_path):
    write(tmp_path, "calc/catalog/rail/boiler.py", "from calc.text import _\n_('Fuel' ' rate')")
    write(
        tmp_path,
        "thermoweb/tabular.py",
        "from calc.text import _\nfrom django.utils.translation import gettext_lazy as lazy\n"
        "_('Row'), lazy('File'), print('Not this')",
    )
    write(
        tmp_path,
        "templates/courses/a.html",
        """{% translate "Open" context "verb" %} gettext('no') {{ x|default:_("It's empty") }}
        {% blocktranslate count n=n %}{{ n }} day{% plural %}{{ n }} days{% endblocktranslate %}""",
    )
    assert extract(tmp_path) == {
        Part("calc", "rail.boiler"): [Message("Fuel rate")],
        Part("calc", "tabular"): [Message("Row")],
        Part("thermoweb", "tabular"): [Message("File")],
        PAGES: [
            Message("Open", context="verb"),
            Message("It's empty"),
            Message("%(n)s day", "%(n)s days"),
        ],
    }


@pytest.mark.parametrize(
    ("source", "fields", "fault"),
    [
        ("Step", {}, "untranslated"),
        ("Step", {"msgstr": "Крок", "flags": ["fuzzy"]}, "fuzzy"),
        ("Step {name}", {"msgstr": "Крок {назва}"}, "placeholders differ"),
        ("Step %(name)s", {"msgstr": "Крок"}, "placeholders differ"),
        ("<b>Step</b>", {"msgstr": "<b>Крок"}, "placeholders differ"),
        ("%(n)s %%", {"msgstr": "%(n)s %"}, "must be doubled"),
    ],
)
def test_a_bad_translation_is_named(tmp_path, source, fields, fault):
    update({PAGES: [Message(source)]}, tmp_path)
    translate(tmp_path, PAGES, **fields)
    assert fault in next(problems(PAGES, [Message(source)], tmp_path))


def test_a_translation_is_shared_and_compiled_with_its_plurals(tmp_path):
    days, other = [Message("%d day", "%d days")], Part("thermoweb", "teaching")
    update({PAGES: days}, tmp_path)
    translate(tmp_path, PAGES, msgstr_plural={0: "%d день", 1: "%d дні", 2: "%d днів"})
    update({other: days, PAGES: []}, tmp_path)
    assert list(problems(other, days, tmp_path)) == []
    assert stored_parts(tmp_path) == [other]

    compile_all(tmp_path)
    catalog = gettext.translation("django", tmp_path / "thermoweb/locale", ["uk"])
    said = [catalog.ngettext("%d day", "%d days", n) % n for n in (21, 3, 12)]
    assert said == ["21 день", "3 дні", "12 днів"]
