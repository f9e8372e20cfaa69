"""Load Resources: deployment, daily statements and telemetry."""
