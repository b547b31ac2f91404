"""Times the readers on files past their limits, and on files that double in size. Run: python benchmarks/large_files.py

Each file is read by a process of its own, whose address space is capped. Its time includes starting Scantling.
"""

import gzip
import io
import os
import resource
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Callable
from pathlib import Path

import openpyxl

CAP = 3 * 2**30  # of address space, of which the libraries reserve over half without using it
PROFILES = "Name,Shape,Height,Web thk,Flange width,Flange thk\n"
PANEL = """
[panel]
span = 1000
spacing = 250
plate_thickness = 5
plate_material = "5083-H116"
stiffener_material = "6082-T6"
profile = "generic-T80x4+30x5"
"""
Arguments = list[str | Path]


def study(folder: Path, text: str) -> Path:
    (folder / "study.toml").write_text(text, encoding="utf-8")
    return folder / "study.toml"


def as_catalogue(folder: Path, name: str) -> Arguments:
    return ["evaluate", study(folder, f'{PANEL}[catalogues]\nprofiles = "{name}"')]


def designs(folder: Path, rows: int, columns: int = 20) -> Arguments:
    with gzip.open(folder / "designs.csv.gz", "wt", compresslevel=1) as file:
        file.write("span" + "".join(f",note {i}" for i in range(1, columns)) + "\n")
        for _ in range(rows // 1000):
            file.write(("900" + ",12" * (columns - 1) + "\n") * 1000)
    return ["evaluate", study(folder, PANEL), "--designs", folder / "designs.csv.gz", "--format", "csv"]


def catalogue(folder: Path, rows: int) -> Arguments:
    (folder / "stock.csv").write_text(PROFILES + "".join(f"P{i},T,80,4,40,6\n" for i in range(rows)))
    return as_catalogue(folder, "stock.csv")


def workbook(folder: Path, rows: int) -> Arguments:
    """Each row has a styled, empty cell in the last column that a sheet can have."""
    book = openpyxl.Workbook()
    book.worksheets[0].append(PROFILES.strip().split(","))
    book.save(blank := io.BytesIO())
    words = '<c t="inlineStr"><is><t>P{0}</t></is></c><c t="inlineStr"><is><t>T</t></is></c>'
    row = (
        '<row r="{0}">'
        + words
        + "".join(f"<c><v>{size}</v></c>" for size in (80, 4, 40, 6))
        + '<c r="XFD{0}" s="0"/></row>'
    )
    end = "".join(map(row.format, range(2, rows + 2))) + "</sheetData>"
    with zipfile.ZipFile(blank) as old, zipfile.ZipFile(folder / "stock.xlsx", "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"</sheetData>", end.encode()))
    return as_catalogue(folder, "stock.xlsx")


def dotted_key(folder: Path, parts: int) -> Arguments:
    return ["evaluate", study(folder, PANEL + ".".join("a" * parts) + " = 1")]


def drawing(folder: Path, lines: int, layer: str = "_DETAIL") -> Arguments:
    line = "0\nLINE\n8\n{}\n10\n{}\n20\n{}\n11\n{}\n21\n{}\n"
    entities = line.format("HULL", 0, 0, 3000, 500) + line.format("HULL", 3000, 500, 3000, 3000)
    entities += "".join(line.format(layer, i, 0, i, 9) for i in range(lines))
    (folder / "a.dxf").write_text(f"0\nSECTION\n2\nENTITIES\n{entities}0\nENDSEC\n0\nEOF\n")
    section = PANEL.replace("[panel]", '[section]\ndrawing = "a.dxf"\nsymmetric = true') + "[panels.hull]"
    return ["evaluate", study(folder, section)]


def panels(folder: Path, count: int) -> Arguments:
    """A hull whose bottom, side and deck are each cut into a third of the panels."""
    text = "[vessel]\nlength = 60\ndisplacement = 600\nspeed = 30\nservice = 'coastal'\n"
    text += PANEL.replace("[panel]", "[section]\nsymmetric = true")
    corners, each = (0j, 5000 + 1500j, 5500 + 6000j, 6100j), count // 3
    for location, start, end in zip(("bottom", "side", "strength-deck"), corners, corners[1:], strict=False):
        for i in range(each):
            points = [[at.real, at.imag] for at in (start + (end - start) * step / each for step in (i, i + 1))]
            text += f"[panels.{location}{i}]\nlocation = '{location}'\n"
            text += f"[[strakes]]\npanel = '{location}{i}'\npoints = {points}\n"
    return ["class-check", study(folder, text)]


CASES: dict[str, tuple[Callable[[Path, int], Arguments], tuple[int, ...]]] = {
    "designs, rows of 20 columns": (designs, (1000, 100_000, 200_000, 6_000_000)),
    "catalogue, rows": (catalogue, (1, 2500, 5000, 3_000_000)),
    "workbook, rows styled to XFD": (workbook, (1, 2500, 5000, 500_000)),
    "study, parts of a key": (dotted_key, (30_000,)),
    "drawing, lines": (drawing, (0, 50_000, 100_000, 201_000)),
    "drawing, lines of plating": (lambda folder, lines: drawing(folder, lines, "HULL"), (199_000,)),
    "class-check, panels": (panels, (3, 45, 90, 180)),
}


def measure(arguments: Arguments) -> str:
    started = time.perf_counter()
    process = subprocess.Popen(
        [sys.executable, "-m", "scantling.cli", *arguments],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (CAP, CAP)),
    )
    told = process.stderr.read() if process.stderr else ""
    _, status, usage = os.wait4(process.pid, 0)
    outcome = "read" if os.waitstatus_to_exitcode(status) in (0, 3) else told.strip()[-90:]
    return f"{time.perf_counter() - started:6.1f} s {usage.ru_maxrss / 2**20:5.2f} GB  {outcome}"


if __name__ == "__main__":
    for name, (write, sizes) in CASES.items():
        for size in sizes if not sys.argv[1:] or sys.argv[1] in name else ():
            with tempfile.TemporaryDirectory() as folder:
                print(f"{name:<30}{size:>10,}{measure(write(Path(folder), size))}", flush=True)
