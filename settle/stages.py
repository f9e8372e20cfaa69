"""Every stage of the run, each after those whose results it reads."""

from functools import cache
from graphlib import TopologicalSorter

from settle import metering, prices
from settle.baselines import stage as baselines
from settle.dispatch import stages as dispatch
from settle.engine.stage import Stage
from settle.interruptible import stages as interruptible
from settle.load_resources import stages as load_resources
from settle.meter_checks import stages as meter_checks


@cache
def all_stages() -> list[Stage]:
    areas = (metering, meter_checks, prices, baselines, load_resources, interruptible, dispatch)
    stages = {stage.name: stage for area in areas for stage in area.STAGES}
    earlier = {
        name: [other.name for other in stages.values() if other is not stage and set(other.writes) & set(stage.after)]
        for name, stage in stages.items()
    }
    return [stages[name] for name in TopologicalSorter(earlier).static_order()]
