"""The report as a workbook: summary, schedule, class table, order list and front, in the units that are shown."""

import io
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import openpyxl
import pandas as pd
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from ...explorer.analysis.class_table import CLASS_COLUMNS, class_table
from ...explorer.analysis.order_list import ORDER_COLUMNS
from ...explorer.analysis.schedule_columns import SCHEDULE_COLUMNS, bays_in_other_unit
from ...explorer.display.prices import currency_of
from ...explorer.display.us_units import in_units_of, shown_unit_of
from ...explorer.display.wording import declaration, describe_scantlings, is_nominal_spacing
from ...explorer.files.export import text_cell
from ...explorer.study.study import Study
from ...models.declarations import Declaration
from ..data.design_report import DesignReport

_BOLD, _WRAPPED = Font(bold=True), Alignment(wrap_text=True, vertical="top")
_SUMMARY_WIDTHS, _WIDEST = (24, 100), 40  # characters


def workbook_of(reports: Sequence[DesignReport]) -> bytes:
    book = openpyxl.Workbook(write_only=True)
    sheet = _new_sheet(book, "Summary", _SUMMARY_WIDTHS)
    for label, words in (row for report in reports for row in _summary(report)):
        sheet.append([_cell(sheet, label, font=_BOLD, alignment=_WRAPPED), _cell(sheet, words, alignment=_WRAPPED)])
    tables = {"Schedule": _schedule, "Class table": _class_table, "Order list": _order_list, "Front": _front}
    for title, table_of in tables.items():
        _add_table(book, title, [(report.scenario.title, table_of(report)) for report in reports])
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def _new_sheet(book: Any, title: str, widths: Sequence[float]) -> Any:
    sheet = book.create_sheet(title)
    for number, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(number)].width = width
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = len(widths) < 16
    return sheet


def _cell(sheet: Any, value: Any, **style: Any) -> Any:
    cell = text_cell(sheet, value)
    for name, setting in style.items():
        setattr(cell, name, setting)
    return cell


def _summary(report: DesignReport) -> Iterator[tuple[str, str]]:
    study, design, gap = report.study, report.design, ("", "")
    yield from [("Study", study.name), *report.provenance.items(), ("Evaluated", report.findings.coverage)]
    yield from [("Scenario", report.scenario.title)] * bool(report.scenario.title)
    yield from [gap, *report.particulars.items(), gap, ("Design", report.title), *report.figures.items()]
    if design is not None:
        yield from ((panel or "Scantlings", describe_scantlings(study, panel, design)) for panel in study.panels)
    yield from [
        gap,
        ("Order list", f"For {report.extent}. It leaves out offcuts, brackets and the welds of plate seams"),
    ]
    yield from (("Warning", warning) for warning in report.warnings)
    yield from [("Note", "Scantling is no substitute for class approval."), gap]


def _add_table(book: Any, title: str, parts: list[tuple[str, pd.DataFrame | None]]) -> None:
    """The scenarios' tables, one under the other."""
    tables = [
        pd.DataFrame({"Scenario": scenario}, index=table.index).join(table) if scenario else table
        for scenario, table in parts
        if table is not None
    ]
    if not tables:
        book.create_sheet(title).append(["This design has no such table. The summary says why."])
        return
    whole = pd.concat(tables)
    longest = (max(map(len, map(str, cells)), default=0) * (cells.dtype.kind != "f") for _, cells in whole.items())
    sheet = _new_sheet(book, title, [min(max(length + 2, 13), _WIDEST) for length in longest])
    sheet.freeze_panes = "A2"
    sheet.append([_cell(sheet, heading, font=_BOLD, alignment=_WRAPPED) for heading in whole.columns])
    formats = [_number_format(cells) for _, cells in whole.items()]
    for row in whole.itertuples(index=False, name=None):
        sheet.append([_cell(sheet, value, number_format=shown) for value, shown in zip(row, formats, strict=True)])


def _number_format(cells: pd.Series) -> str:
    """Numbers keep their full precision, and are shown to about four figures."""
    if cells.dtype.kind != "f" or (cells.dropna() % 1 == 0).all():
        return "General"
    usual = cells.abs().median()
    return "#,##0.0" if usual >= 100 else "#,##0.00" if usual >= 10 else "#,##0.000" if usual >= 0.1 else "0.00000"


def _titled(study: Study, table: pd.DataFrame, declarations: Iterable[Declaration] = ()) -> pd.DataFrame:
    """A table in the units that are shown. A column that is not among the `declarations` is an input or output."""
    given, columns = {declared.name: in_units_of(study, declared) for declared in declarations}, {}
    for name, cells in table.items():
        declared = given.get(str(name)) or declaration(study, str(name))
        columns[declared.title] = cells * declared.shown.factor if cells.dtype.kind == "f" else cells
    return pd.DataFrame(columns)


def _with_unit_column(study: Study, table: pd.DataFrame, amounts: list[str], preferred: dict[str, str]) -> pd.DataFrame:
    shown = [shown_unit_of(study, unit, preferred) for unit in table["unit"]]
    converted = {name: table[name] * [unit.factor for unit in shown] for name in amounts}
    return table.assign(**converted, unit=[unit.unit for unit in shown])


def _schedule(report: DesignReport) -> pd.DataFrame | None:
    study, schedule = report.study, report.schedule
    if schedule is not None:
        factor = in_units_of(study, SCHEDULE_COLUMNS["bays"]).shown.factor
        schedule = schedule.assign(bays=[bays_in_other_unit(bays, factor) for bays in schedule["bays"]])
        return _titled(study, schedule, SCHEDULE_COLUMNS.values())
    if report.design is None or study.structure.has_named_panels:
        return None
    names = [name for name, setting in study.inputs.items() if setting.declared.design] + ["frame", "mass"]
    return _titled(study, pd.DataFrame([report.design]).filter(names))


def _class_table(report: DesignReport) -> pd.DataFrame | None:
    if report.for_class is None:
        return None
    table = _with_unit_column(report.study, class_table(report.for_class), ["required", "offered"], {})
    return _titled(report.study, table, CLASS_COLUMNS)


def _order_list(report: DesignReport) -> pd.DataFrame | None:
    if report.orders is None:
        return None
    table = _with_unit_column(report.study, report.orders, ["quantity"], {"m²": "ft²"})
    return _titled(report.study, table, ORDER_COLUMNS).rename(columns={"Cost": f"Cost ({currency_of(report.study)})"})


def _front(report: DesignReport) -> pd.DataFrame:
    study, front = report.study, report.scenario.front
    first = list(dict.fromkeys(["mass", *study.goals.objectives]))
    table = _titled(study, front.filter([*first, *front.columns.difference(first, sort=False)]))
    nominal = (declaration(study, name).title for name in front.columns if is_nominal_spacing(study, name))
    return table.rename(columns={title: f"{title}, at most" for title in nominal})
