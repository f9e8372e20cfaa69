"""The stages that settle and test Load Resources."""

from settle.load_resources import daily, deployments, monthly, reserves, telemetry

STAGES = (deployments.STAGE, telemetry.STAGE, daily.STAGE, monthly.STAGE, reserves.STAGE)
