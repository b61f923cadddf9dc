"""The objects that stand for a field."""

from fractions import Fraction

import cypari2
import numpy
import pytest
import sympy

from monogenic import InputError, solve

x, y = sympy.symbols("x y")
pari = cypari2.Pari()


@pytest.mark.parametrize(
    "field",
    [
        7,
        "7",
        "x⁵ − 7",  # noqa: RUF001
        Fraction(14, 2),
        numpy.int64(7),
        sympy.Integer(7),
        pari(7),
        [-7, 0, 0, 0, 0, 1],
        (-1, 0, 0, 0, 0, Fraction(1, 7)),
        numpy.array([-7, 0, 0, 0, 0, 1]),
        y**5 - 7,
        (x**2 + 1) * x**3 / 7 - x**3 / 7 - 1,
        sympy.Poly(x**5 - 7),
        pari("y^5/7 - 1"),
        pari("[-7, 0, 0, 0, 0, 1]"),
    ],
    ids=repr,
)
def test_each_form_gives_the_same_answer(field):
    assert solve(field) == solve("x^5 - 7")


def test_a_minimal_polynomial_is_a_field():
    solution = solve(7)
    assert solve(solution.generators[0].minimal_polynomial).discriminant == solution.discriminant


@pytest.mark.parametrize(
    ("field", "cause"),
    [
        ([-2.0, 0, 1], "not an exact"),
        (["-2", 0, 1], "not an exact"),
        ([7], "constant"),
        (Fraction(7, 2), "no integer"),
        ("x^2 + \ud800", "no meaning"),
        (x**3 - y, "one variable"),
        (x**3 - sympy.sqrt(2), "one variable"),
        (sympy.pi**3 - 2, "one variable"),
        (sympy.sin(x) ** 3 - 2, "one variable"),
        (x**3 - 1 / x, "one variable"),
        (x**3 - 2.5, "not an exact"),
        (sympy.Poly(x**3 - 2, modulus=7), "finite field"),
        (pari("x^3 - y"), "not an exact"),
        (pari("x^3 - Mod(2, 7)"), "not an exact"),
        (pari("Pol(7)"), "constant"),
    ],
    ids=ascii,
)
def test_what_is_not_over_the_rationals_is_refused(field, cause):
    with pytest.raises(InputError, match=cause):
        solve(field)


def test_a_huge_integer_is_refused_before_it_is_printed():
    with pytest.raises(InputError, match="100000 digits"):
        solve(1 << 10**8)


@pytest.mark.parametrize("field", [7.0, True, None, b"7", {-2, 0, 1}, pari("Mod(x, x^2 + 1)")], ids=repr)
def test_other_types_are_refused(field):
    with pytest.raises(TypeError, match="a field is"):
        solve(field)


def test_sage_objects_are_fields(run):
    script = """
        from passagemath_categories import GF, QQ, ZZ
        from monogenic import InputError, solve
        x, z, (a, b) = QQ["x"].gen(), ZZ["z"].gen(), QQ["a, b"].gens()
        expected = solve(7)
        for field in ZZ(7), x**5 / 7 - 1, z**5 - 7, a**5 - 7, [-1, 0, 0, 0, ZZ(0), QQ(1) / 7]:
            assert solve(field, index=ZZ(1), time_limit=QQ(1000)) == expected
        assert QQ["x"](expected.polynomial) == x**5 - 7
        for field in GF(7)["x"].gen() ** 3 - 2, a**3 - b, QQ["x"](7):
            try:
                solve(field)
            except InputError:
                print("refused")
    """
    assert run(script).split() == ["refused"] * 3
