"""Invented statements and extracts, in the shape of ERCOT's schemas."""

from xml.sax.saxutils import escape


def element(tag, *children, **fields):
    inner = "".join(f"<{name}>{escape(str(value))}</{name}>" for name, value in fields.items())
    return f"<{tag}>{inner}{''.join(children)}</{tag}>"


def charge_type(code, values, minutes=15):
    """`values` are by interval number, or one amount for the day."""
    intervals = values if isinstance(values, dict) else {}
    total = sum(intervals.values()) if intervals else values
    listed = (
        element(
            "Interval", IntervalEnding=f"{n * minutes // 60:02}:{n * minutes % 60:02}", IntervalValue=value
        ).replace("<Interval>", f'<Interval NUM="{n}">')
        for n, value in intervals.items()
    )
    earlier = element("BillingDetails", Activity="Previous", SaveChannel=0, Amount=7)
    current = element("BillingDetails", Activity="Current", SaveChannel=1, Amount=total)
    named = {"AmountDescription": code, "AmountCode": code, "SortGroup": "A", "SortOrder": 1}
    return element("ChargeType", earlier, current, *listed, **named)


def statement(*charges, total, name="QA", day="07/01/2026", issued="07/07/2026", kind="RTM_INITIAL"):
    account = element(
        "AccountSection",
        MarketType=kind[:3],
        OperatingDay=day,
        BatchDate=issued,
        StatementType=kind,
        Channel=1,
        ParticipantName=name,
        AccountID="123",
        StatementID="S1",
    )
    summary = element("Summary", element("CurrentDollars", StatementTotal=total, NetAmount=total))
    return element("Statement", account, element("DataSection", *charges), summary)


def extract(family, cuts):
    """`cuts` are (recorder, QSE code, channel, values by interval number). Returns the files by name."""
    headers, intervals = [], []
    for uid, (recorder, qse, channel, values) in enumerate(cuts, 1):
        key = {f"UID{family}HEADER": uid}
        whose = {"QSECODE": qse} if qse else {}
        headers.append(
            element(f"{family}HEADER", **key, SAVERECORDER=recorder, SAVECHANNEL=channel, UIDBILLDETERMINANT=1, **whose)
        )
        fields = {
            f"UID{family}INTERVAL": uid,
            **key,
            "STARTTIME": "2026-07-01T00:00:00",
            "STOPTIME": "2026-07-01T23:59:59",
        }
        fields |= {"UIDSTATEMENTSCHED": 1, "CALCGROUP": 1} if "OUTPUT" in family else {}
        fields |= {"SPI": 900, "UOMCODE": "1", "DSTPARTICIPANT": "Y", "TOTAL": sum(values.values())}
        fields |= {"MAXIMUM": max(values.values()), "MINIMUM": min(values.values()), "INTERVALCOUNT": 96}
        intervals.append(element(f"{family}INTERVAL", **fields, **{f"INT{n:03}": v for n, v in values.items()}))
    return {
        f"{family}HEADER.xml": element(f"{family}HEADER_DATA", *headers),
        f"{family}INTERVAL.xml": element(f"{family}INTERVAL_DATA", *intervals),
    }
