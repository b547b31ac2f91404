"""The zarr store of a study: opening it safely, and the small records that say how far each job has got."""

import contextlib
import json
import re
import uuid
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, Self, cast

import fsspec
import numpy as np
import zarr
from numpy.typing import NDArray
from zarr.codecs import Crc32cCodec, ZstdCodec
from zarr.errors import ZarrUserWarning
from zarr.storage import StorePath

from ...models.hull.layout.plate_fields import is_held_at_every_point
from ...models.materials.library import LIBRARY
from ..errors import InputError, InvalidStudy, RunError, warn
from ..study.plugin_digest import source_digest
from ..study.plugins import Plugin, code_of, describe_plugins
from ..study.study import Section, Study
from ..study_file.builder import build_study
from ..study_file.study_warnings import study_warnings
from ..version import RESULTS_DIGEST, VERSION
from .damage import DamagedStore, EveryChunk
from .location import Location, address_of, name_of
from .lock import LOCK_RECORD, locked
from .migration import migrated_study
from .writing import Guard, unguarded, writable_files

if TYPE_CHECKING:
    import xarray as xr

FORMAT_VERSION = 3
CHECKED_ZSTD = (ZstdCodec(), Crc32cCodec())  # without the checksum, a flipped bit is a wrong number
_LOCK_ALONE = {"zarr.json", LOCK_RECORD}  # all that `progress` holds before any work
_GROUPS = ("sweep", "near_front", "search")
_OLD_LOCK = ".lock"  # where the first release had it


class Store:
    def __init__(self, location: Location, root: zarr.Group) -> None:
        self.name = name_of(location)
        self.address = address_of(location)
        self.root = root
        self.attributes = cast(dict[str, Any], root.attrs.asdict())
        try:
            self.study = build_study(
                migrated_study(self.attributes["study"], self.attributes["format_version"]), self.name
            )
        except (InvalidStudy, KeyError):
            raise InputError(f"{self.name}: the study in it is damaged; run it again with --overwrite") from None
        # A store spells out every default, so only what differs from one shows that it was the user's.
        changed = (name for name, given in self.study.inputs.items() if given.values != (given.declared.default,))
        self.study = _with_notes(replace(self.study, stated=frozenset(changed)), self.attributes)

    @classmethod
    def open(cls, location: Location, writable: bool = False, guard: Guard = unguarded) -> Self:
        name = name_of(location)
        root = _scantling_root(location, writable, guard)
        if root is None:
            raise InputError(f"{name}: is not a Scantling store; make one with `scantling run STUDY -o STORE`")
        if root.attrs["format_version"] not in range(1, FORMAT_VERSION + 1):
            raise InputError(f"{name}: was written by Scantling {root.attrs['scantling_version']}; upgrade to open it")
        store = cls(location, root)
        if not writable:
            store._keep_to_stored_outputs()
        for warning in store.warnings:
            warn(f"{name}: {warning}")
        return store

    def _keep_to_stored_outputs(self) -> None:
        """An earlier release may have had fewer. Those that its front rests on must be there."""
        if self.attributes.get("model_digest") == RESULTS_DIGEST:
            return
        study, swept = self.study, self.read_record("sweep") or {}
        held = [set(swept["front"])] if swept.get("front") else []
        for group in _GROUPS:
            if self.holds(f"{group}/status") and "outputs" not in self.attributes_of(group):  # unless they were chosen
                held.append({name for name in study.outputs if self.holds(f"{group}/{name}")})
        kept = {"mass", "status", "feasible", *study.goals.objectives, *study.goals.constraints}
        kept |= set.intersection(*held) if held else study.outputs.keys()
        self.study = replace(study, outputs={name: output for name, output in study.outputs.items() if name in kept})

    @property
    def warnings(self) -> list[str]:
        """Of results that are known to be wrong. A study without `knuckle_angle` was held at every point."""
        found, section = [], self.study.structure
        if self.attributes["format_version"] < 3:
            found.append(
                "its numbers and its feasibility are those of an earlier release, and a newer check exists, which is "
                "stricter on class, pressure and fatigue; run the study again before you build"
            )
        has_knuckles = "knuckle_angle" in self.attributes["study"].get("section", {})
        if isinstance(section, Section) and not has_knuckles and not is_held_at_every_point(section.layout):
            found.append(
                "its results took every point, seam and free edge of the section for a support, so they may be too "
                "high, and they are not for the stiffeners that are shown; run the study again"
            )
        return found

    @classmethod
    @contextlib.contextmanager
    def for_study(cls, study: Study, location: Location, overwrite: bool = False) -> Iterator[Self]:
        """Hold a store to add results to, or make it. Results of another study or model are never mixed in."""
        name, address = name_of(location), address_of(location)
        if _scantling_root(location, writable=False) is None and not _is_empty(location):
            raise InputError(f"{name}: exists and is not a Scantling store, so it is left alone; choose another name")
        with contextlib.ExitStack() as held:
            try:
                store = cls._prepared(study, location, overwrite, held.enter_context(locked(address, name)))
            except OSError as error:
                raise InputError(
                    f"{name}: cannot be written ({error.strerror or error}); choose another place"
                ) from None
            store.study = store.study.with_functions(study.functions)
            yield store
            store._consolidate()

    @classmethod
    def _prepared(cls, study: Study, location: Location, overwrite: bool, guard: Guard) -> Self:
        name, document = name_of(location), study.to_document()
        root = _scantling_root(location, writable=True, guard=guard)
        if root is not None and not overwrite:
            store = cls.open(location, writable=True, guard=guard)
            remedy = "choose another store, or replace this one with --overwrite"
            if changes := list(_differences(store.study.to_document(), document)):
                raise InputError(f"{name}: holds another study, which differs in {', '.join(changes[:5])}; {remedy}")
            if (store.attributes["model_digest"], store.attributes["scantling_version"]) != (RESULTS_DIGEST, VERSION):
                raise InputError(f"{name}: holds results of another version of Scantling's models; {remedy}")
            # This also drops the consolidated metadata, which is about to go out of date.
            store.root.attrs["run_id"] = store.attributes["run_id"] = uuid.uuid4().hex
            return store
        if root is not None:
            root.attrs["store_id"] = ""  # turns away any task that is left over from a run which was killed
            records = [f"progress/{job}" for job in _listed(f"{address_of(location)}/progress") - _LOCK_ALONE]
            for path in (*records, *_GROUPS, _OLD_LOCK):  # the records first, so no half is taken for whole
                del root[path]
        attributes = {
            "format_version": FORMAT_VERSION,
            "scantling_version": VERSION,
            "model_digest": RESULTS_DIGEST,
            "store_id": uuid.uuid4().hex,
            "run_id": uuid.uuid4().hex,
            "study": document,
            "warnings": list(study.warnings),
            "priced_materials": sorted(study.stock.priced),
        }
        if root is None:
            root = zarr.create_group(writable_files(address_of(location), guard), zarr_format=3, attributes=attributes)
        else:
            root.attrs.put(attributes)
        return cls(location, root)

    def _consolidate(self) -> None:
        """Gathers the arrays' metadata at the root, where plain `xarray.open_zarr` looks. Scantling never reads it."""
        self.check_ownership()
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ZarrUserWarning)  # that this is an extension
            zarr.consolidate_metadata(self.root.store, zarr_format=3)

    def take_plugins(self, plugins: Sequence[Plugin]) -> None:
        """Those that are the same as the ones it was made with."""
        functions = {}
        for plugin, described in zip(plugins, describe_plugins(plugins).values(), strict=True):
            if self.study.plugins.get(plugin.name) in (
                described,
                described | {"digest": source_digest(code_of(plugin))},
            ):
                functions[plugin.name] = code_of(plugin)
        self.study = self.study.with_functions(functions)

    def check_ownership(self) -> None:
        """To be called before writing, in case another run has the store by now.

        It costs one request: given a `start`, s3fs does not first ask for the size.
        """
        filesystem, folder = fsspec.url_to_fs(self.address)
        try:
            now = json.loads(filesystem.cat_file(f"{folder}/zarr.json", start=0)).get("attributes", {})
        except (FileNotFoundError, NotADirectoryError, ValueError):
            now = {}
        if now.get("store_id") != self.attributes["store_id"]:
            raise RunError(f"{self.name}: was removed or replaced while this run was writing to it")
        if now.get("run_id") != self.attributes.get("run_id"):
            raise RunError(
                f"{self.name}: this run has lost its lock to another, so it has stopped writing; "
                "wait for that run, or choose another store"
            )

    def damaged(self, path: str) -> DamagedStore:
        if self.attributes.get("model_digest") != RESULTS_DIGEST:
            remedy = "run the study again with --overwrite"
        else:
            job = "search" if re.match("(progress/)?(search|running)", path) else "sweep"
            remedy = f"run the command of its {job} again, which mends it"
        return DamagedStore(f"{self.name}: its {path} is missing or damaged; {remedy}")

    @contextlib.contextmanager
    def _reading(self, path: str) -> Iterator[None]:
        try:
            yield
        except (FileNotFoundError, KeyError, ValueError, TypeError, RuntimeError) as error:  # as zarr and codecs fail
            raise self.damaged(path) from error

    def holds(self, path: str) -> bool:
        with self._reading(path):
            return path in self.root

    def attributes_of(self, group: str) -> Mapping[str, Any]:
        """A group's attributes; none if there is no such group."""
        with self._reading(group):
            found = self.root.get(group)
        return {} if found is None else found.attrs.asdict()

    def array(self, path: str) -> zarr.Array:
        """To write to, or for its layout. Values come from `reader`."""
        with self._reading(path):
            return cast(zarr.Array, self.root[path]).with_config({"write_empty_chunks": True})

    def reader(self, path: str, may_lack_chunks: bool = False) -> Callable[[Any], NDArray[Any]]:
        """Reads regions of an array. It raises DamagedStore for a chunk that is missing or fails its checksum."""
        array = self.array(path)
        if not may_lack_chunks:
            strict: Any = zarr.AsyncArray(array.metadata, StorePath(EveryChunk(array.store), array.path))
            array = zarr.Array(strict)

        def read(region: Any) -> NDArray[Any]:
            with self._reading(path):
                return np.asarray(array[region])

        return read

    def dataset(self, group: str) -> "xr.Dataset":
        """Of a group that is complete, backed by Dask."""
        import xarray as xr

        files = EveryChunk(zarr.open_group(self.address, mode="r", use_consolidated=False).store)
        return xr.open_zarr(files, group=group, consolidated=False, chunks={})  # pyright: ignore

    def read_record(self, job: str) -> dict[str, Any] | None:
        """None if there is none yet. A group is marked complete only after its record is written."""
        path, is_due = f"progress/{job}", job in _GROUPS and self.attributes_of(job).get("complete")
        text = str(self.reader(path, may_lack_chunks=True)(0)) if self.holds(path) else ""
        if is_due and not text:
            raise self.damaged(path)
        return json.loads(text) if text else None

    def running_searches(self) -> list[str]:
        """The names of their records."""
        return (self.read_record("running") or {}).get("searches", [])

    def write_record(self, job: str, record: Mapping[str, Any] | None) -> None:
        """A record is one chunk, which is replaced whole or not at all."""
        self.check_ownership()
        path = f"progress/{job}"
        try:
            array = self.array(path)
        except DamagedStore:  # or not made yet
            options: dict[str, Any] = {"compressors": CHECKED_ZSTD, "dimension_names": ["record"], "overwrite": True}
            array = self.root.create_array(path, shape=(1,), dtype=str, **options)
        array[0] = "" if record is None else json.dumps(record)


def _with_notes(study: Study, attributes: Mapping[str, Any]) -> Study:
    """With what only the study's file could tell. A store that lacks that is judged by its values."""
    if "warnings" in attributes:
        stock = replace(study.stock, priced=frozenset(attributes["priced_materials"]))
        return replace(study, warnings=tuple(attributes["warnings"]), stock=stock)
    placeholders = {entry.material.price for entry in LIBRARY.values()}
    priced = frozenset(name for name, material in study.stock.materials.items() if material.price not in placeholders)
    return replace(study, warnings=tuple(study_warnings(study, {})), stock=replace(study.stock, priced=priced))


def _scantling_root(location: Location, writable: bool, guard: Guard = unguarded) -> zarr.Group | None:
    address = address_of(location)
    try:
        root = zarr.open_group(address, mode="r", zarr_format=3, use_consolidated=False)
    except (FileNotFoundError, NotADirectoryError, zarr.errors.BaseZarrError):  # pyright: ignore
        return None
    except (json.JSONDecodeError, UnicodeDecodeError):  # with its study gone, it cannot be shown to be ours
        raise InputError(f"{name_of(location)}: its zarr.json is damaged; delete the store, and run again") from None
    except Exception as error:  # each remote file system has errors of its own
        hint = '; install it with pip install "scantling[s3]"' * (isinstance(error, ImportError) and "s3" in str(error))
        raise InputError(f"{name_of(location)}: cannot be opened: {error}{hint}") from None
    if not {"format_version", "scantling_version"} <= root.attrs.keys():
        return None
    return (
        zarr.open_group(writable_files(address, guard), mode="r+", zarr_format=3, use_consolidated=False)
        if writable
        else root
    )


def _listed(address: str) -> set[str]:
    """The names in a folder, but for a `zarr.json` that is half written."""
    filesystem, path = fsspec.url_to_fs(address)
    filesystem.invalidate_cache()
    names = (entry.rstrip("/").rpartition("/")[2] for entry in filesystem.ls(path, detail=False))
    return {name for name in names if not re.fullmatch(r"(zarr\.json)?\.\w+\.partial", name)}


def _is_empty(location: Location) -> bool:
    """A run that was killed at its very start leaves at most its lock."""
    address = address_of(location).rstrip("/")
    filesystem, path = fsspec.url_to_fs(address)
    filesystem.invalidate_cache()
    if not filesystem.isdir(path):
        return not filesystem.exists(path)
    names = _listed(address) - {_OLD_LOCK}
    return not names or (names == {"progress"} and _listed(f"{address}/progress") <= _LOCK_ALONE)


def _differences(old: Mapping[str, Any], new: Mapping[str, Any]) -> Iterator[str]:
    for key in {**old, **new}:
        if isinstance(old.get(key), Mapping) and isinstance(new.get(key), Mapping):
            yield from (f"{key}.{inner}" for inner in _differences(old[key], new[key]))
        elif old.get(key) != new.get(key):
            yield key
