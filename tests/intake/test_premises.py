import pytest

from tests.intake.reading import ESI, read, refusal


@pytest.mark.parametrize(
    ("text", "remedy"),
    [
        (f"ESIID,Address,City\n{ESI},1 Main,Waco\n", "or give --table premises."),
        (f"esi_id,staton\n{ESI},KDFW\n", "Rename 'staton'."),
    ],
)
def test_a_header_that_is_nearly_of_premises_is_told_which_column_it_lacks(text, remedy):
    said = refusal(text)
    assert "it has no column station." in said and said.endswith(remedy)


def test_a_bare_list_of_esi_ids_replaces_premises_only_on_request():
    assert "of no known format" in refusal(f"esi_id\n{ESI}\n")
    for tables in (read(f"esi_id\n{ESI}\n", table="premises"), read(f"esi_id,station\n{ESI},\n")):
        assert [row[:2] for row in tables["premises"]] == [(ESI, None)]
