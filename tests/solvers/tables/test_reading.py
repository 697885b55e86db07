from datetime import datetime
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers import InputError, words
from solvers.tables.spelling import Ambiguous, BadValue, parse_length, parse_number, parse_time
from solvers.tables.values import Count, Length, Time
from tests.support import problem_of


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("6 1/8", "in", "6.125"),
        ("3' 4 1/2\"", "in", "40.5"),
        ("13,75", "in", "13.75"),
        ("3'-4 1/2\"", "in", "40.5"),
        ("3′ 4½″", "in", "40.5"),
        ("3 ft 4 in", "in", "40"),
        ("6-1/8", "in", "6.125"),
        ("8'", "in", "96"),
        ("1/4", "in", "0.25"),
        ('2"', "mm", "50.8"),
        ("2.5 m", "mm", "2500"),
        ("1200mm", "m", "1.2"),
        ("1,200.5", "mm", "1200.5"),
        ("1.200,5", "mm", "1200.5"),
        ("1\u00a0200", "mm", "1200"),
        ("1'200", "mm", "1200"),
        ("1.200", "mm", "1.2"),
        ("0,125", "mm", "0.125"),
        (".5", "mm", "0.5"),
        ("1.2E+03", "mm", "1200"),
    ],
)
def test_lengths_as_people_type_them(text, unit, value):
    assert parse_length(text, unit) == Fraction(value)


@pytest.mark.parametrize(
    ("inches", "text"),
    [
        ("35.99", "3' 0\""),
        ("40.5", "3' 4 1/2\""),
        ("6.125", '6 1/8"'),
        ("0.25", '1/4"'),
        ("0", '0"'),
        ("11.98", "1' 0\""),
    ],
)
def test_inches_read_as_a_tape_does(inches, text):
    assert words.tape(Fraction(inches)) == text


def test_a_label_says_when_it_is_rounded():
    labels = [words.length(Fraction(inches), "in") for inches in ("10", "10.03125", "10.01", "35.99")]
    assert labels == ['10"', '10 1/32"', '≈10"', "≈3' 0\""]


@given(st.integers(0, 10**6))
def test_a_tape_reading_can_be_typed_back(sixteenths):
    assert parse_length(words.tape(Fraction(sixteenths, 16)), "in") == Fraction(sixteenths, 16)


@pytest.mark.parametrize(
    "text",
    [
        "2027-03-24",
        "2027/3/24",
        "24.03.2027",
        "24/03/2027",
        "3/24/27",
        "24-Mar-27",
        "March 24th, 2027",
        "Wed, 24 Mar 2027",
        "2027-03-24T00:00:00",
    ],
)
def test_the_usual_date_spellings(text):
    assert parse_time(text) == datetime(2027, 3, 24)


def test_a_time_of_day():
    assert parse_time("3/24/2027 1:30 PM") == datetime(2027, 3, 24, 13, 30)


def test_what_could_mean_two_things_is_never_guessed():
    with pytest.raises(Ambiguous, match=r"1200 or 1\.2"):
        parse_number("1,200")
    with pytest.raises(Ambiguous, match="2027-03-04 or 2027-04-03"):
        parse_time("03/04/2027")


@pytest.mark.parametrize(
    "text", ["nan", "inf", "1e999", "1/0", "12 apples", "1,2,3", "=1+1", "9" * 5000, "-3", "0", "²"]
)
def test_what_is_no_length(text):
    with pytest.raises(BadValue):
        Length(positive=True).parse(text, "mm")


@given(st.text(max_size=14) | st.text("0123456789 ,./-'\":eEmT²½", max_size=14))
def test_any_text_is_a_value_or_a_clear_refusal(text):
    for cell in (Length(), Count(unlimited=True), Time()):
        try:
            value = cell.parse(text, "mm")
        except BadValue as bad:
            assert bad.message and bad.remedy
        else:
            assert not isinstance(value, float)


def test_every_fault_comes_at_once_with_its_place_and_remedy():
    with pytest.raises(InputError) as refused:
        problem_of(
            "cutting",
            bins="id,length,quantity,available; B1,abc,1,2027-01-01; B1,100,1.5,2027-01-02",
            items="id,length,due; ,10,5",
            kref=3,
            objective="cheap",
        )
    assert str(refused.value).splitlines() == [
        "bins, row 1, column length: “abc” is not a length. Write it like 1200, 12.5, 6 1/8 or 3' 4\".",
        "bins, row 2, column quantity: “1.5” is not a whole number. Enter a whole number, or unlimited.",
        "bins, row 2, column id: “B1” is already the id of an earlier row. Give each row its own id.",
        "items, row 1, column id: It is empty. Enter the id.",
        "items, row 1, column due: This is a number, but other times are dates. "
        "Use dates everywhere, or numbers everywhere.",
        "settings, kref: There is no setting “kref”. Did you mean kerf?",
        "settings, objective: “cheap” is not one of the choices. Use leftover, bins or cost.",
    ]


def test_ids_stay_text():
    problem = problem_of("cutting", bins="id,length; 007,10; 7,10", items="id,length; 1e3,5; NA,5")
    assert [row.id for row in problem.bins + problem.items] == ["007", "7", "1e3", "NA"]


def test_too_many_pieces_are_refused_at_their_cell():
    with pytest.raises(InputError, match="items, row 2, column quantity: The cut list has 2,000,001 pieces"):
        problem_of("cutting", bins="id,length; B,10", items="id,length,quantity; A,1,1; C,1,2000000")
