"""A study that is being written in a browser. It has a folder, with the files that were uploaded for it."""

import re
import shutil
from pathlib import Path

from ...explorer.errors import InputError, quote
from ...explorer.files import dxf, sheets
from ...explorer.files.contents import too_large
from ...explorer.files.named_files import Folder
from ...explorer.study.study import Study
from ...explorer.study_file import reader
from ...explorer.whole_files import write_whole

STUDY_FILE = "study.toml"
_TABLES = ("csv", "tsv", "txt", "dat", "xlsx", "rao", "out", "gz")
MOST_MEGABYTES: dict[str, int] = dict.fromkeys(_TABLES, sheets.MOST_MEGABYTES)
MOST_MEGABYTES |= {"dxf": dxf.MOST_MEGABYTES, "toml": reader.MOST_MEGABYTES}
_MOST_FILES = 50


class Draft:
    def __init__(self, folder: Path) -> None:
        self.name, self.folder = folder.name, Folder(folder, confined=True)

    @property
    def text(self) -> str:
        path = self.folder.path / STUDY_FILE
        return path.read_text(encoding="utf-8") if path.is_file() else ""

    @property
    def uploads(self) -> list[Path]:
        return sorted(path for path in self.folder.path.glob("[!.]*") if path.name != STUDY_FILE)

    def save(self, text: str) -> None:
        write_whole(self.folder.path / STUDY_FILE, [text.encode(errors="replace")])

    def add(self, given_name: str, content: bytes) -> str:
        """Keep an uploaded file, and return its name here. A study takes the place of the draft's text."""
        name = re.split(r"[\\/:]", given_name)[-1]
        kind = name.rpartition(".")[2].lower()
        if kind not in MOST_MEGABYTES:
            raise InputError(f"{quote(name)}: an upload's name ends in one of .{', .'.join(MOST_MEGABYTES)}")
        if len(content) > MOST_MEGABYTES[kind] * 2**20:
            raise too_large(Path(name), MOST_MEGABYTES[kind])
        if kind == "toml":
            write_whole(self.folder.path / ".study", [content])
            self.save(reader.read_study_text(self.folder.path / ".study"))
            return STUDY_FILE
        if not re.fullmatch(r"\w[\w .,&()+-]{0,100}", name):
            raise InputError(f"{quote(name)}: is not a plain name; rename it with letters, digits, spaces and dashes")
        if len({name, *(path.name for path in self.uploads)}) > _MOST_FILES:
            raise InputError(f"{name}: the dashboard takes {_MOST_FILES} files for a study; use the command line")
        write_whole(self.folder.path / name, [content])
        return name

    def read(self, text: str) -> Study:
        return reader.parse_study(text, Path(STUDY_FILE), self.folder)

    def copy_to(self, folder: Path, text: str) -> None:
        for path in self.uploads:
            shutil.copy(path, folder)
        (folder / STUDY_FILE).write_text(text, encoding="utf-8")
