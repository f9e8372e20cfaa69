"""Runs in OpenDSM's own environment: fits each premise of an .npz file, and writes predictions and CPU seconds."""

import logging
import sys
import time
import warnings

import numpy as np
import pandas as pd
from opendsm import drmeter, eemeter


def demand_response(training, year):
    model = drmeter.CaltrackDRModel().fit(drmeter.CaltrackDRBaselineData(training, is_electricity_data=True))
    return lambda: model.predict(drmeter.CaltrackDRReportingData(year, is_electricity_data=True))


def hourly(training, year):
    data = eemeter.HourlyBaselineData(training, is_electricity_data=True)
    model = eemeter.HourlyModel().fit(data, ignore_disqualification=True)
    return lambda: model.predict(
        eemeter.HourlyReportingData(year, is_electricity_data=True), ignore_disqualification=True
    )


def main(given_file, result_file):
    warnings.simplefilter("ignore")
    logging.disable()
    given = dict(np.load(given_file))
    hours = pd.date_range(str(given["start"]), periods=given["kwh"].shape[1], freq="h").tz_convert("America/Chicago")
    frames = [
        pd.DataFrame({"observed": kwh, "temperature": temp_f}, hours)
        for kwh, temp_f in zip(given["kwh"], given["temp_f"], strict=True)
    ]
    results = {}
    for fit in (demand_response, hourly):
        fit(frames[0].copy(), None)  # compiles and imports, which is not timed
        predicted, seconds = np.full(given["kwh"].shape, np.nan), np.full(len(frames), np.nan)
        for row, frame in enumerate(frames):
            try:
                started = time.process_time()
                predict = fit(frame.copy(), frame.copy())
                seconds[row] = time.process_time() - started
                predicted[row] = predict()["predicted"].reindex(hours)
            except Exception as error:
                print(f"OpenDSM {fit.__name__} fails on premise {row}: {error!r}", file=sys.stderr)
        results |= {f"{fit.__name__}_kwh": predicted, f"{fit.__name__}_seconds": seconds}
    np.savez(result_file, **results)


if __name__ == "__main__":
    main(*sys.argv[1:])
