"""Spreadsheets for tests, written by other libraries than those that read them."""

import io
import zipfile

import xlsxwriter
import xlwt

ODS_HEAD = (
    "<office:document-content"
    + "".join(
        f' xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "style")
    )
    + "><office:body><office:spreadsheet>"
)


def cells(rows):
    """A cell is a value, or a value with its number format."""
    for r, row in enumerate(rows):
        for c, cell in enumerate(row):
            if cell is not None:
                yield r, c, *(cell if isinstance(cell, tuple) else (cell, "General"))


def xlsx(*sheets):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for r, c, value, number_format in cells(rows):
                sheet.write(r, c, value, book.add_format({"num_format": number_format}))
    return file.getvalue()


def xls(rows):
    file, book = io.BytesIO(), xlwt.Workbook()
    sheet = book.add_sheet("Аркуш1")
    for r, c, value, number_format in cells(rows):
        sheet.write(r, c, value, xlwt.easyxf(num_format_str=number_format))
    book.save(file)
    return file.getvalue()


def ods_cell(cell):
    value, number_format = cell if isinstance(cell, tuple) else (cell, "")
    if value is None:
        return "<table:table-cell/>"
    if isinstance(value, str):
        kind, shown = 'office:value-type="string"', value
    elif "%" in number_format:
        kind, shown = f'office:value-type="percentage" office:value="{value}"', f"{value:.0%}"
    else:
        kind = f'office:value-type="float" office:value="{value}"'
        shown = str(value).replace(".", ",").zfill(len(number_format))
    return f"<table:table-cell {kind}><text:p>{shown}</text:p></table:table-cell>"


def ods(rows):
    return ods_from_xml(
        "".join(f"<table:table-row>{''.join(map(ods_cell, row))}</table:table-row>" for row in rows)
    )


def ods_from_xml(rows, prologue=""):
    content = (
        f'{prologue}{ODS_HEAD}<table:table table:name="Аркуш1">{rows}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    return archive(
        {"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": content}
    )


def archive(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as packed:
        for name, content in parts.items():
            packed.writestr(name, content)
    return file.getvalue()
