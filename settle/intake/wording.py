"""How values and counts are put in messages."""


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def quoted(value: object) -> str:
    text = "" if value is None else str(value)
    return repr(text if len(text) <= 60 else f"{text[:57]}...")
