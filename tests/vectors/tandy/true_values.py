"""Prints functions of seeded arguments, worked to 200 digits by mpmath and rounded to 14.

python3 true_values.py [ROWS_PER_KIND] > true_values.tsv
"""

import random
import sys
from collections.abc import Callable, Iterator
from decimal import ROUND_HALF_UP, Context, Decimal

import mpmath

mpmath.mp.dps = 200
FOURTEEN_DIGITS = Context(prec=14, rounding=ROUND_HALF_UP)
FUNCTIONS: dict[str, Callable[..., mpmath.mpf]] = {
    "SQR": mpmath.sqrt,
    "LOG": mpmath.log,
    "EXP": mpmath.exp,
    "SIN": mpmath.sin,
    "COS": mpmath.cos,
    "TAN": mpmath.tan,
    "ATN": mpmath.atan,
    "^": mpmath.power,
}
generator = random.Random(14)


def number(least: int, greatest: int) -> Decimal:
    """A number of either sign whose first digit's power of ten is in this range."""
    digits = generator.choice([1, 2, 5, 14, 14, 14])
    coefficient = generator.randrange(10 ** (digits - 1), 10**digits) * generator.choice([-1, 1])
    return Decimal(coefficient).scaleb(generator.randint(least, greatest) + 1 - digits)


def rounded(value: mpmath.mpf) -> Decimal:
    """The value to 14 digits. Going by way of 100 keeps an exact tie exact."""
    return FOURTEEN_DIGITS.plus(Decimal(mpmath.nstr(value, 100)))


def calls() -> Iterator[tuple[str, list[Decimal]]]:
    """One call of each kind: ordinary, anywhere in the range, and where digits cancel."""
    near_one = FOURTEEN_DIGITS.add(1, number(-14, -2))
    for argument in (number(-2, 2), number(-64, 62), near_one):
        yield from ((name, [abs(argument)]) for name in ("SQR", "LOG"))
        yield from ((name, [argument]) for name in ("SIN", "COS", "TAN", "ATN"))
    yield generator.choice(["SIN", "COS", "TAN"]), [rounded(mpmath.pi / 2 * int(number(0, 6)))]
    yield from (("EXP", [argument]) for argument in (number(-2, 2), number(-16, 0)))
    yield "^", [number(-1, 1), Decimal(generator.randint(-25, 25))]
    yield "^", [Decimal(generator.randrange(5, 200, 10)) / 100, Decimal(generator.randint(3, 22))]
    yield "^", [abs(number(-9, 9)), number(-3, 1)]
    yield "^", [near_one, rounded(mpmath.mpf(str(number(-1, 1))) / mpmath.mpf(str(near_one - 1 or 1)))]


def main() -> None:
    """Prints the table."""
    print("op\ta\tb\tresult")
    for _ in range(int(sys.argv[1]) if len(sys.argv) > 1 else 40):
        for name, arguments in calls():
            value = rounded(FUNCTIONS[name](*(mpmath.mpf(str(argument)) for argument in arguments)))
            result = "?OV Error" if abs(value) >= Decimal("1E63") else value if abs(value) >= Decimal("1E-64") else 0
            print(name, *[*arguments, ""][:2], result, sep="\t")


if __name__ == "__main__":
    main()
