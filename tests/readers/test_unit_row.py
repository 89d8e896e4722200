"""The row of units below a header, and columns that are not understood."""

import pytest

from liftcad.errors import InputError
from liftcad.readers.tables import read_table
from liftcad.readers.text import FileWarning

KNOWN = ("item", "price", "per", "speed_rpm", "static_kn", "mass_kg_m2", "strain_percent", "hook")


def read(folder, text):
    (folder / "table.csv").write_text(text, encoding="utf-8")
    return read_table(folder / "table.csv", KNOWN)


@pytest.mark.parametrize(
    ("header", "units"),
    [
        ("item;price;per", ";EUR/kg;"),
        ("item;price;per", "-;[€];-"),
        ("item;price;per", "Unit;CHF per piece;pcs"),
        ("item;speed_rpm;static_kn", ";min⁻¹;(kN)"),
        ("item;mass_kg_m2;strain_percent", "–;kg/m²;in %"),
    ],
)
def test_a_row_of_units_is_no_data(header, units, tmp_path):
    table = read(tmp_path, f"{header}\n{units}\nA;2;3\n{header}\n{units}\nB;4;5\n")
    assert [row.text("item") for row in table.rows] == ["A", "B"]
    assert table.units


def test_another_unit_than_the_columns_is_refused_by_its_cell(tmp_path):
    with pytest.raises(InputError, match=r'Cell C2: static_kn = "N".*to kN'):
        read(tmp_path, "item,speed_rpm,static_kn\n,rpm,N\nA,2,11000\n")


@pytest.mark.parametrize("text", ["hook\nT\nV\n", "item,price\nBolt,POA\nNut,2\n"])
def test_data_that_looks_like_a_unit_is_kept(text, tmp_path):
    assert len(read(tmp_path, text).rows) == 2


def test_a_column_that_is_not_understood_is_named(tmp_path):
    table = read(tmp_path, "item,Static (N),# remark\nA,2,x\n")
    with pytest.warns(FileWarning, match=r'Cell B1.*"Static \(N\)".*static_kn\?') as caught:
        table.warn_of_others(tmp_path, KNOWN)
    assert "remark" not in str(caught[0].message)


@pytest.mark.parametrize("delimiter", ",;")
def test_one_column_may_end_each_line_with_a_delimiter(delimiter, tmp_path):
    table = read(tmp_path, f"item{delimiter}\nHEB 120{delimiter}\n")
    assert table.rows[0].text("item") == "HEB 120"
