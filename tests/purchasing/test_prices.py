"""Which row of a price list prices which line of an order, and what is said of the others.

One bench needs two beams of 2.5 m from one bar of 6 m, a blank of 1.57 kg, and a pin.
"""

import io
from dataclasses import replace

import openpyxl
import pytest
from example_orders import bench, example, price_list

from liftcad import kit
from liftcad.export.workbook import workbook
from liftcad.purchasing.listing import blank_records, line_record
from liftcad.purchasing.order import Order, Position, known_cost
from liftcad.purchasing.reading import read_prices

BREAKS = "item,min quantity,price,per\n"


@pytest.fixture
def ordered(tmp_path):
    def order(prices, *products, quantity=1):
        (tmp_path / "p.csv").write_text(prices, encoding="utf-8")
        labels = "abc" if len(products) > 1 else [""]
        pairs = zip(products or [bench()], labels, strict=False)
        positions = [Position(product, quantity, label) for product, label in pairs]
        return Order(positions, read_prices(tmp_path / "p.csv"))

    return order


def costs(order):
    return {line.item.name: line.cost for line in order.lines if line.cost is not None}


def made_of(*parts):
    device = kit.Assembly("Parts")
    for part in parts:
        device.add(part)
    return device.design()._product


def bought(designation, material="Steel", **table):
    part = kit.round_bar("Thing", 10, 10, material="S355J2")
    return replace(part, designation=designation, material=material, table=tuple(table.items()))


@pytest.mark.parametrize(
    ("screws", "cost"), [(2, 1.2), (99, 59.4), (100, 30), (999, 299.7), (1000, 150)]
)
@pytest.mark.parametrize(
    "prices",
    [
        f"{BREAKS}Screw*,1E+03,0.15,piece\nScrew*,1,0.60,piece\nScrew*,100,0.30,piece",
        f"{BREAKS}Screw,,60,100 pieces\nScrew,100+,30,100 pieces\nScrew,>999,150,1000 pcs",
        "item;Qty;price;per\nScrew;1-99;0,6;pc\nScrew;100 - 999;0,3;pc\nScrew;ab 1.000;0,15;pc",
        "item,max qty,price,per\nScrew,,0.15,pc\nScrew,999,0.3,pc\nScrew,<100,0.6,pc",
    ],
    ids=["least", "lots", "ranges", "greatest"],
)
def test_the_price_is_that_for_the_quantity_ordered(ordered, prices, screws, cost):
    order = ordered(prices, made_of(bought("Screw")), quantity=screws)
    assert (costs(order), order.warnings) == ({"Screw": cost}, [])


@pytest.mark.parametrize(
    "heading",
    [
        *("min_quantity", "Min. Qty", "Minimum order quantity", "MOQ", "From", "from quantity"),
        *("Quantity from", "Qty break", "Price break", "ab Menge", "Mindestmenge", "Staffel"),
        *("Quantity", "Min. qty (pcs)", "MinQty"),
    ],
)
def test_the_usual_headings_of_a_quantity_break(ordered, heading):
    prices = f"item,{heading},price,per\nScrew,1,0.6,piece\nScrew,1000,0.15,piece"
    order = ordered(prices, made_of(bought("Screw")), quantity=2)
    assert (costs(order), order.warnings) == ({"Screw": 1.2}, [])


@pytest.mark.parametrize(
    ("rows", "benches", "cost"),
    [
        ("Plate *,1,2,kg\nPlate *,100,1,kg", 63, 63 * 1.57 * 2),
        ("Plate *,1,2,kg\nPlate *,100,1,kg", 64, 64 * 1.57),
        ("Plate *,0,2000,t\nPlate *,2,1000,t", 1000, 1570 * 2),
        ("Plate *,0,2000,t\nPlate *,2,1000,t", 2000, 3140),
        ("Plate *,0,2000,t\nPlate *,500 kg,1000,t", 1000, 1570),
        # Whole bars count: 12 m are ordered, of which 10 m are used.
        ("HEB *,0,20,m\nHEB *,12,15,m", 2, 12 * 15),
        ("HEB *,up to 12,20,m\nHEB *,>12,15,m", 2, 12 * 20),
        ("HEB *,up to 12,20,m\nHEB *,>12,15,m", 3, 18 * 15),
        ("HEB *,0,20,m\nHEB *,0.2 t,15,m", 1, 6 * 20),
        ("HEB *,0,20,m\nHEB *,0.2 t,15,m", 2, 12 * 15),
        # A scale that starts at 1 also holds for the pin's 0.1 m.
        ("Round *,1,30,m\nRound *,6,20,m", 1, 3),
    ],
)
def test_breaks_by_mass_and_by_length(ordered, rows, benches, cost):
    (found,) = costs(ordered(BREAKS + rows, quantity=benches)).values()
    assert found == pytest.approx(cost, abs=0.01)


def test_several_designs_reach_a_break_together(ordered):
    prices, screw = f"{BREAKS}Screw,1,2,piece\nScrew,100,1,piece", made_of(bought("Screw"))
    assert costs(ordered(prices, screw, quantity=50)) == {"Screw": 100}
    assert costs(ordered(prices, screw, screw, quantity=50)) == {"Screw": 100}


def test_each_supplier_has_a_scale_and_the_cheapest_supplier_is_taken(ordered):
    prices = "item,from,price,per,supplier\nScrew,1,1,pc,A\nScrew,10,3,pc,A\nScrew,1,2,pc,B"
    (line,) = ordered(prices, made_of(bought("Screw")), quantity=10).lines
    assert (line.supplier, line.cost) == ("B", 20)


def test_an_order_below_the_least_break_has_no_price_unless_another_row_holds(ordered):
    prices, screw = f"{BREAKS}Screw,1000,0.15,piece\n", made_of(bought("Screw"))
    order = ordered(prices, screw, quantity=2)
    assert (costs(order), order.unpriced) == ({}, 1)
    (warning,) = order.warnings
    assert "no price for 2 pieces. Row 2" in warning and "1000 pieces or more" in warning
    order = ordered(prices + "S*,,0.6,piece", screw, quantity=2)
    assert (costs(order), order.warnings) == ({"Screw": 1.2}, [])


@pytest.mark.parametrize(
    "heading", ["Discount %", "Pack size", "Price unit", "VAT", "Valid until", "Quantity"]
)
def test_a_column_that_may_change_a_price_is_not_left_out_silently(ordered, heading):
    (warning,) = ordered(f"item,price,per,{heading}\nPlate *,2,kg,10").warnings
    assert f'The column "{heading}"' in warning
    assert not ordered(f"item,price,per,# {heading},Notes\nPlate *,2,kg,10,Ask Fred").warnings


@pytest.mark.parametrize(
    ("pattern", "name", "matches"),
    [
        ("Round 3*", "Round 340 C45E+N", True),
        ("Round 3* C45E+N", "Round 3 C45E+N", True),
        ("Round *40 *", "Round 340 C45E+N", True),
        ("Round 3*0 C4*", "Round 340 C45E+N", True),
        ("*4*", "Round 340", True),
        ("60*-2RS*", "6005-2RS sealed deep-groove ball bearing", True),
        ("* - 8.*", "ISO 4017 - M8x20 - 8.8", True),
        ("*.4404", "Plate 2 1.4404", True),
        ("Tube 244,5×*", "Tube 244.5x16 S355J2H", True),
        ("Round 3 *", "Round 340 C45E+N", False),
        ("Round * 40 *", "Round 340 C45E+N", False),
        ("Round 4*", "Round 340 C45E+N", False),
        ("Plate 6 *", "Plate 6.35 S355J2", False),
        ("*M8x2", "ISO 4017 - M8x20", False),
        ("Round [3]?0*", "Round 340", False),
    ],
)
def test_a_star_stands_for_any_text(pattern, name, matches):
    assert bool(price_list((pattern, 1, "kg")).offers_for(name)) == matches


@pytest.mark.parametrize(("short", "long"), [("Plate *", "Plate 1*"), ("* S355J2", "Plate 10 *")])
def test_the_longer_pattern_counts_though_it_is_dearer(ordered, short, long):
    order = ordered(f"item,price,per\n{short},1,kg\n{long},10,kg")
    assert costs(order)["Plate 10 S355J2"] == 15.7


def test_rows_that_match_nothing_are_named_with_the_nearest_item(ordered):
    order = ordered("item,price,per\nPlate *,1,kg\n*,9,kg\nPalte 10 S235JR,1,kg\nTpo,3,piece")
    assert order.warnings == [
        'Row 4 of the price list, "Palte 10 S235JR", matches nothing in the order. '
        'The nearest item is "Plate 10 S355J2".',
        'Row 5 of the price list, "Tpo", matches nothing in the order. The nearest item is "Top".',
    ]
    summary = openpyxl.load_workbook(io.BytesIO(workbook(order)))["Summary"]
    assert any("Palte 10" in str(row[0]) for row in summary.values)

    many = ordered("item,price,per\n" + "".join(f"Nut {n},1,piece\n" for n in range(300))).warnings
    assert len(many) == 6 and many[-1].endswith("match nothing: 295.")


def test_a_pattern_in_a_unit_that_suits_none_of_its_items_is_named(ordered):
    (warning,) = ordered("item,price,per\nPlate *,1,piece").warnings
    assert warning.startswith("Plate 10 S355J2 has a price per piece")


@pytest.mark.parametrize("name", ["Top", "top", "LC-002"])
def test_a_made_part_that_has_a_price_needs_no_stock(ordered, name):
    other = kit.plate("Shim", [(0, 0), (90, 0), (90, 90), (0, 90)], 10)
    top = kit.plate("Top", [(0, 0), (190, 0), (0, 90)], 10)
    order = ordered(f"item,price,per\nPlate *,2,kg\n{name},25,piece", made_of(other, top, top))
    assert costs(order) == {"Top": 50, "Plate 10 S355J2": 1.57}  # the shim's 0.785 kg alone
    assert [each["name"] for each in blank_records(order)] == ["Shim"]
    assert not order.warnings

    book = openpyxl.load_workbook(io.BytesIO(workbook(order)), data_only=True)
    assert next(book["Made parts"].iter_rows(2, values_only=True))[:2] == ("Top", 2)
    totals = [row for row in book["Summary"].values if row[0] == "Total"]
    assert totals[1][5] == pytest.approx(51.57)
    assert totals[1][4] == pytest.approx(totals[0][4])


def test_a_beam_that_is_bought_finished_leaves_the_cut_list(ordered):
    order = ordered("item,price,per\nHEB *,20,m\nBeam,70,piece")
    assert costs(order) == {"Beam": 140} and not any(line.bars for line in order.lines)


def test_a_pattern_for_items_takes_no_made_part(ordered):
    product = made_of(bought("Ball bearing"), kit.round_bar("Bearing cover", 46, 94))
    order = ordered("item,price,per\n*bearing*,10,piece", product)
    assert costs(order) == {"Ball bearing": 10}
    assert [line.item.category for line in order.lines] == ["bought", "bar"]


@pytest.mark.parametrize("row", ["*nut*,0.1,piece,", "*nut*,,,Shop", "Hook*,on request,kg,Shop"])
def test_a_pattern_for_bought_parts_or_without_a_price_leaves_the_stock(ordered, row):
    nut = replace(bought("ISO 4032 - M12"), name="Hexagon nut")
    product = made_of(nut, kit.round_bar("Hook nut", 46, 94))
    order = ordered(f"item,price,per,supplier\n{row}", product)
    assert [line.item.category for line in order.lines] == ["bought", "bar"]


def test_a_pattern_that_takes_a_made_part_is_said(ordered):
    order = ordered("item,price,per\nTo*,25,piece")
    (warning,) = order.warnings
    assert costs(order) == {"Top": 25} and "the made part Top, so no stock" in warning


def test_a_pattern_that_matches_a_number_and_a_longer_one_is_said(ordered):
    screws = made_of(bought("Screw M8x20"), bought("Screw M8x200"))
    (warning,) = ordered("item,price,per\nScrew M8x20*,1,piece", screws).warnings
    assert "matches Screw M8x20, and also prices Screw M8x200" in warning
    for rows in ("Screw M8x2*", "Screw M8x20 *", "Screw M8x20*,1,piece\nScrew M8x200"):
        assert not ordered(f"item,price,per\n{rows},1,piece", screws).warnings


@pytest.mark.parametrize(
    ("heading", "cell", "warned"),
    [
        *[("From", each, True) for each in ("2026-01-01", "01.01.2026", "Germany")],
        *[("MOQ", "1 box", True), ("Tier", "A", True)],
        *[("MOQ", "n/a", False), ("MOQ", "None", False), ("Max qty", "0", False)],
    ],
)
def test_an_only_price_holds_though_its_break_is_no_quantity(ordered, heading, cell, warned):
    prices = f"item,price,per,{heading}\nPlate *,2,kg,{cell}\nHEB *,on request,m,ask us"
    order = ordered(prices)
    assert costs(order) == {"Plate 10 S355J2": 3.14}
    assert [each[:7] for each in order.warnings] == ["Cell D2"] * warned


def test_a_material_that_the_item_names_anyway_does_not_beat_a_cheaper_row(ordered):
    rows = "Plate 10 S355J2,S355J2,2,kg,A\nPlate 10 S355J2,,1,kg,B"
    assert costs(ordered(f"item,material,price,per,supplier\n{rows}")) == {"Plate 10 S355J2": 1.57}


def test_one_name_for_parts_that_differ_is_said_and_a_number_settles_it(ordered):
    pins = [made_of(kit.round_bar("Pin", 20, length)) for length in (50, 500)]
    (warning,) = ordered("item,price,per\nPin,3,piece", *pins).warnings
    assert "prices 2 things that differ: a LC-001, b LC-001" in warning
    order = ordered("item,price,per\nPin,3,piece\nb LC-001,8,piece", *pins)
    assert ({line.uses[0].label: line.cost for line in order.lines}, order.warnings) == (
        {"a": 3, "b": 8},
        [],
    )


def test_a_part_that_comes_with_another_is_not_charged_again(ordered):
    order = ordered("item,price,per\n*slewing ring*,2000,piece", example("boom-crane"))
    assert known_cost(line.cost for line in order.lines) == 2000


def test_the_material_tells_apart_rows_of_one_name(ordered):
    keys = made_of(bought("Key", "C45+C"), bought("Key", "1.4462"))
    heading = "item,material,price,per\nKey,C45,1,piece\n"
    order = ordered(heading + "Key,1.4462,6,piece", keys)
    assert {line.item.material: line.cost for line in order.lines} == {"C45+C": 1, "1.4462": 6}
    assert not order.warnings
    assert "is for C45, but it prices Key, which is of 1.4462" in ordered(heading, keys).warnings[0]


def test_items_that_differ_only_in_a_least_rating_are_one_line_with_the_highest():
    def castor(rolling, static, plate="140 x 110"):
        ratings = {"Rating": f"at least {rolling} N", "Static, at least": f"{static} kN"}
        return Position(made_of(bought("Castor", **ratings, Plate=plate)))

    lines = Order([castor(900, 9.5), castor(4000, 5), castor(900, 5, "100 x 80")]).lines
    assert {(line.item.specification, line.quantity) for line in lines} == {
        ("Rating: at least 4000 N; Static, at least: 9.5 kN; Plate: 140 x 110", 2),
        ("Rating: at least 900 N; Static, at least: 5 kN; Plate: 100 x 80", 1),
    }


def test_the_same_washer_in_two_designs_is_one_line_and_another_washer_is_not(ordered):
    same = [kit.round_bar(name, 54, 4, bore_mm=35) for name in ("Washer", "Thrust washer")]
    products = [made_of(part) for part in (*same, kit.round_bar("Washer", 54, 4, bore_mm=30))]
    blanks = blank_records(ordered("item,price,per\nRound *,1,kg", *products))
    assert [(each["number"], each["quantity"]) for each in blanks] == [
        ("a LC-001, b LC-001", 2),
        ("c LC-001", 1),
    ]
    lines = ordered("item,price,per\n*washer,1,piece", *products).lines
    assert sorted(line_record(line, "")["quantity"] for line in lines) == [1, 2]


def test_the_rods_of_two_different_cylinders_are_two_lines():
    rods = [
        replace(kit.round_bar("Rod", size, 300), designation="Comes with the cylinder")
        for size in (36, 36, 50)
    ]
    assert [line.quantity for line in Order([Position(made_of(r)) for r in rods]).lines] == [2, 1]
