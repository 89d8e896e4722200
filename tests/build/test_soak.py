"""The soak is only as good as its verdicts."""

import pytest
from random_designs import DEVICES, random_keys
from soak import CLEAN, FAULT, REFUSED, judge_folder, judge_refusal

from liftcad.api.kinds import KINDS


@pytest.mark.parametrize(
    ("status", "said", "verdict"),
    [
        (1, "drum.wall fails (Wall): 9 against a limit of 8.\nEase the requirements.", REFUSED),
        (2, "max_rise_mm = 900 is out of reach. It needs length_mm = 2500 or more.", REFUSED),
        (1, "drum.wall fails (Wall): 9 against a limit of 8.", FAULT),
        (1, "Something is wrong. Change it.", FAULT),
        (1, "Clearance: LC-002 Lug overlaps LC-001 Plate. Change reach_mm.", FAULT),
        (3, "ValueError in reach_mm. Use another.", FAULT),
        (-9, "", FAULT),
    ],
)
def test_only_a_cause_with_a_remedy_is_a_refusal(status, said, verdict):
    assert judge_refusal(status, said)[0] == verdict


def test_a_warning_about_a_sheet_is_a_fault():
    sized = {"ok": True, "warnings": ["The motor is large."], "clearances": {"findings": []}}
    crowded = {**sized, "warnings": [*sized["warnings"], "LC-001: a text lies on a line"]}
    assert judge_folder(sized, sized)[0] == CLEAN
    assert judge_folder(crowded, sized) == (FAULT, ["LC-001: a text lies on a line"])


@pytest.mark.parametrize("kind", DEVICES)
def test_random_designs_differ_and_lie_in_the_range_of_their_keys(kind):
    assert len({KINDS[kind](**random_keys(kind, seed)) for seed in range(1, 21)}) == 20
