"""A workbook calls each function once for the same arguments.

The embedded engine may evaluate one formula several times, at first on unfinished inputs. So these tests count the
places in the formulas that make a call, by the last call from each. A place is tagged with an extra first argument,
which the caller takes off again.
"""

import re
from collections import Counter
from itertools import count

import pytest

from stirfut_xl.hosts.embedded.engine import Calculation
from stirfut_xl.hosts.serials import call_by_name
from stirfut_xl.templates import TEMPLATES
from stirfut_xl.templates.kit.writer import write
from tests.templates.books import changed

TEXT_OR_CALL = re.compile(r'"[^"]*"|(STIR_\w+\()(\))?')


def repeats(book):
    """Each function that several places call with the same arguments, and the number of those places."""
    tags = count()

    def tagged(found):
        return f"{found[1]}{next(tags)}{found[2] or ','}" if found[1] else found[0]

    for sheet in book.sheets:
        for cell in sheet.cells.values():
            cell.formula = TEXT_OR_CALL.sub(tagged, cell.formula)
    last_calls = {}

    def caller(function, values):
        tag, *arguments = values
        last_calls[tag] = function, repr(arguments)
        return call_by_name(function, arguments)

    assert Calculation(write(book, {}), caller=caller).run().named_values()["checks_ok"] is True
    return [(function, places) for (function, _), places in Counter(last_calls.values()).items() if places > 1]


@pytest.mark.parametrize("template", TEMPLATES)
def test_no_call_is_repeated(template):
    assert repeats(changed(template)) == []


@pytest.mark.parametrize(
    ("template", "inputs"),
    [
        ("repo_arbitrage", {"round_bill_price": "No"}),
        ("repo_arbitrage", {"bill_discount_rate": None, "quoted_bill_price": 97.9}),
        ("hjm", {"drift": "published"}),
    ],
)
def test_nor_after_a_switch(template, inputs):
    assert repeats(changed(template, **inputs)) == []


def test_a_refused_optional_table_is_called_once_more_for_its_reason():
    functions = dict(repeats(changed("desk", step_size=-1)))
    assert functions["STIR_MEETINGODDS"] == 2
