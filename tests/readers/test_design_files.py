"""Design files as people save and mistype them."""

import json
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import liftcad

TOML = """kind = "hoist"
name = "Užnica Ø250"
capacity_kg = 5000  # with the slings
lift_height_mm = 9000
lift_speed_m_min = 8
duty_group = "M5"
"""
KEYS = tomllib.loads(TOML)
JSON = json.dumps(KEYS, ensure_ascii=False, indent=1)


@pytest.fixture
def load(tmp_path):
    def saved_and_loaded(content, name="x.toml"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return liftcad.load(tmp_path / name)

    return saved_and_loaded


def refusal(load, *arguments):
    with pytest.raises(liftcad.InputError) as caught:
        load(*arguments)
    return str(caught.value)


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
@pytest.mark.parametrize(("text", "name"), [(TOML, "x.toml"), (JSON, "x.JSON"), (JSON, "x.txt")])
def test_every_encoding_and_line_end_reads_the_same(load, text, name, encoding, newline):
    hoist = load(text.replace("\n", newline).encode(encoding), name)
    assert (hoist.name, hoist.capacity_kg, hoist.lift_height_mm) == ("Užnica Ø250", 5000, 9000)


def test_a_code_page_is_read_where_it_can_be_told_and_harmless_in_a_comment(load):
    with pytest.warns(UserWarning, match="Windows-1252, so line 2"):
        assert load(TOML.encode("cp1252")).name == "Užnica Ø250"
    message = refusal(load, TOML.replace("Užnica Ø250", "čelik").encode("cp1250"))
    assert "x.toml: Line 2 is not UTF-8" in message
    assert "Save the file as UTF-8" in message
    backslash_byte = TOML.replace("Užnica Ø250", "表示").encode("cp932")
    assert "Save the file as UTF-8" in refusal(load, backslash_byte)
    commented = TOML.replace("Užnica Ø250", "Plain").replace("slings", "užad")
    assert load(commented.encode("cp1250")).capacity_kg == 5000


def test_decimal_commas_other_letter_case_and_stray_spaces(load):
    typed = TOML.replace("= 8", "= 7,5").replace("capacity_kg", "Capacity_KG\u00a0")
    more = 'frame_section = " heb"\n[Choices]\ngirder_section = "heb200"\ndrum_tube = "244,5 X 16"'
    hoist = load(typed + more)
    assert (hoist.lift_speed_m_min, hoist.capacity_kg, hoist.frame_section) == (7.5, 5000, "HEB")
    assert (hoist.choices.girder_section, hoist.choices.drum_tube) == ("HEB 200", "244.5x16")
    assert "twice" in refusal(load, TOML + "Capacity_kg = 1")


@pytest.mark.parametrize(("language", "text"), [("toml", TOML), ("json", JSON), ("", TOML)])
def test_a_file_copied_with_its_fence_keeps_its_line_numbers(load, language, text):
    fenced = f"```{language}\n{text}\n```\n"
    assert load(fenced) == load(text)
    number = 1 + fenced[: fenced.index("9000")].count("\n")
    assert f"Line {number} " in refusal(load, fenced.replace("9000", "9 m"))


def test_plain_intent_is_understood(load):
    more = (
        'falls = "4"\ndrum_ropes = 1.0\nformat = 1\n[title_block]\ndate = 2026-03-01\nrevision = 2'
    )
    hoist = load(TOML + more)
    assert load(TOML.replace("ž", "z\N{COMBINING CARON}")).name == "Užnica Ø250"
    assert (hoist.falls, hoist.drum_ropes) == (4, 1)
    assert (hoist.title_block.date, hoist.title_block.revision) == ("2026-03-01", "2")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("= 5000", "= 5,000", ["Line 3", "5,000", "decimal point"]),
        ("= 5000", '= "5,000"', ['capacity_kg = "5,000"', "not a plain number", " kg"]),
        ("= 5000", "= 5000 kg", ["Line 3", "without their unit"]),
        ("= 5000", "= true", ["capacity_kg = true", "not a number", " to "]),
        ("= 5000", "= inf", ["capacity_kg = inf", " to "]),
        ("= 5000", "= [5000]", ["capacity_kg = [...]", " to "]),
        ("= 5000", "= " + "9" * 400, ["capacity_kg", " to "]),
        ("= 5000", "= " + "9" * 9000, ["endless"]),
        ("= 5000", "= " + "[" * 9000, ["nested more than 8 deep"]),
        ('"M5"', "M5", ["Line 6", "in quotes"]),
        ('"M5"', "“M5”", ["Line 6", "straight quotes"]),
        ('"M5"', '"M9"', ["duty_group", "M9", "M8"]),
        ('"M5"', '"M5"\nfalls = 3', ["falls = 3", "2, 4 or 8"]),
        ('"M5"', '"M5"\ndrum_ropes = true', ["drum_ropes = true", "1 or 2"]),
        ('"M5"', '"M5"\ncapacity_kg = 1', ["Line 7", "twice"]),
        ('"M5"', '"M5"\nformat = 2', ["format = 2", "Upgrade"]),
        ('"M5"', '"M5"\nchoices = 3', ["choices = 3", "not a table"]),
        ('"M5"', '"M5"\nrope_diameter_mm = 14', ["Did you mean choices.rope_diameter_mm"]),
        ('"M5"', '"M5"\n[choices]\nfalls = 4', ["Did you mean falls", "above the first"]),
        ('"M5"', '"M5"\n[choises]', ["Did you mean choices?"]),
        ('"M5"', '"M5"\nzzz = 1', ['"zzz"', "Use one of: ", "capacity_kg"]),
        ('"M5"', '"M5"\ntitle_block.prefix = "../x"', ['title_block.prefix = "../x"', "letters"]),
        ("Užnica", r"a\u001b[2J", [r'name = "a\x1b[2J', "control character"]),
        ("lift_height_mm = 9000", "", ["lift_height_mm is missing", " mm"]),
        ('"hoist"', '"hoists"', ["Did you mean hoist?", "hook-block"]),
        ('kind = "hoist"', "", ["kind is missing", "hoist"]),
        (TOML, " \n", ["empty"]),
        (TOML, "PK\3\4\0\0", ["not a text file"]),
        (TOML, "#" * 2_000_000, ["too large"]),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_a_mistake_is_named_with_its_remedy(load, old, new, said):
    message = refusal(load, TOML.replace(old, new))
    assert all("x.toml: " in line for line in message.splitlines())
    assert len(message) < 700
    for words in said:
        assert words in message


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (JSON.replace("5000", '5000, "capacity_kg": 500'), '"capacity_kg" is given twice'),
        (JSON.replace("5000", "NaN"), "capacity_kg = nan"),
        (JSON.replace("5000", "null"), "capacity_kg is missing"),
        (JSON.replace('"M5"', '"M5",'), "Remove the comma"),
        (f"[{JSON}]", "one JSON object"),
    ],
)
def test_json_mistakes(load, text, said):
    assert said in refusal(load, text, "x.json")


def test_a_missing_file_and_a_folder(tmp_path):
    assert "no such file" in refusal(liftcad.load, tmp_path / "none.toml")
    assert "is a folder" in refusal(liftcad.load, tmp_path)


VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=8),
    lambda inner: (
        st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=4), inner, max_size=2)
    ),
    max_leaves=3,
)


@settings(deadline=None, derandomize=True, max_examples=300)
@given(st.sampled_from(list(liftcad.Hoist.model_fields)), VALUES)
def test_any_value_is_accepted_or_refused_by_name(key, value):
    keys = {name: each for name, each in KEYS.items() if name != "kind"}
    try:
        liftcad.Hoist(**{**keys, key: value})
    except liftcad.InputError as error:
        assert key in str(error)
