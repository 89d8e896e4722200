"""Own rows never pass for the standard's, and a designation alone selects a built-in row."""

import pytest

import liftcad
from liftcad.catalog.chains import roller_chains
from liftcad.catalog.cylinders import cylinders
from liftcad.catalog.designations import FORMS, built_in_sizes, name_of
from liftcad.catalog.own_rows import in_force
from liftcad.catalog.own_tables import read_catalog
from liftcad.catalog.ropes import drum_tubes
from liftcad.catalog.sections import sections
from liftcad.export.design_file import pinned_design
from liftcad.readers.text import FileWarning

FRAME = {"length_mm": 2400, "width_mm": 1200, "load_kg": 500, "frame_section": "HEB"}
HEM_100 = {"h_mm": 120, "b_mm": 106, "tw_mm": 12, "tf_mm": 20, "r_mm": 12}
HEB_120 = {"h_mm": 120, "b_mm": 120, "tw_mm": 6.5, "tf_mm": 11, "r_mm": 12}


def members(design):
    rows = (row for row in design.bom() if row["form"] == "member")
    return {(row["size"].split(" x ")[0], row["standard"], row["verified"]) for row in rows}


def frame(*rows, **keys):
    return liftcad.Frame(**FRAME, **keys, catalog={"sections-heb": {"rows": rows, "only": True}})


@pytest.mark.parametrize(
    ("row", "listed"),
    [
        (HEM_100, ("I 120x106x12x20", "", False)),
        (HEM_100 | {"designation": "HEM 100", "verified": "yes"}, ("HEM 100", "", True)),
        (HEM_100 | {"designation": "HE 120 B"}, ("I 120x106x12x20", "", False)),
        (HEB_120, ("HEB 120", "EN 10365", True)),
        ("he120b", ("HEB 120", "EN 10365", True)),
    ],
)
def test_only_the_standards_section_has_its_name(row, listed, tmp_path):
    design = frame(row).size()
    assert members(design) == {listed}
    (tmp_path / "design.toml").write_text(pinned_design(design._product), encoding="utf-8")
    assert liftcad.load(tmp_path / "design.toml").size().bom() == design.bom()


def test_a_pin_by_the_standards_name_keeps_the_own_row():
    design = frame(HEM_100, choices={"side_beam_section": "HEB 120"}).size()
    side = next(row for row in design.bom() if row["name"] == "Side beam")
    length_m = float(side["size"].split(" x ")[1]) / 1000
    assert side["unit_mass_kg"] / length_m == pytest.approx(41.8, rel=0.02)  # as mills list it
    assert "HEB 120" not in pinned_design(design._product)
    assert "I 120x106x12x20" in design._product.warnings[0]


def test_two_sections_of_one_height_are_told_apart():
    assert members(frame(HEM_100, HEB_120, choices={"side_beam_section": "HEB 120"}).size()) == {
        ("HEB 120", "EN 10365", True)
    }


def test_an_own_wall_is_not_the_standards_and_leaves_its_walls_alone(tmp_path):
    catalog = {
        "drum-tubes": {"rows": [{"outside_mm": 168.3, "walls_mm": 11}]},
        "sections-rhs": {"rows": [{"h_mm": 80, "b_mm": 40, "walls_mm": 4.4}]},
    }
    with in_force(read_catalog(catalog, tmp_path)):
        found = [drum_tubes()["168.3x11"], sections("RHS")["RHS 80x40x4.4"]]
        found += [drum_tubes()["168.3x10"], sections("RHS")["RHS 80x40x4"]]
    expected = [("hot-finished", False)] * 2 + [("EN 10210-2", True)] * 2
    assert [(each.standard, each.verified) for each in found] == expected


@pytest.mark.parametrize(
    ("width", "ordered"), [(15, "6008-2RS sealed"), (17, "40x68x17 sealed")], ids=["rated", "wider"]
)
def test_an_own_bearing_is_ordered_by_its_own_figures(width, ordered):
    row = {"type": "ball", "designation": "6008", "bore_mm": 40, "outside_mm": 68}
    row |= {"width_mm": width, "dynamic_kn": 21, "static_kn": 14, "mass_kg": 0.2}
    keys = {"choices": {"sheave_bearing": "6008"}, "catalog": {"bearings": {"rows": [row]}}}
    design = liftcad.Sheave(rope_force_n=5000, **keys).size()
    (bought,) = (each for each in design.bom() if each["material"] == "Bearing steel")
    assert bought["size"].startswith(ordered) and bought["size"].endswith("C 21 kN, C0 14 kN")
    assert (bought["standard"], bought["verified"]) == ("", False)


def test_cylinders_of_one_bore_keep_their_own_barrels(tmp_path):
    rows = [{"bore_mm": 50, "rods_mm": 25, "outside_mm": 58}]
    rows += [{"bore_mm": 50, "rods_mm": 30, "outside_mm": 65}]
    with in_force(read_catalog({"cylinders": {"rows": rows}}, tmp_path)):
        found = [(each.rod, each.outside) for each in cylinders().values() if each.bore == 50]
    assert found == [(25, 58), (28, 62), (30, 65), (36, 62)]


def test_a_section_may_have_sharp_corners(tmp_path):
    channel = {"h_mm": 120, "b_mm": 60, "tw_mm": 5, "tf_mm": 8, "root_mm": 12, "toe_mm": 0}
    catalog = {
        "sections-heb": {"rows": [HEM_100 | {"r_mm": 0}]},
        "sections-upn": {"rows": [channel]},
    }
    with in_force(read_catalog(catalog, tmp_path)):
        assert sections("HEB")["I 120x106x12x20"].area == pytest.approx(2 * 106 * 20 + 80 * 12)
        # A UPE 120 has 1542 mm². The slope takes 0.2 mm off the mean of each 55 mm flange.
        assert sections("UPN")["Channel 120x60x5x8"].area == pytest.approx(1542 - 22, rel=0.01)


def test_an_own_chain_is_not_the_standards(tmp_path):
    row = dict(built_in_sizes("roller-chains")["08b-1"], breaking_kn=22, verified="no")
    with in_force(read_catalog({"roller-chains": {"rows": [row]}}, tmp_path)):
        assert [each.designation for each in roller_chains().values() if not each.standard] == [
            "08B-1"
        ]


@pytest.mark.parametrize("name", FORMS)
def test_every_built_in_size_is_selected_by_its_designation(name, tmp_path):
    names = [name_of(name, size) for size in built_in_sizes(name).values()]
    (tmp_path / "stock.csv").write_text("\n".join(["Designation", *names]))
    (own,) = read_catalog({name: {"file": "stock.csv", "only": True}}, tmp_path)
    single = ({k: v[0] if isinstance(v, tuple) else v for k, v in r.items()} for r in own.rows)
    assert [name_of(name, size) for size in single] == names


@pytest.mark.parametrize(
    ("name", "typed", "figures"),
    [
        ("sections-upn", "UNP100", {"h_mm": 100, "b_mm": 50}),
        ("sections-shs", "shs 50×4,0", {"h_mm": 50, "b_mm": 50, "walls_mm": (4,)}),
        ("drum-tubes", "Ø168,3 x 10", {"outside_mm": 168.3, "walls_mm": (10,)}),
        ("bearings", "6008-2RS1", {"bore_mm": 40, "outside_mm": 68}),
    ],
)
def test_usual_spellings_are_understood(name, typed, figures, tmp_path):
    (own,) = read_catalog({name: {"rows": [typed], "only": True}}, tmp_path)
    assert figures.items() <= own.rows[0].items()


def test_an_unknown_designation_is_refused_by_its_cell(tmp_path):
    (tmp_path / "stock.csv").write_text("designation\nHEB 120\nHEB 125\n")
    with pytest.raises(liftcad.InputError, match=r'Cell A3: designation = "HEB 125" is no built'):
        read_catalog({"sections-heb": "stock.csv"}, tmp_path)


def test_a_selection_without_only_is_pointed_out(tmp_path):
    with pytest.warns(FileWarning, match="only = true"):
        read_catalog({"sections-heb": {"rows": ["HEB 120"]}}, tmp_path)


@pytest.mark.parametrize(
    ("tail", "said"),
    [
        ('[catalog]\nduty_group = "M5"', "duty_group .* Move it above the tables"),
        ("[catalog]\nbrake_torque_nm = 40", r"Move it below \[choices\]"),
        ('[catalog.motors]\nfile = "m.csv"\nduty_group = "M5"', "move it above the tables"),
    ],
)
def test_a_key_below_the_catalogue_is_sent_where_it_belongs(tail, said, tmp_path):
    (tmp_path / "new.toml").write_text(f'kind = "hoist"\ncapacity_kg = 1000\n{tail}\n')
    with pytest.raises(liftcad.InputError, match=said):
        liftcad.load(tmp_path / "new.toml")
