"""`settle baseline` for premises that no resource has."""

import json

from tests.support import command, load


def test_a_premise_in_no_resource_gets_its_baseline(workspace):
    readings = {"13:45": 7, "14:00": 2, "14:15": 3}
    load(
        workspace,
        meter=[{"esi_id": "P1", "interval_start": f"2026-07-14T{at}:00", "kwh": kwh} for at, kwh in readings.items()],
        events="event,kind,instructed_at,released_at\nT1,test,2026-07-14T14:00:00,2026-07-14T14:30:00",
    )
    done = command("baseline", "--method", "meter-before", "--format", "json", "-w", workspace.path)
    assert [(row["baseline_kwh"], row["actual_kwh"]) for row in json.loads(done.out)] == [(7, 2), (7, 3)]
