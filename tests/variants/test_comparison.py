"""The sweep's page, in Chromium."""

from export.page.conftest import browser, visit  # noqa: F401

from liftcad.export.comparison import LEADING, Variants, write_variants

MARKUP = "</script><img src=x onerror=alert(1)>"
FIGURES = [(1000, 100, 900), (2000, 200, 500), (2000, 300, 600), (3000, 500, 700)]


def column(page, table, index):
    return page.locator(f"#{table} tbody td:nth-child({index})").all_text_contents()


def test_the_page_plots_marks_the_front_and_ranks_by_the_weights(visit, tmp_path):  # noqa: F811
    usual = dict.fromkeys(LEADING) | {"name": MARKUP, "ok": True, "utilisation": 0.9}
    rows = [
        usual | {"capacity_kg": kg, "mass_kg": mass, "cost": cost, "known_cost": cost}
        for kg, mass, cost in FIGURES
    ]
    rows.append(usual | {"capacity_kg": 2500, "mass_kg": 400, "known_cost": 1})
    rows.append(usual | {"capacity_kg": 9000, "ok": False, "error": MARKUP})
    rows = [{"variant": number, **row} for number, row in enumerate(rows, 1)]
    write_variants(Variants(MARKUP, ["capacity_kg", "name"], rows, "EUR", False), tmp_path)
    page = visit(tmp_path)

    assert page.inner_text("h1") == MARKUP
    assert column(page, "failures", 4) == [MARKUP]
    # The second has 75 for its mass, 100 for its cost and 50 for its capacity.
    assert column(page, "ranking", 4) == ["2", "3", "4", "1", "5"]
    assert column(page, "ranking", 2) == ["75.0", "58.3", "50.0", "33.3", "none"]
    assert column(page, "ranking", 3) == ["◉", "", "◉", "◉", ""]
    assert column(page, "ranking", 8)[-1] == "at least 1.00"
    counts = [page.locator(each).count() for each in ("svg", "circle", "circle.front")]
    assert counts == [2, 10, 6]

    for key in ("cost", "capacity_kg"):
        page.locator(f"[data-key={key}] input").fill("0")
    assert column(page, "ranking", 4) == ["1", "2", "3", "5", "4"]
    page.check("#front-only")
    assert column(page, "ranking", 4) == ["1"]
