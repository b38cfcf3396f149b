import datetime
import io
import json

import openpyxl
import pytest

from calc import catalog
from calc.builder import TaskBuilder
from calc.errors import InputError
from calc.marking import mark
from calc.problem import Problem
from calc.quantities import Rows
from calc.text import LANGUAGES, Text
from tests.thermoweb.tabular.files import ods, xls, xlsx
from thermoweb.answers import answer_form, read_answers
from thermoweb.tabular import write_csv, write_xlsx

BOILER = Problem.of(catalog.get("rail-boiler-fuel"), "37")
WASHING = Problem.of(catalog.get("rail-tank-washing"), "37")


def words(en, uk=None):
    return Text.literal({"en": en, "uk": uk or en, "ru": uk or en})


def make_lab():
    data = {"volts": [10, 20], "amps": [1, 2]}
    task = TaskBuilder("lab", words("Lab"), words("Lab"), own_variants={"1": data})
    runs = Rows("runs", words("Run", "Дослід"), least=2, most=5)
    task.measured("volts", "U", "V", words("Voltage", "Напруга"), low=0, high=250, rows=runs)
    task.measured("amps", "I", "A", words("Current", "Струм"), low=0, high=9, rows=runs)

    @task.step("Q", "W", words("Power", "Потужність"), rows=runs)
    def power(volts, amps):
        return volts * amps

    @task.step("q", "kW", words("Power in kilowatts"), rows=runs)
    def kilowatts(power):
        return power / 1000

    return Problem.of(task, "1")


LAB = make_lab()


def read(content, problem=BOILER, **more):
    data = content.encode() if isinstance(content, str) else content
    return read_answers(data, problem, "uk", **more)


def answers(content, problem=BOILER):
    found = read(content, problem)
    assert [str(fault) for fault in found.faults] == []
    return found.answers


def form_bytes(*arguments):
    file = io.BytesIO()
    write_xlsx(answer_form(*arguments), file)
    return file.getvalue()


def saved(book):
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def right_answers(problem):
    solution = problem.solve()
    return {key: str(solution[key]) for key in problem.fields}


@pytest.mark.parametrize("slug", catalog.slugs())
def test_every_tasks_form_reads_back_with_or_without_its_keys(slug):
    task = catalog.get(slug)
    problem = Problem.of(task, next(iter(task.variants)))
    right = right_answers(problem)
    assert answers(form_bytes(problem, "uk", "1", right), problem) == right
    for language in LANGUAGES:
        rows = list(answer_form(problem, language, "1", right)[0].rows)
        listed = {row[4].value for row in rows[5:]}
        found = read(b"".join(write_csv([row[:4] for row in rows], language)), problem)
        assert (found.faults, found.answers) == ([], {key: right[key] for key in listed})


def test_a_form_filled_in_a_spreadsheet_scores_in_full():
    book = openpyxl.load_workbook(io.BytesIO(form_bytes(BOILER, "uk", "37")))
    solution = BOILER.solve()
    for _label, _symbol, entry, _unit, key, *_rest in book.worksheets[0].iter_rows(min_row=6):
        entry.value = solution[key.value]
        if key.value == "net_efficiency":
            entry.value, entry.number_format = entry.value / 100, "0.0%"
    book.create_sheet("Чернетка").append(["net_rate", 1])
    found = read(saved(book), variant="73")
    assert mark(BOILER, found.answers, "en").score == 1
    assert [str(text) for text in found.faults + found.warnings] == [
        "This form was made for variant 37, not for variant 73."
    ]


def test_a_blank_form_gives_nothing_away():
    data = form_bytes(BOILER, "uk", "37")
    book = openpyxl.load_workbook(io.BytesIO(data))
    values = [value for sheet in book for row in sheet.values for value in row]
    assert {value for value in values if isinstance(value, int | float)} == {
        4, 79.43, 34000, 5, 100, 0.11,
    }  # fmt: skip
    assert answers(data) == {}


@pytest.mark.parametrize(
    "content",
    [
        "net_rate;43,9",
        'key,value\nNET_RATE,"43,9"',
        "Курсова робота\nВаріант;37\n\nПозначення;Од. вим.;Значення\nbвід;кг у.п./ГДж;43,9\n",
        "1\tb_отп =\t43,9\tкг у.т./ГДж",
        "fuel norm for heat sent out, kg ce/GJ;43,9\ngross_efficiency;79,43\nВисновок;добре",
        "Step;Value;Answer\nb_net;1;43,9\ngross_rate;2;\nannual_fuel;3;-",
        "gross_rate;net_rate\n;43,9",
        '{"net_rate": "43,9", "gross_efficiency": 1, "annual_fuel": null}'.encode("utf-16"),
    ],
)
def test_layouts_that_people_use(content):
    assert {key: text[:4] for key, text in answers(content).items()} == {"net_rate": "43,9"}


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_numbers_and_percentages_in_every_kind_of_spreadsheet(write):
    data = write([["Крок", "Відповідь"], ["net_rate", 4.393], ["η нетто", (0.776, "0%")]])
    marks = mark(BOILER, answers(data), "en").marks
    assert (marks["net_rate"].read, marks["net_efficiency"].read) == (4.393, 77.6)


@pytest.mark.parametrize(
    "content", ["key;value;unit\nnet_rate;183,9;кг/Гкал", "net_rate [кг у.п./Гкал];183,9"]
)
def test_a_unit_beside_the_value_is_converted(content):
    step = mark(BOILER, answers(content), "uk").marks["net_rate"]
    assert step.read == pytest.approx(183.9 / 4.1868)


@pytest.mark.parametrize(
    "content",
    [
        "car_heat.1;7\ncar_heat.3;9\nQ_ц (2);8",
        "Q_car;7;8;9",
        "car_heat;7\ncar_heat;8\ncar_heat;9",
        "Крок;Рядок;Відповідь\ncar_heat;3;9\ncar_heat;Light to light;7\ncar_heat;2;8",
        "№;Qзим;Qц\n;ГДж;ГДж\n1;;7\n2;;8\n3;;9",
        '{"car_heat": [7, "8", 9]}',
    ],
)
def test_steps_with_rows(content):
    assert answers(content, WASHING) == {"car_heat.1": "7", "car_heat.2": "8", "car_heat.3": "9"}


@pytest.mark.parametrize(
    "content",
    [
        "Дослід;Напруга, В;I, мА;Q;q\n1;10;500;5;\n2;20;1000;20;\n3;30;1500;45;0,045",
        "U;10;20;30\nСтрум;0,5;1;1,5\nQ;5;20;45\nq.3;0,045",
        '{"volts": [10, 20, 30], "amps": [0.5, 1, 1.5], "power": [5, 20, 45], "kilowatts.3":0.045}',
    ],
)
def test_a_journal_of_the_students_own_length(content):
    marking = mark(LAB, answers(content, LAB), "uk")
    assert marking.runs == 3
    assert (marking.marks["amps.3"].read, marking.marks["kilowatts.3"].read) == (1.5, 0.045)
    assert marking.score == pytest.approx(4 / 6)


def test_the_forms_journal_has_room_for_every_run():
    book = openpyxl.load_workbook(io.BytesIO(form_bytes(LAB, "ru", "1")))
    assert answers(saved(book), LAB) == {}
    book.worksheets[1]["B10"] = 50
    assert answers(saved(book), LAB) == {"volts.5": "50"}


@pytest.mark.parametrize(
    ("content", "problem", "fault"),
    [
        (
            "gross_rate;1\nnet_rat;2",
            BOILER,
            "Row 2: There is no “net_rat” here. Did you mean “net_rate”",
        ),
        ("net_rat;2\ngross_rate;1", BOILER, "Row 1: There is no “net_rat”"),
        ("key,value\nnet_rate,43,9", BOILER, "Row 2: “43,9” is split"),
        ("key,value,unit\nannual_fuel,5,974", BOILER, "Row 2: “5,974” is split"),
        ("net_rate;#ДЕЛ/0!", BOILER, "Row 1: The cell's formula gives the error"),
        ("net_rate,43,9", BOILER, "Row 1: There are several values"),
        ("net_rate;1\nb_net;2", BOILER, "Row 2: “Fuel norm for heat sent out” already has"),
        ("car_heat;7;8", WASHING, "Row 1: “car_heat” needs 3 values"),
        ("car_heat.1;7\ncar_heat.4;8", WASHING, "Row 2: There is no “car_heat.4”"),
        ("U;I;Powr\n1;2;3\n4;5;6", LAB, "Row 1: There is no “Powr”"),
        (
            xlsx([["net_rate", (datetime.date(2026, 5, 4), "d.m")]]),
            BOILER,
            "Row 1: The spreadsheet took",
        ),
    ],
    ids=range(11),
)
def test_a_row_that_cannot_be_used_is_named(content, problem, fault):
    [found] = read(content, problem).faults
    assert str(found).startswith(fault)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Зразок Єва;ТЕ-21", "No row names a step"),
        ('{"net_rat": 1}', "Did you mean “net_rate”"),
        ('{"net_rate": 1, "net_rate": 2}', "two different answers"),
        ('{"net_rate": [1]}', "takes one value"),
        ('{"net_rate": {"min": 1}}', "takes one value"),
        ('{"net_rate": 43,9}', "line 1, column 17"),
        ('{"net_rate": ' + "[" * 100_000, "nested too deeply"),
        ("net_rate;1\n" * 2001, "more than 2000 rows"),
        ("{" + " " * 2**21, "larger than 2 MB"),
    ],
    ids=range(9),
)
def test_a_file_that_cannot_be_used_is_refused(content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_json_values_are_never_misread():
    typed = answers(
        '{"net_rate": 4.393, "gross_rate": true, "other_rate": NaN, "annual_fuel": 1e999}'
    )
    marks = mark(BOILER, typed, "en").marks
    assert marks["net_rate"].read == 4.393
    assert {marks[key].verdict for key in ("gross_rate", "other_rate", "annual_fuel")} == {
        "invalid"
    }


def test_steps_that_the_variant_lacks_are_passed_over():
    water = Problem.of(catalog.get("rail-pipeline-loss"), "37")
    assert answers(json.dumps({"overhead_norm": 1, "total_loss": 2}), water) == {"total_loss": "2"}
    assert answers("overhead_norm;1\ntotal_loss;2", water) == {"total_loss": "2"}


@pytest.mark.parametrize("value", ["1", "100", "1000 кг", "1 %", "1/2"])
def test_a_value_is_not_taken_for_a_unit(value):
    assert answers(f"net_rate;{value}") == {"net_rate": value}
    assert answers(f"U;I\n{value};{value}", LAB) == {"volts.1": value, "amps.1": value}


def test_rows_labelled_with_numbers_go_by_their_labels():
    task = TaskBuilder("wall", words("Wall"), words("Wall"), own_variants={"1": {}})
    layers = Rows("layers", words("Layer"), [words("2"), words("3")])
    task.given("thickness", "δ", "m", words("Thickness"), [1, 2], rows=layers)

    @task.step("R", "m²·K/W", words("Resistance"), rows=layers)
    def resistance(thickness):
        return thickness / 2

    found = answers("R₂;7\nresistance.2;8", Problem.of(task, "1"))
    assert found == {"resistance.1": "7", "resistance.2": "8"}


def form_as_csv(problem, typed, encoding):
    rows = answer_form(problem, "uk", "1", typed)[0].rows
    lines = (";".join(getattr(cell, "value", cell) or "" for cell in row) for row in rows)
    return "\n".join(lines).encode(encoding, "replace")


def test_a_code_page_may_lose_the_signs_in_the_forms_units():
    problem = Problem.of(catalog.get("saving-wall-insulation"), "1")
    typed = {"required_resistance": "3,56"}
    content = form_as_csv(problem, typed, "cp1251")
    assert "м?·К/Вт".encode("cp1251") in content
    assert read_answers(content, problem, "uk").answers == typed


def test_a_labs_form_without_its_journal_is_warned_of():
    lab = Problem.of(catalog.get("supply-free-convection"), "1")
    [warning] = read_answers(form_as_csv(lab, {}, "utf-8"), lab, "uk").warnings
    assert "CSV keeps a single sheet" in str(warning)


def test_a_grids_total_is_passed_over():
    found = read("Row;winter_heat;car_heat\n1;1;2\n2;3;4\n3;5;6\nРазом;9;12", WASHING)
    assert (found.faults, len(found.answers), len(found.warnings)) == ([], 6, 1)


def test_the_form_says_how_many_figures_a_step_needs():
    problem = Problem.of(catalog.get("saving-boiler-norm"), "7")
    rows = [row for row in answer_form(problem, "en")[0].rows if len(row) == 6]
    advice = {row[4].value: row[5].value for row in rows}
    assert advice["fuel_needed"] == "Significant figures: 3 or more"
    assert advice["fuel_factor"] == "Significant figures: 5 or more"


def test_a_solution_of_another_task_or_variant_is_noticed():
    solution = '{"task": "rail-boiler-fuel", "variant": "73", "values": {}}'
    [warning] = read_answers(solution.encode(), BOILER, "en", variant="37").warnings
    assert "variant 73" in str(warning)
    with pytest.raises(InputError, match="another task"):
        read(solution, WASHING)
