"""Studies of extruded planks and closed shapes."""

from class_support import quietly

from scantling.explorer import evaluate, load_study

PLANK = {"span": 1200, "plate_thickness": 5, "plate_material": "6082-T6", "stiffener_material": "6082-T6"}
PLANK |= {"construction": "extruded", "stiffener_height": 82, "web_thickness": 3, "flange_thickness": 4}
TEE = PLANK | {"stiffener_shape": "tee", "spacing": 200, "flange_width": 40}
HAT = PLANK | {"stiffener_shape": "hat", "spacing": 300, "flange_width": 60, "foot_width": 130}
DOUBLE_SKIN = PLANK | {"stiffener_shape": "double-skin", "spacing": 150}
EACH_SHAPE = {"tee": TEE, "hat": HAT, "double-skin": DOUBLE_SKIN}
WHEEL = {"wheel_load": 10, "print_length": 200, "print_width": 250}


def plank(panel, tables=None, **inputs):
    return quietly(load_study, {"panel": panel | inputs, **(tables or {})})


def one(panel, tables=None, **inputs):
    return quietly(evaluate, plank(panel, tables, **inputs)).iloc[0]


def box_tables(deck, tables=None, **inputs):
    """A box of 6 by 3 m, with welded tees but for its deck."""
    points = {"shell": [[0, 0], [3000, 0], [3000, 3000]], "deck": [[3000, 3000], [0, 3000]]}
    return {
        "section": {"symmetric": True} | inputs,
        "panels": {"shell": TEE | {"construction": "welded", "spacing": 300}, "deck": deck},
        "strakes": [{"panel": name, "points": line} for name, line in points.items()],
        **(tables or {}),
    }


def box(deck, tables=None, **inputs):
    return quietly(load_study, box_tables(deck, tables, **inputs))
