"""Writes the sample tables of src/test/resources/tables with the libraries that users have.

It needs optuna, pandas and openpyxl. Pass the folder to write into.
"""

import datetime
import sys
from pathlib import Path

import openpyxl
import optuna

RUNS = [(80.0, 3, "mild steel", 12.5, 84.0, 150.0), (200.0, 0, "oak", 7.25, 91.5, 170.0)]


def optuna_export(file: Path, *, named: bool) -> None:
    """Two complete trials, then one that failed, one that was pruned and one that still runs."""
    study = optuna.create_study(directions=["minimize", "maximize"])
    if named:
        study.set_metric_names(["mass", "yield"])
    states = optuna.trial.TrialState
    ends = [states.COMPLETE, states.COMPLETE, states.FAIL, states.PRUNED, None]
    for run, end in zip(RUNS + [RUNS[0]] * 3, ends, strict=True):
        study.enqueue_trial({"diameter": run[0], "ribs": run[1], "material": run[2]})
        trial = study.ask()
        trial.suggest_float("diameter", 60, 200)
        trial.suggest_int("ribs", 0, 8)
        trial.suggest_categorical("material", ["mild steel", "oak"])
        if end == states.COMPLETE:
            trial.set_user_attr("stress", run[5])
            study.tell(trial, run[3:5])
        elif end is not None:
            study.tell(trial, state=end)
    study.trials_dataframe().to_csv(file)


def workbook(file: Path, *, date_for_a_number: bool) -> None:
    """A sheet of notes, then a sheet with a title, a row of units, percentages and a mean."""
    book = openpyxl.Workbook()
    book.worksheets[0].append(["Ask Kim before ordering more oak"])
    sheet = book.create_sheet("Trials")
    sheet.append(["Shelf trials, March"])
    sheet.append([])
    sheet.append(["Date", "Diameter", "Ribs", "Material", "Mass", "Yield", "Stress"])
    sheet.append([None, "mm", None, None, "kg", None, "MPa"])
    for diameter, ribs, material, mass, share, stress in RUNS:
        sheet.append(
            [datetime.date(2024, 3, 1), diameter, ribs, material, mass, share / 100, stress]
        )
        sheet.cell(sheet.max_row, 6).number_format = "0%"
    if date_for_a_number:
        sheet["E6"] = datetime.date(2024, 5, 12)
    sheet.append([None, 100, 2, "oak", "-", "PENDING"])
    sheet.append(["Mean", None, None, None, 9.875])
    book.save(file)


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    optuna_export(folder / "optuna.csv", named=False)
    optuna_export(folder / "optuna-named.csv", named=True)
    workbook(folder / "trials.xlsx", date_for_a_number=False)
    workbook(folder / "date.xlsx", date_for_a_number=True)
