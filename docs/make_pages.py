"""Writes the pages that follow from the code: reference.md, and validation.md with its plots.

python docs/make_pages.py
"""

import math
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import pandas as pd

from scantling.explorer.analysis.class_table import CLASS_COLUMNS
from scantling.explorer.analysis.order_list import ORDER_COLUMNS
from scantling.explorer.analysis.schedule_columns import SCHEDULE_OUTPUTS
from scantling.explorer.study_file.loads.load_spectrum import SPECTRUM
from scantling.explorer.study_file.loads.raos import RAO_OPTIONS
from scantling.explorer.study_file.loads.seaway import SEAWAY
from scantling.explorer.study_file.loads.vessel import VESSEL
from scantling.explorer.variables import inputs as inputs
from scantling.explorer.variables.declarations import Choice, Input
from scantling.explorer.variables.outputs import PANEL_OUTPUTS, RULE_VIOLATION, Output, section_outputs
from scantling.explorer.variables.units import QUANTITIES
from scantling.explorer.verification.published_tests import SERIES, finite_element_panels, predictions, summarise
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
_NOTICE = "<!-- Written by `python docs/make_pages.py`. Change the code, not this page. -->"
_NEEDED_FOR_MODES = {"pressure": "pressure` or a `location", "shear": "shear_force"}
_PLOTS = {
    "finite-elements": [
        name
        for name in SERIES
        if name.startswith("fe-") and not name.startswith(("fe-no-peak", "fe-gird", "fe-pressed"))
    ],
    "panel-tests": ["aluminium-panels"],
    "plate-tests": [name for name in SERIES if name.startswith("plates-")],
}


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
            + ", [from the other rules](class.md#alloys)" * (name in MATERIAL_SETS[rule_set].borrowed)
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
    parts = [
        _NOTICE,
        "# Reference",
        "Every key and output. The allowed values are wide: they catch a slip of the unit, and do not judge a design.",
        "## `[panel]`: design inputs",
        _input_table(declared for declared in inputs.PANEL_TABLES["panel"] if declared.design),
        "## `[panel]`: conditions",
        _input_table(declared for declared in inputs.PANEL_TABLES["panel"] if not declared.design),
        "## `[section]` and `[panels.NAME]`",
        "Both take the keys of `[panel]`, but for `elevation`, `slope`, `plate_buckling` and `plate_edges`. "
        "A `stiffener_shape` may be `none`, and `spacing` is an upper bound. "
        "`[section]` also takes `symmetric`, [`drawing` and `layers`](drawings.md), and these:",
        _input_table([inputs.COLLAPSE_METHOD, inputs.KNUCKLE, inputs.DRAWING_UNIT]),
        "## `[loads]` of a panel",
        _input_table(inputs.PANEL_LOADS),
        "## `[loads]` of a section",
        _input_table(inputs.SECTION_LOADS),
        "## `[vessel]`, `[seaway]` and `[load_spectrum]`",
        "Each takes single values. [Loads](loads.md) describes their files and lists.",
        *(_input_table(declarations) for declarations in (VESSEL, SEAWAY, SPECTRUM)),
        "A file of RAOs, written as `{ file = … }`, also takes these, each of which may be left out:",
        _input_table(RAO_OPTIONS),
        "## `[fatigue]`",
        _input_table(inputs.FATIGUE),
        "## `[cost]`",
        "`currency` [labels the costs](studies.md#cost). The other keys:",
        _input_table(inputs.COST),
        "## `[press]`",
        _input_table(inputs.PRESS),
        "## `[uncertainty]`",
        _input_table(inputs.UNCERTAINTY),
        "Each variable below is a factor on its nominal value, set as `{ distribution, mean, cov }`. The mean is 1.",
        _table(["Variable", "Distribution", "COV", "Meaning"], variables),
        f'With `strength_model = "{inputs.VALIDATED}"`, it has [this error](safety.md#the-methods-own-error):',
        _table(
            ["Method", "Mean", "COV"], [(f"`{name}`", *error) for name, error in (PANEL_ERRORS | GIRDER_ERRORS).items()]
        ),
        "## Target indices",
        _table(
            ["`--target`", "Index", "Reference period (years)", "Over 20 years", "Source"],
            [
                (f"`{name}`", *target[:2], f"{over_service_life(target, 20):.2f}", target.source)
                for name, target in TARGETS.items()
            ],
        ),
        "## `[materials.NAME]`",
        "`like` names a material to start from. A `proof_stress` given alone sets the compressive one too, and caps "
        "the HAZ's.",
        _input_table([inputs.FAMILY, *inputs.MATERIAL_PROPERTIES]),
        "[A class rule](class.md#alloys) takes these in place of its own:",
        _input_table(inputs.RULE_STRENGTHS),
        "## Library materials",
        "Check a value against the current edition of its rule. Prices are placeholders from no source.",
        _table(
            ["Material", *(declared.label for declared in inputs.MATERIAL_PROPERTIES), "Rule set", "Source"], materials
        ),
        "## Material sets",
        "`material_set`, at the top of a study, gives the library's alloys one rule book's proof stresses: unwelded / "
        "welded, in MPa. A third value is the welded tensile strength, for class. "
        "An alloy that the set lacks keeps its values above.",
        _material_set_table(),
        "## Fatigue details",
        "The values of `fatigue_detail`, with [IIW's FAT classes](fatigue.md#details) in MPa.",
        _table(
            ["Detail", "Weld", "Aluminium", "Steel", "IIW's number"],
            [(f"`{name}`", detail.description, *detail[:3]) for name, detail in DETAILS.items()],
        ),
        "## Units",
        "A value, a heading or a row of units may name one. Words may be spelt out, and other metric and US units of "
        "the same kind are read too.",
        _table(["Quantity", "Usual units"], dict.fromkeys((kind.name, kind.usual) for kind in QUANTITIES.values())),
        "## Outputs of a panel",
        _output_table(PANEL_OUTPUTS),
        "A study with `rules` also has this one, as has a section.",
        _output_table({RULE_VIOLATION.name: RULE_VIOLATION}),
        "## Outputs of a section",
        _output_table(section_outputs(["NAME"])),
        "Tables of designs also have `limit`, and for a section [`NAME.stiffeners` and `NAME.built_spacing`]"
        "(sections.md#stiffeners). They follow from the inputs, so a store does not hold them.",
        "## Columns of a schedule",
        "Besides the row's inputs. The hull girder's stresses need loads.",
        _output_table({column.name: column for column in SCHEDULE_OUTPUTS}),
        "## Columns of a class table",
        _output_table({column.name: column for column in CLASS_COLUMNS}),
        "## Columns of an order list",
        _output_table({column.name: column for column in ORDER_COLUMNS}),
        "## Strength methods",
        _table(["`strength_method`", "What it is", "Conditions that it takes, besides `corrosion`"], strength),
        "## Collapse methods",
        "The default takes the conditions and the range of each panel's `strength_method`.",
        _table(["`collapse_method`", "What it is", "Conditions that it takes, besides `corrosion`"], collapse),
        "## Ranges of validity",
        "A design past any limit is `extrapolated`. [Panel strength](strength.md#range-of-validity) defines the terms.",
        _range_table({name: method.limits for name, method in STRENGTH_METHODS.items()}),
        _range_table({name: method.limits for name, method in COLLAPSE_METHODS.items() if method.limits}),
    ]
    return "\n\n".join(parts) + "\n"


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


def validation_page(specimens: pd.DataFrame) -> str:
    statistics = summarise(specimens)
    parts = [
        _NOTICE,
        "# Validation",
        "These are the figures of `scantling validate`. Each is of predicted over measured strength, so above 1 is "
        "unsafe. Specimens outside a method's range are counted in, as are aluminium girders under a method for steel. "
        "[Panel strength](strength.md#fitted-constants) says which series the constants were fitted to. "
        "A [design curve in fatigue](fatigue.md#against-tests) is meant to be low, with 2.3% of the tests above 1.",
        *(f"![Predicted against measured: {name.replace('-', ' ')}](plots/{name}.png)" for name in _PLOTS),
        "## Where the optimiser pushes",
        "Ten designs along the front of each of the `deck-panel` and `bottom-panel` examples, from the lightest up, by "
        "`scantling verify`. They are welded at the frames, and the bottom is under 70 kPa. The finite-element model "
        "has no residual stress, so they are predicted without it.",
        _front_table(specimens),
    ]
    for series, meaning in SERIES.items():
        parts += [f"## `{series}`", f"{meaning}.", _statistics_table(statistics[statistics["series"] == series])]
    return "\n\n".join(parts) + "\n"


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
