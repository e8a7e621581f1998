"""`tpb.Study`, with a real Java process."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import tpb

SINK = """
[variables]
width = { from = 1, to = 10 }
fins = { from = 2, to = 9, integer = true }
metal = { choices = ["Al", "<Cu µ>"] }
[objectives]
weight = { goal = "minimize" }
cooling = { goal = "maximize" }
"""


def sink(width, fins, metal):
    factor = 1 if metal == "Al" else 2
    return {"weight": width * fins * factor, "cooling": 10 * (width * factor) ** 0.5 + fins}


def test_a_study_from_its_file_to_a_choice(tmp_path):
    (tmp_path / "sink.toml").write_text(SINK, encoding="utf-8")
    with tpb.Study(tmp_path / "sink µ", problem=tmp_path / "sink.toml", budget=20) as study:
        study.optimize(sink)
        front = pd.DataFrame(study.front())
        chosen = study.choose(cooling=35)
        assert sink(chosen["width"], chosen["fins"], chosen["metal"])["cooling"] > 34.5
        predicted = study.predict(width=4, fins=5, metal="Al")
        assert predicted["cooling"] == pytest.approx(25, rel=0.05)
        assert predicted["cooling_low"] < predicted["cooling"] < predicted["cooling_high"]
        page = study._repr_html_()
        assert "base64,iVBOR" in page and "&lt;Cu µ&gt;" in page and "<Cu" not in page
        with pytest.raises(RuntimeError, match="budget is spent"):
            study.ask()
    pd.testing.assert_frame_equal(front, pd.read_csv(study.folder / "front.csv"), check_dtype=False)
    assert (study.folder / "front.png").exists()
    assert len(study.evaluations()) == 20
    study.close()


def test_ask_and_tell_take_numpy_and_refuse_mistakes(tmp_path):
    with tpb.Study(tmp_path, SINK, np.int64(10)) as study:
        a, b, c, d = study.ask(4)
        assert study.tell(a, np.array([1.5, 2], dtype=np.float32))["weight"] == 1.5
        assert study.tell(b, pd.Series({"cooling": 3, "weight": np.int8(4)}))["cooling"] == 3
        assert study.tell(c.id, (np.nan, 1))["status"] == "failed"
        with pytest.raises(ValueError, match="'weight' is 'heavy', which is not a number"):
            study.tell(d, {"weight": "heavy", "cooling": 1})
        assert study.status()["pending"] == [d]
        study.abandon(d)
        assert study.amend(a, [7, 8], at={"fins": np.int32(3)})["fins"] == 3
        assert study.status()["remaining"] == 7


def test_failures_interrupts_and_slips_lose_nothing(tmp_path, caplog):
    calls = []

    def flaky(**design):
        calls.append(design)
        if len(calls) == 2:
            raise ArithmeticError("no mesh")
        if len(calls) == 4:
            raise KeyboardInterrupt
        return "no numbers" if len(calls) == 5 else sink(**design)

    with tpb.Study(tmp_path, SINK, 6) as study:
        with pytest.raises(TypeError, match="must take the variables"):
            study.optimize(lambda x: x)
        with pytest.raises(KeyboardInterrupt):
            study.optimize(flaky)
        with pytest.raises(ValueError, match="gave 'no numbers', and stays pending"):
            study.optimize(flaky)
        study.optimize(flaky)
        assert calls[3] == calls[4] == calls[5]
        reasons = [row["reason"] for row in study.evaluations()]
        assert reasons == [None, "ArithmeticError: no mesh", None, None, None, None]
        assert "no mesh" in caplog.text


def test_a_function_that_always_fails_does_not_spend_the_budget(tmp_path):
    problem = {"variables": {"x": {"from": 0, "to": 1}}, "objectives": {"f": {"goal": "minimize"}}}
    with tpb.Study(tmp_path, problem, 20) as study:
        with pytest.raises(RuntimeError, match="first 3 evaluations failed: AttributeError"):
            study.optimize(lambda x: x.misspelt)
        with pytest.raises(RuntimeError, match="first 15 evaluations failed: ZeroDivisionError"):
            study.optimize(lambda x: x / 0)
        assert study.status()["remaining"] == 2


@pytest.mark.parametrize("sent", [signal.SIGINT, signal.SIGKILL])
def test_a_stopped_python_loses_nothing_and_leaves_no_java(tmp_path, sent):
    script = f"""
import time, tpb
study = tpb.Study({str(tmp_path)!r}, {SINK!r}, 10)
for _ in range(3):
    study.tell(study.ask(), [1, 2])
print(study._server._process.pid, flush=True)
study.optimize(lambda **design: time.sleep(600))
"""
    command = [sys.executable, "-c", script]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as python:
        java = python.stdout.readline().decode().strip()
        os.killpg(python.pid, sent)
    for _ in range(1200):
        state = subprocess.run(["ps", "-o", "stat=", "-p", java], capture_output=True).stdout
        if state.strip()[:1] in (b"", b"Z"):
            break
        time.sleep(0.05)
    else:
        pytest.fail("Java is still running")
    assert len(pd.read_csv(tmp_path / "evaluations.csv")) == 3


def test_a_missing_or_old_java_is_named(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("JAVA_HOME", raising=False)
    with pytest.raises(RuntimeError, match="needs Java, version 17"):
        tpb.Study(tmp_path / "study", SINK, 10)
    java = Path(tmp_path, "java")
    java.write_text("#!/bin/sh\necho java.lang.UnsupportedClassVersionError >&2\nexit 1\n")
    java.chmod(0o755)
    with pytest.raises(RuntimeError, match="needs Java, version 17"):
        tpb.Study(tmp_path / "study", SINK, 10)


def test_what_the_user_knows_passes_through(tmp_path):
    problem = """
        [variables]
        kind = { choices = ["belt", "gear"] }
        teeth = { from = 12, to = 60, integer = true, only_if = "kind == 'gear'" }
        wall = { from = 2, to = 10, tolerance = 0.5 }
        [objectives]
        mass = { goal = "minimize", formula = "3 * wall" }
        hum = { goal = "minimize", noise = true }
        [constraints]
        stress = { at_most = 25 }
        [fidelity]
        mesh = { choices = ["coarse", "fine"], costs = [0.25, 1] }
    """

    def drive(kind, teeth, wall, mesh):
        hum = 10 / wall + (teeth / 60 if kind == "gear" else 0.5)
        return {"hum": hum, "hum_se": 0.01, "stress": 100 / wall + (mesh == "coarse"), "log": "ok"}

    designs = [{"kind": "belt", "teeth": 12, "wall": wall} for wall in (3, 5, 7, 9)]
    rows = [design | drive(**design, mesh="fine") for design in designs]
    pd.DataFrame(rows).to_csv(tmp_path / "old.csv", index=False)
    with tpb.Study(tmp_path / "new", problem, 14, related=tmp_path / "old.csv") as study:
        trial = study.ask(hold={"kind": "belt"})
        assert trial["kind"] == "belt" and trial.params["teeth"] is None and trial["teeth"] >= 12
        values = drive(**trial)
        assert study.tell(trial, {"stress": values["stress"]})["status"] == "partial"
        assert study.status()["pending"][0].missing == ["hum"]
        row = study.tell(trial, values)
        assert (row["mass"], row["hum_se"], row["log"]) == (3 * trial["wall"], 0.01, "ok")
        study.optimize(drive)
        assert {row["mesh"] for row in study.evaluations()} == {"coarse", "fine"}
        assert {row["mesh"] for row in study.front()} == {"fine"}
        # The stress is 25 at a wall of 4, and 95% of the copies are at most 0.45 too thin.
        chosen = study.choose(hum=3.5, pass_rate=0.95)
        assert 4.4 < chosen["wall"] < 5 and chosen["yield"] >= 0.95


if __name__ == "__main__":
    raise SystemExit(pytest.main([__file__, "--quiet", "--tb=short"]))


def test_a_function_that_lapses_or_lacks_a_value_does_not_spend_the_budget(tmp_path):
    goals = {"f": {"goal": "minimize"}, "g": {"goal": "minimize"}}
    problem = {"variables": {"x": {"from": 0, "to": 1}}, "objectives": goals}
    licences = iter(range(4))
    with tpb.Study(tmp_path, problem, 40) as study:
        with pytest.raises(RuntimeError, match=r"first 3 .* no value for \['g'\]"):
            study.optimize(lambda x: {"f": x, "g": None})
        with pytest.raises(RuntimeError, match="last 10 evaluations failed: StopIteration"):
            study.optimize(lambda x: {"f": x, "g": 1 - x, "licence": next(licences)})
        assert study.status()["remaining"] == 23


def test_a_second_script_is_refused_before_it_evaluates(tmp_path):
    script = "import sys, tpb; tpb.Study(sys.argv[1]).optimize(lambda **_: sys.exit('evaluated'))"
    errors = []

    def meanwhile(**design):
        second = subprocess.run([sys.executable, "-c", script, tmp_path], capture_output=True)
        errors.append(second.stderr.decode())
        return sink(**design)

    with tpb.Study(tmp_path, SINK, budget=1) as study:
        study.optimize(meanwhile)
    assert len(errors) == 1 and "Another process is optimizing" in errors[0]


def test_a_file_name_that_is_not_utf8_loses_no_evaluation(tmp_path):
    with tpb.Study(tmp_path, SINK, budget=1) as study:
        study.optimize(lambda **design: sink(**design) | {"log": "caf\udce9.log"})
        assert study.evaluations()[0]["log"] == "caf\\udce9.log"


def test_asking_for_one_design_twice_gets_a_warning(tmp_path, caplog):
    with tpb.Study(tmp_path, SINK, budget=5) as study:
        first = study.ask()
        assert not caplog.text
        assert study.ask().id == first.id
    assert "still pending" in caplog.text
