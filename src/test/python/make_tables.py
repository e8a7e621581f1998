"""Writes the sample tables of src/test/resources/tables with the libraries that users have.

It needs optuna, pandas, openpyxl and XlsxWriter. Pass the folder to write into.
"""

import datetime
import sys
from pathlib import Path

import openpyxl
import optuna
import xlsxwriter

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


def cells_by_xlsxwriter(file: Path) -> None:
    """One column for each kind of cell, above which stands its name. The second run is hidden."""
    book = xlsxwriter.Workbook(file)
    sheet = book.add_worksheet()
    formatted: dict[str, tuple[float, str | int]] = {
        "percent": (0.07, "0%"),
        "summed percent": (0.01 + 0.06, "0.0%"),
        "price": (1200.5, '[$€-407] #,##0.00;[Red]-#,##0.00 "due"'),
        "scientific": (0.00125, "0.00E+00"),
        "hours": (25.5 / 24, "[h]:mm"),
        "seconds": (90.5 / 86400, "[ss].0"),
        "built-in hours": (25.5 / 24, 46),
        "clock": (1.5 / 24, "h:mm"),
        "month": (45000, "m/y"),
    }
    for number in [*range(27, 37), *range(50, 59)]:
        formatted[f"format {number}"] = (45000, number)
    sheet.write_column(0, 0, ["x", 1, 2])
    for column, (name, (value, look)) in enumerate(formatted.items(), start=1):
        sheet.write(0, column, name)
        sheet.write_column(1, column, [value, value], book.add_format({"num_format": look}))
    column = len(formatted) + 1
    sheet.write_row(0, column, ["uncalculated", "calculated", "two\r\nlines"])
    for row in (1, 2):
        sheet.write_formula(row, column, "=2*21")
        sheet.write_formula(row, column + 1, "=2*21", None, 42)
        sheet.write(row, column + 2, 5)
    sheet.set_row(2, options={"hidden": True})
    book.close()


def cells_by_openpyxl(file: Path) -> None:
    """ISO dates, a formula and a duration; then a second, wider header in another order."""
    book = openpyxl.Workbook(iso_dates=True)
    sheet = book.worksheets[0]
    day, wait = datetime.date(2024, 3, 1), datetime.timedelta(minutes=90)
    sheet.append(["x", "day", "plain", "uncalculated", "wait"])
    sheet.append([1, day, 12, "=2*21", wait])
    sheet.append(["wait", "day", "uncalculated", "x", "operator", "plain"])
    sheet.append([wait, day, "=2*21", 2, "Kim", 13])
    book.save(file)


if __name__ == "__main__":
    folder = Path(sys.argv[1])
    optuna_export(folder / "optuna.csv", named=False)
    optuna_export(folder / "optuna-named.csv", named=True)
    workbook(folder / "trials.xlsx", date_for_a_number=False)
    workbook(folder / "date.xlsx", date_for_a_number=True)
    cells_by_xlsxwriter(folder / "xlsxwriter.xlsx")
    cells_by_openpyxl(folder / "openpyxl.xlsx")
