import gettext
import re

import pytest
from babel.messages import Message

from tools.translations import (
    LANGUAGES,
    PACKAGES,
    ROOT,
    compile_all,
    extract_all,
    forms,
    key_of,
    po_path,
    read,
    update,
)

PERCENT = r"%%|%(?:\(\w+\))?[\d.]*[sdfr]"
# Braces after _ or ^ are a symbol's subscript or power, which a language may write its own way.
PLACEHOLDER = re.compile(rf"{PERCENT}|(?<![_^])\{{\w*(?:[:!][^}}]*)?\}}|</?[a-z]+\b(?=[^<>]*>)")
DAYS = ("%d day", "%d days")


def faults_of(message):
    if message.fuzzy:
        yield "fuzzy"
    if message.pluralizable and len(message.string) != 3:
        yield "needs 3 plural forms"
    source = forms(message.id)[-1]  # The first form also serves 21, so it needs the number too.
    for translation in forms(message.string):
        differing = set(PLACEHOLDER.findall(source)) ^ set(PLACEHOLDER.findall(translation))
        if not translation:
            yield "untranslated"
        elif differing - {"%%"}:
            yield f"placeholders differ ({', '.join(sorted(differing))})"
        elif re.search(PERCENT, source) and "%" in re.sub(PERCENT, "", translation):
            yield "a percent sign must be doubled"


def problems(**where):
    for domain, template in extract_all(**where).items():
        used = {(forms(m.id), m.context) for m in template if m.id}
        for language in LANGUAGES:
            stored = {(forms(m.id), m.context): m for m in read(domain, language, **where) if m.id}
            faults = [("missing", key) for key in used - stored.keys()]
            faults += [("unused", key) for key in stored.keys() - used]
            faults += [(fault, key) for key in stored for fault in faults_of(stored[key])]
            for fault, (texts, _context) in faults:
                yield f"{language}/{domain}.po: {fault}: {texts[0]!r}"


def test_everything_is_translated():
    faults = sorted(set(problems()))
    assert not faults, "\n".join(["Run make translations, then edit the .po files.", *faults])


def test_no_message_hides_in_an_f_string():
    """Babel would not find it there, so it would stay in English unnoticed."""
    paths = [path for package in PACKAGES.values() for path in (ROOT / package).rglob("*.py")]
    hidden = re.compile(r"""\bf["'].*\{[^}]*\b(_|phrase|\w*gettext\w*)\(["']""")
    assert [path for path in paths if hidden.search(path.read_text("utf-8"))] == []


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, "utf-8")


@pytest.fixture
def root(tmp_path):
    for domain in PACKAGES:
        for language in LANGUAGES:
            write(po_path(domain, language, tmp_path), "")
    return tmp_path


def test_messages_are_found_in_code_and_templates(root):
    write(root / "calc/boiler.py", "from calc.text import _\n_('Fuel' ' rate')")
    write(root / "thermoweb/tabular.py", "phrase('Row'), print('Not this')")
    write(root / "thermoweb/forms.py", "_('File'), pgettext_lazy('noun', 'Mark')")
    write(
        root / "templates/courses/a.html",
        """{% translate "Open" context "verb" %} gettext('no') {{ x|default:_("It's empty") }}
        {% blocktranslate count n=n %}{{ n }} day{% plural %}{{ n }} days{% endblocktranslate %}""",
    )
    found = {
        domain: {(m.id, m.context) for m in template if m.id}
        for domain, template in extract_all(root).items()
    }
    assert found == {
        "calc": {("Fuel rate", None), ("Row", None)},
        "django": {
            ("File", None),
            ("Mark", "noun"),
            ("Open", "verb"),
            ("It's empty", None),
            (("%(n)s day", "%(n)s days"), None),
        },
    }


@pytest.mark.parametrize(
    ("message", "fault"),
    [
        (Message("Step", ""), "untranslated"),
        (Message("Step", "Крок", flags=["fuzzy"]), "fuzzy"),
        (Message("Step {name}", "Крок {назва}"), "placeholders differ"),
        (Message("Step %(name)s", "Крок"), "placeholders differ"),
        (Message("<b>Step</b>", "<b>Крок"), "placeholders differ"),
        (Message("%(n)s %%", "%(n)s %"), "must be doubled"),
        (Message(DAYS, ("%d день", "%d дні")), "3 plural forms"),
        (Message(DAYS, ("%d день", "%d дні", "")), "untranslated"),
        (Message(DAYS, ("один день", "%d дні", "%d днів")), "placeholders differ"),
    ],
)
def test_a_bad_translation_is_named(message, fault):
    assert fault in next(faults_of(message))


def test_updating_adds_drops_and_sorts_and_keeps_translations(root):
    write(root / "calc/a.py", "_('Steps'), _('a'), _('Fuel')")
    path = po_path("calc", "uk", root)
    write(path, 'msgid "Step"\nmsgstr "Крок"\n\nmsgid "Fuel"\nmsgstr "Паливо"\n')
    assert {"uk/calc.po: missing: 'Steps'", "uk/calc.po: unused: 'Step'"} < set(problems(root=root))

    update(root)
    entries = [(key_of(m)[0], m.string) for m in read("calc", "uk", root) if m.id]
    assert entries == [("Fuel", "Паливо"), ("Steps", ""), ("a", "")]
    assert not re.search("Date|#[:~,]", path.read_text("utf-8"))


def test_plurals_are_compiled(root):
    write(
        po_path("django", "uk", root),
        'msgid "%d day"\nmsgid_plural "%d days"\n'
        'msgstr[0] "%d день"\nmsgstr[1] "%d дні"\nmsgstr[2] "%d днів"\n',
    )
    compile_all(root)
    catalog = gettext.translation("django", root / "thermoweb/locale", ["uk"])
    assert [catalog.ngettext(*DAYS, n) % n for n in (21, 3, 12)] == ["21 день", "3 дні", "12 днів"]
