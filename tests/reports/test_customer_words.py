from decimal import Decimal
from types import SimpleNamespace

from settle.customers.site_charts import by_interval_note
from settle.customers.statements import _Account, _against_full, _reason_rows


def paid(count):
    """Each site gets $8 of $10."""
    amounts = {"contract_period": "P", "amount": Decimal(8), "full_amount": Decimal(10)}
    return {f"S{n}": [SimpleNamespace(esi_id=f"S{n}", name=None, **amounts)] for n in range(count)}


def test_a_reason_is_given_once_for_all_its_sites():
    rows = _reason_rows(paid(4), {"S0": "was off", "S1": "", "S2": "was late", "S3": "was off"})
    (count, shared), (site, own) = rows
    assert (count, shared.text, shared.note) == ("2 sites", "Each was off.", "S0, S3")
    assert (site.text, own) == ("S2", "It was late.")


def test_no_site_is_blamed_for_what_all_share_and_the_losses_add_up():
    sites = paid(9)
    [headline] = _against_full(_Account([row for [row] in sites.values()]), sites, dict.fromkeys(sites, "was off"))
    assert headline.gloss == "You get $18.00 less than the full $90.00, because each of 9 sites was off."
    assert [(point.text, point.value) for point in headline.points[5:]] == [
        ("S5", "−$2.00"),
        ("3 other sites", "−$6.00"),
    ]


def test_a_site_that_shed_enough_on_the_whole_is_told_why_it_is_short():
    notes = [by_interval_note([SimpleNamespace(factor=0.98, shed_kw=kw, committed_kw=100)]) for kw in (101, 98, None)]
    assert ["Each interval is scored alone" in note for note in notes] == [True, False, False]
