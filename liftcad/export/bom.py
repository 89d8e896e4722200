"""Writes bom.csv."""

from pathlib import Path

from liftcad.export.spreadsheet import csv_bytes
from liftcad.model.product import Product
from liftcad.purchasing.bom import BomRow, bom_rows


def write_bom(product: Product, path: Path) -> None:
    path.write_bytes(csv_bytes(BomRow.__annotations__, bom_rows(product)))
