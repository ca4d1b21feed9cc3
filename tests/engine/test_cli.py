import pytest
from support import BANK, CREST_ONLY, WAAL, frame, run_cli, shared, study

from floodrel.engine import analyse, read_results
from floodrel.engine.backends import get_backend


def test_waal(tmp_path):
    flags = [f"--{kind}={name}={value}" for kind in ("map", "set") for name, value in WAAL[kind].items()]
    levels = ["--water-levels", shared("data/waal/water_levels.csv"), "--start-year", 2025, "--years", 75]
    done = run_cli(
        "run", shared("data/waal/sections.gpkg"), "-o", tmp_path / "waal.gpkg", *flags, *levels, "--cov", 0.3
    )
    assert (
        done.returncode == 0
        and f"0 complete, 60 partial, 2 skipped ({get_backend().NAME})" in done.stdout
        and "Skipped 22A" in done.stderr
    )


def test_flags_win_over_the_study_file(tmp_path):
    frame(CREST_ONLY).to_file(tmp_path / "in.shp")
    study(years=7, slr=0.01, set={"settle": 0.01}).save(tmp_path / "s.json")
    flags = [
        "--study",
        tmp_path / "s.json",
        "--years",
        3,
        "--levels",
        "-1:6:0.5",
        "--set",
        "width=4",
        "--annual-every",
        5,
        "--total-fragility",
    ]
    run_cli("run", tmp_path / "in.shp", "-o", tmp_path / "r.gpkg", *flags)
    found = read_results(tmp_path / "r.gpkg")
    assert (
        list(found.annual.year) == [2025, 2027]
        and len(found.fragility) == 2 * 15
        and found.sections.processes[0] == "settlement (gamma)"
    )
    assert "0 complete, 1 partial" in run_cli("check", tmp_path / "in.shp").stdout


@pytest.mark.parametrize(
    "flags", [["--years", "0"], ["--map", "crest"], ["--set", "type=moat"], ["--curves", "none.csv"], ["--layer", "x"]]
)
def test_unusable_input_exits_2_and_keeps_the_earlier_result(tmp_path, flags):
    frame(BANK).drop(columns="type").to_file(tmp_path / "in.gpkg")
    analyse(frame(BANK), study(years=1), output := tmp_path / "r.gpkg")
    before = output.read_bytes()
    done = run_cli("run", tmp_path / "in.gpkg", "-o", output, *flags)
    assert done.returncode == 2 and len(done.stderr.splitlines()) == 1
    assert output.read_bytes() == before and {path.name for path in tmp_path.iterdir()} == {"in.gpkg", "r.gpkg"}


def test_a_broken_scipy_gives_one_line_and_exits_1(broken_scipy, tmp_path):
    frame(BANK).to_file(tmp_path / "in.gpkg")
    done = run_cli("run", tmp_path / "in.gpkg", "-o", tmp_path / "r.gpkg", env=broken_scipy)
    (line,) = (done.stdout + done.stderr).splitlines()
    assert done.returncode == 1 and line.startswith("floodrel: scipy cannot be loaded (")
    assert not (tmp_path / "r.gpkg").exists()
