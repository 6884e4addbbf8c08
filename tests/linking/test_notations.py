from hypothesis import example, given
from hypothesis import strategies as st

from ordito.vocabularies.matching.notations import parse_notation


@given(st.lists(st.sampled_from([*"1370HF ()+", "(LION)", "(+4)"]), max_size=10).map("".join))
@example("11 ( )  370")
def test_a_notation_reads_back_as_itself(text):
    notation = parse_notation(text)
    assert notation is None or parse_notation(str(notation)) == notation
