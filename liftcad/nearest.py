"""Finds the name that a user most likely meant to type."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher

LEAST_SIMILARITY = 0.8
_UNIT = re.compile(r"(_(mm|cm|m|kg|t|n|kn|nm|w|kw|s|s2|min|h|deg|rpm|bar|pa|percent|v|c|g))+$")


def nearest(typed: str, known: Iterable[str]) -> str:
    """Return the known name that is a slip away from the typed one, or "" if none is.

    A slip is a misspelling, another unit, or a word left out where only one name has the others.
    Units do not count towards the similarity, or any two lengths would be near.
    """
    whole = re.sub(r"[\s-]+", "_", typed.strip().lower()[:100])
    stem = _UNIT.sub("", whole)
    stems = {name: _UNIT.sub("", name.lower().replace("-", "_")) for name in known}

    def similarity(name: str) -> float:
        # The second form is for a unit that is itself misspelt, as in capacity_kgs.
        forms = (stem, whole.rpartition("_")[0] if len(whole.rpartition("_")[2]) < 4 else stem)
        return max(SequenceMatcher(None, form, stems[name]).ratio() for form in forms)

    best = max(stems, key=similarity, default="")
    if best and similarity(best) >= LEAST_SIMILARITY:
        return best
    words = set(whole.split("_"))
    longer = [name for name in stems if words <= set(re.split(r"[_-]", name.lower()))]
    return longer[0] if len(longer) == 1 else ""


def suggestion(typed: str, known: Iterable[str]) -> str:
    """Return a sentence to add to a message, or "" if no known name is near."""
    meant = nearest(typed, known)
    return f" Did you mean {meant}?" if meant else ""
