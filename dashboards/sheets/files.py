"""Writes the drawing of one design to a file."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ...explorer.analysis.design_result import DesignResult
from ...explorer.errors import InputError, warn
from ...explorer.study.study import Study
from ...explorer.whole_files import write_output
from .dxf import as_dxf
from .panel_sheet import panel_sheet
from .section_sheet import section_sheet
from .sheet import Sheet
from .svg import as_svg

SHEET_FORMATS = {".svg": as_svg, ".dxf": as_dxf}
_SAVED_BY_SCANTLING = re.compile(rb"\$LASTSAVEDBY\s+1\s+ezdxf\s.*SCANTLING_AXIS", re.DOTALL)


def check_sheet_file(path: Path) -> None:
    """Refuse an unknown format, and a DXF file that another program saved: it may be the one that the study reads."""
    if path.suffix.lower() not in SHEET_FORMATS:
        raise InputError(f"{path}: a drawing's name must end in {' or '.join(SHEET_FORMATS)}")
    content = path.read_bytes() if path.suffix.lower() == ".dxf" and path.is_file() else b""
    if content and not _SAVED_BY_SCANTLING.search(content):
        raise InputError(f"{path}: was saved by another program, so it is left alone; choose another name")


def sheet_of(study: Study, inputs: Mapping[str, Any]) -> Sheet:
    design = DesignResult.in_weakest_case(study, inputs)
    design.refuse_if_invalid()
    return {"panel": panel_sheet, "section": section_sheet}[study.structure.table](design)


def write_sheet(study: Study, inputs: Mapping[str, Any], path: Path) -> None:
    sheet = sheet_of(study, inputs)
    if alerts := [text.words for text in sheet.texts if text.is_warning]:
        warn(f"{study.source}: {' '.join(alerts)}")
    write_output(path, SHEET_FORMATS[path.suffix.lower()](sheet).encode())
