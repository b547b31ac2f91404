"""Writes the parts of reference.md and validation.md that follow from the code, and the plots of the latter.

python docs/make_pages.py
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import pandas as pd

from scantling.explorer.analysis.class_table import CLASS_COLUMNS
from scantling.explorer.analysis.order_list import ORDER_COLUMNS
from scantling.explorer.analysis.schedule_columns import SCHEDULE_OUTPUTS
from scantling.explorer.structures.parts.kinds import outputs_of
from scantling.explorer.study.particulars import PARTICULARS
from scantling.explorer.study.parts import PANELS
from scantling.explorer.study_file.loads.load_spectrum import SPECTRUM
from scantling.explorer.study_file.loads.raos import RAO_OPTIONS
from scantling.explorer.study_file.loads.seaway import SEAWAY
from scantling.explorer.variables import inputs as inputs
from scantling.explorer.variables.outputs import PANEL_OUTPUTS, RULE_VIOLATION, Output
from scantling.explorer.variables.units import QUANTITIES
from scantling.explorer.verification.published_tests import SERIES, finite_element_panels, predictions, summarise
from scantling.models.declarations import Choice, Input
from scantling.models.fatigue.details import DETAILS
from scantling.models.hull.curves.methods import COLLAPSE_METHODS
from scantling.models.limit_states.measured import GIRDER_ERRORS, PANEL_ERRORS
from scantling.models.limit_states.targets import TARGETS, over_service_life
from scantling.models.limit_states.uncertainty import DEFAULT_UNCERTAINTY
from scantling.models.materials.library import LIBRARY
from scantling.models.materials.rule_sets import MATERIAL_SETS
from scantling.models.strength.methods import STRENGTH_METHODS
from scantling.models.strength.result import SlendernessRatios

DOCS = Path(__file__).parent
_START = "<!-- Start of the part that `python docs/make_pages.py` writes. Change the code, not this part. -->"
_END = "<!-- End of the generated part. -->"
_NEEDED_FOR_MODES = {"pressure": "pressure` or a `location", "shear": "shear_force"}
_SERIES_WITH_PUBLISHED_METHODS = ("aluminium-panels", "aluminium-panels-restrained", "fe-set-aside", "fe-steel")
_PLOTS = {
    "finite-elements": [
        name
        for name in SERIES
        if name.startswith("fe-") and not name.startswith(("fe-no-peak", "fe-gird", "fe-pressed"))
    ],
    "panel-tests": ["aluminium-panels"],
    "plate-tests": [name for name in SERIES if name.startswith("plates-")],
}


def _page_with(name: str, parts: Iterable[str]) -> str:
    """The page as it is written, with `parts` between its two markers."""
    before, rest = (DOCS / name).read_text("utf-8").split(_START)
    _, after = rest.split(_END)
    return before + "\n\n".join([_START, *parts, _END]) + after


def _table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in [header, ["---"] * len(header), *rows])


def _names(names: Iterable[str]) -> str:
    return ", ".join(f"`{name}`" for name in names)


def _allowed(declared: Input) -> str:
    if isinstance(declared, Choice):
        return _names(declared.options) or "A name"
    return f"{'0, or ' * declared.may_be_zero}{declared.low:g} to {declared.high:g}"


def _input_table(declarations: Iterable[Input]) -> str:
    def default(declared: Input) -> str:
        if declared.default is None:
            return ""
        return f"`{declared.default}`" if isinstance(declared.default, str) else f"{declared.default:g}"

    rows = [
        (f"`{declared.name}`", declared.unit, default(declared), _allowed(declared), declared.meaning)
        for declared in declarations
    ]
    return _table(["Key", "Unit", "Default", "Allowed", "Meaning"], rows)


def _output_table(outputs: Mapping[str, Output]) -> str:
    def meaning(output: Output) -> str:
        if output.name.endswith(("_mode", "_failure", "_check")):
            return f"{output.meaning}: {_names(output.flags)}"
        needs = output.needs_input or _NEEDED_FOR_MODES.get(output.needs_mode)
        return (
            output.meaning
            + f". Given with a `{needs}`" * bool(needs)
            + ". Given with extruded planks" * output.needs_planks
            + ". Given if a goal names it, or `plate_buckling` is set" * output.on_request
        )

    return _table(
        ["Output", "Unit", "Meaning"],
        [(f"`{output.name}`", output.unit, meaning(output)) for output in outputs.values()],
    )


def _range_table(ranges: Mapping[str, SlendernessRatios]) -> str:
    rows = [
        (name.replace("_", " "), *("" if math.isinf(limit) else f"{limit:g}" for limit in limits))
        for name, limits in zip(SlendernessRatios._fields, zip(*ranges.values(), strict=True), strict=True)
        if not all(map(math.isinf, limits))
    ]
    return _table(["At most", *(f"`{name}`" for name in ranges)], rows)


def _material_set_table() -> str:
    def cell(name: str, rule_set: str) -> str:
        if not (strengths := MATERIAL_SETS[rule_set].strengths.get(name)):
            return ""
        return (
            " / ".join(f"{value:g}" for value in strengths[:3] if value)
            + f", to {strengths.thickest:g} mm" * (strengths.thickest < math.inf)
            + f"; then {strengths.thick_welded:g} welded, under the rule" * bool(strengths.thick_welded)
            + ", [from the other rules](class-rules.md#alloys)" * (name in MATERIAL_SETS[rule_set].borrowed)
        )

    rows = [(f"`{name}`", *(cell(name, rule_set) for rule_set in MATERIAL_SETS)) for name in sorted(LIBRARY)]
    sources = ("Source", *(rule_set.source for rule_set in MATERIAL_SETS.values()))
    return _table(
        ["Material", *(f"`{name}`" for name in MATERIAL_SETS)], [*(row for row in rows if any(row[1:])), sources]
    )


def reference_page() -> str:
    properties = [declared.name for declared in inputs.MATERIAL_PROPERTIES]
    variables = [
        (
            f"`{name}`",
            variable.distribution,
            "" if math.isnan(variable.cov) else variable.cov,
            inputs.UNCERTAIN_VARIABLES[name],
        )
        for name, variable in DEFAULT_UNCERTAINTY.items()
    ]
    materials = [
        (f"`{name}`", *(f"{getattr(entry.material, key):g}" for key in properties), entry.rule_set, entry.source)
        for name, entry in LIBRARY.items()
    ]
    strength = [
        (f"`{name}`", method.description, _names(method.conditions)) for name, method in STRENGTH_METHODS.items()
    ]
    collapse = [
        (f"`{name}`", method.description + " (steel only)" * method.steel_only, _names(method.conditions))
        for name, method in COLLAPSE_METHODS.items()
    ]
    of_section = outputs_of((("NAME", PANELS),))
    shared_outputs = [name for name, output in of_section.items() if output == PANEL_OUTPUTS.get(name)]
    parts = [
        "## Study keys",
        "The allowed ranges are wide. They catch a wrong unit, and do not judge a design.",
        "### `[panel]`: design inputs",
        _input_table(declared for declared in inputs.PANEL_TABLES["panel"] if declared.design),
        "### `[panel]`: conditions",
        _input_table(declared for declared in inputs.PANEL_TABLES["panel"] if not declared.design),
        "### `[section]` and `[panels.NAME]`",
        "Both take the keys of `[panel]`, except `elevation`, `slope`, `plate_buckling` and `plate_edges`. "
        "A `stiffener_shape` may be `none`, and `spacing` is an upper bound. `[section]` also takes `symmetric`, "
        "[`drawing` and `layers`](hull-structure.md#a-section-from-a-dxf-file), and these keys:",
        _input_table([inputs.COLLAPSE_METHOD, inputs.KNUCKLE, inputs.DRAWING_UNIT]),
        "### `[loads]` of a panel",
        _input_table(inputs.PANEL_LOADS),
        "### `[loads]` of a section",
        _input_table(inputs.SECTION_LOADS),
        "### `[vessel]`",
        "Each key takes a single value.",
        _input_table(PARTICULARS.values()),
        "### `[seaway]`",
        "It takes [files and lists](loads-and-fatigue.md#loads-from-raos-and-a-route), and these single values:",
        _input_table(SEAWAY),
        "A file of RAOs, written as `{ file = … }`, also takes these optional keys:",
        _input_table(RAO_OPTIONS),
        "### `[load_spectrum]`",
        "It takes [a file](loads-and-fatigue.md#counted-or-measured-loads), and these single values:",
        _input_table(SPECTRUM),
        "### `[fatigue]`",
        _input_table(inputs.FATIGUE),
        "### `[cost]`",
        "`currency` [labels the costs](study-file.md#cost). The other keys are:",
        _input_table(inputs.COST),
        "### `[press]`",
        _input_table(inputs.PRESS),
        "### `[uncertainty]`",
        _input_table(inputs.UNCERTAINTY),
        "Each variable below is a factor on its nominal value, with a default mean of 1. "
        "Set it as `{ distribution, mean, cov }`.",
        _table(["Variable", "Distribution", "COV", "Meaning"], variables),
        f'`strength_model = "{inputs.VALIDATED}"` takes [the measured error](safety.md#the-strength-methods-error):',
        _table(
            ["Method", "Panel", "Mean", "COV"],
            [(f"`{name}`", kind, *error) for (name, kind), error in PANEL_ERRORS.items()]
            + [(f"`{name}`", "hull girder", *error) for name, error in GIRDER_ERRORS.items()],
        ),
        "### `[materials.NAME]`",
        "`like` names a material to start from. If you give only `proof_stress`, it also sets the compressive proof "
        "stress, and limits that of the HAZ.",
        _input_table([inputs.FAMILY, *inputs.MATERIAL_PROPERTIES]),
        "These keys replace [a class rule's own strengths](class-rules.md#alloys):",
        _input_table(inputs.RULE_STRENGTHS),
        "## Built-in data",
        "### Library materials",
        "Check each value against the current edition of its rule. The prices are placeholders with no source.",
        _table(
            ["Material", *(declared.label for declared in inputs.MATERIAL_PROPERTIES), "Rule set", "Source"], materials
        ),
        "### Material sets",
        "`material_set`, at the top of a study, gives the library's alloys the proof stresses of one rule book. Each "
        "cell has the unwelded and the welded proof stress, in MPa. A third value is the welded tensile strength, for "
        "class checks. An alloy that is not in the set keeps its library values, as all do with `library`.",
        _material_set_table(),
        "### Fatigue details",
        "These are the values of `fatigue_detail`, with [IIW's FAT classes](loads-and-fatigue.md#welded-details) "
        "in MPa.",
        _table(
            ["Detail", "Weld", "Aluminium", "Steel", "IIW's number"],
            [(f"`{name}`", detail.description, *detail[:3]) for name, detail in DETAILS.items()],
        ),
        "### Target indices",
        _table(
            ["`--target`", "Index", "Reference period (years)", "Over 20 years", "Source"],
            [
                (f"`{name}`", *target[:2], f"{over_service_life(target, 20):.2f}", target.source)
                for name, target in TARGETS.items()
            ],
        ),
        "### Units",
        "A value, a heading or a row of units may name a unit. Scantling also reads units that are spelt out, and "
        "other metric and US units of the same kind.",
        _table(["Quantity", "Usual units"], dict.fromkeys((kind.name, kind.usual) for kind in QUANTITIES.values())),
        "## Outputs",
        "### Outputs of a panel",
        _output_table(PANEL_OUTPUTS),
        "A panel or a section with yard `rules` also has this output:",
        _output_table({RULE_VIOLATION.name: RULE_VIOLATION}),
        "### Outputs of a section",
        f"A section has these outputs as a panel does: {_names(shared_outputs)}. Its other outputs are:",
        _output_table({name: output for name, output in of_section.items() if name not in shared_outputs}),
        "Tables of designs also have `limit`, and for a section [`NAME.stiffeners` and `NAME.built_spacing`]"
        "(hull-structure.md#stiffeners). These follow from the inputs, so a store does not hold them.",
        "### Columns of a schedule",
        "A row also has its inputs. The hull girder's stresses are given only if the study has loads.",
        _output_table({column.name: column for column in SCHEDULE_OUTPUTS}),
        "### Columns of a class table",
        _output_table({column.name: column for column in CLASS_COLUMNS}),
        "### Columns of an order list",
        _output_table({column.name: column for column in ORDER_COLUMNS}),
        "## Methods",
        "### Strength methods",
        _table(["`strength_method`", "Description", "Conditions that it uses, besides `corrosion`"], strength),
        "### Collapse methods",
        "The default uses the conditions and the range of each panel's `strength_method`.",
        _table(["`collapse_method`", "Description", "Conditions that it uses, besides `corrosion`"], collapse),
        "### Ranges of validity",
        "A design beyond any limit is `extrapolated`. [Strength](strength.md#range-of-validity) defines the terms.",
        _range_table({name: method.limits for name, method in STRENGTH_METHODS.items()}),
        _range_table({name: method.limits for name, method in COLLAPSE_METHODS.items() if method.limits}),
    ]
    return _page_with("reference.md", parts)


def _statistics_table(statistics: pd.DataFrame) -> str:
    rows = [
        (
            f"`{row['method']}`",
            row["count"],
            row["extrapolated"],
            f"{row['bias']:.3f}",
            f"{row['cov']:.1%}",
            f"{row['lowest']:.2f}",
            f"{row['highest']:.2f} ({row['highest_id']})",
            f"{row['above_one']:.0%}",
        )
        for row in statistics.to_dict("records")
    ]
    return _table(["Method", "Specimens", "Out of range", "Bias", "COV", "Lowest", "Highest", "Above 1"], rows)


def _front_table(specimens: pd.DataFrame) -> str:
    panels = finite_element_panels()[1].query("series == 'fe-fronts'")
    predicted = specimens.query("series == 'fe-fronts'").pivot(index="id", columns="method", values="predicted")
    rows = [
        (
            panel["id"],
            "{spacing:g} × {plate_thickness:g}, {plate_material}".format(**panel),
            "{stiffener_height:g} × {web_thickness:g} + {flange_width:g} × {flange_thickness:g}".format(**panel),
            panel["measured"],
            *(f"{predicted.loc[panel['id'], method] / panel['measured']:.3f}" for method in ("multi-mode", "fibre")),
        )
        for panel in panels.to_dict("records")
    ]
    return _table(["Design", "Plate (mm)", "Tee (mm)", "Finite elements (MPa)", "`multi-mode`", "`fibre`"], rows)


def _shown_statistics(specimens: pd.DataFrame) -> pd.DataFrame:
    """The published panel methods are shown on a few series only, to keep the page short."""
    statistics = summarise(specimens)
    is_published = statistics["method"].isin(list(STRENGTH_METHODS.keys() - {"multi-mode", "fibre"}))
    is_of_plates = statistics["series"].str.startswith("plates-")
    return statistics.loc[~is_published | is_of_plates | statistics["series"].isin(_SERIES_WITH_PUBLISHED_METHODS)]


def validation_page(specimens: pd.DataFrame) -> str:
    statistics = _shown_statistics(specimens)
    parts = [
        "These are the figures of `scantling validate`. They include the specimens outside a method's range, and "
        "aluminium girders under a method for steel. The command also gives the published methods on every series.",
        *(f"![Predicted against measured: {name.replace('-', ' ')}](plots/{name}.png)" for name in _PLOTS),
    ]
    for series, meaning in SERIES.items():
        if series == "fe-set-aside":  # the page leads with it
            continue
        parts += [f"### `{series}`", f"{meaning}.", _statistics_table(statistics[statistics["series"] == series])]
    parts += [
        "### Designs along two fronts",
        "The series `fe-fronts` has ten designs from the front of `deck-panel` and ten from that of `bottom-panel`, "
        "lightest first. They are welded at the frames, and the bottom is under 70 kPa. The model of "
        "`scantling verify` has no residual stress, so they are predicted without it.",
        _front_table(specimens),
    ]
    return _page_with("validation.md", parts)


def _plot(specimens: pd.DataFrame, path: Path) -> None:
    from matplotlib.figure import Figure  # the tests read the pages without it

    methods = specimens.groupby("method", sort=False)
    columns = len(methods) if len(methods) < 6 else 4
    rows = math.ceil(len(methods) / columns)
    figure = Figure(figsize=(2.6 * columns, 2.7 * rows), layout="constrained")
    most = 1.05 * specimens[["measured", "predicted"]].to_numpy().max()
    for place, (method, of_method) in enumerate(methods, 1):
        axes = figure.add_subplot(rows, columns, place, title=method, xlim=(0, most), ylim=(0, most), aspect=1)
        axes.fill_between([0, most], [0, 0.9 * most], [0, 1.1 * most], color="0.9")
        axes.scatter(
            of_method["measured"], of_method["predicted"], s=8, c=of_method["in_range"].map({True: "C0", False: "C1"})
        )
    figure.supxlabel("Measured (MPa). Grey: within 10%. Orange: outside the method's range.", size=10)
    figure.supylabel("Predicted (MPa)", size=10)
    figure.savefig(path, dpi=90)


def main() -> None:
    specimens = predictions()
    (DOCS / "reference.md").write_text(reference_page(), encoding="utf-8")
    (DOCS / "validation.md").write_text(validation_page(specimens), encoding="utf-8")
    for name, series in _PLOTS.items():
        _plot(specimens[specimens["series"].isin(series)], DOCS / "plots" / f"{name}.png")


if __name__ == "__main__":
    main()
