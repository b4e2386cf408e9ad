"""run.py, with a stand-in for the processes that it starts."""

import importlib.util
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture
def run(tmp_path, monkeypatch):
    for name in ("run.py", "pyproject.toml", "constraints.txt"):
        shutil.copy(ROOT / name, tmp_path)
    spec = importlib.util.spec_from_file_location("run", tmp_path / "run.py")
    run = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(run)
    run.installs, run.launches, run.pip_does = [], [], lambda: True

    def succeeds(*command, **_):
        if "venv" in command:
            run.PYTHON.parent.mkdir(parents=True)
            run.PYTHON.touch()
        if "install" in command:
            run.installs.append(command)
            return run.pip_does()
        return run.PYTHON.exists()

    run.succeeds, run.hand_over = succeeds, run.launches.append
    monkeypatch.chdir(tmp_path)
    return run


def test_it_installs_once_at_the_pinned_versions_without_the_test_tools(run):
    run.main([]), run.main(["--port", "9000"])
    assert [command[-4:] for command in run.installs] == [("-c", "constraints.txt", "-e", ".")]
    lab = ["-m", "tsa_teach.course", "lab", str(run.ROOT / "my_lessons")]
    assert run.launches == [lab, [*lab, "--port", "9000"]]


def test_the_test_tools_come_when_asked_for_and_serve_the_lessons_too(run):
    run.main(["test", "-k", "acf"]), run.main(["present", "02"]), run.main(["build", "01"])
    assert [command[-1] for command in run.installs] == [".[site,test]"]
    tests, slides, build = run.launches
    assert tests[:2] == ["-m", "pytest"] and tests[-2:] == ["-k", "acf"]
    assert slides == ["-m", "tsa_teach.course", "present", "02"]
    assert build == ["tools/build_lessons.py", "01"]


def test_new_pins_are_installed(run):
    run.main([])
    (run.ROOT / "constraints.txt").write_text("numpy==9")
    run.main([])
    assert len(run.installs) == 2


def interrupt():
    raise KeyboardInterrupt


@pytest.mark.parametrize("mishap", [interrupt, lambda: False])
def test_an_unfinished_install_is_done_again_in_full(run, mishap):
    run.pip_does = mishap
    with pytest.raises(SystemExit, match="this again"):
        run.main([])
    assert run.launches == []
    run.pip_does = lambda: True
    run.main([]), run.main([])
    assert ["--ignore-installed" in command for command in run.installs] == [False, True]


def test_failing_to_add_an_extra_does_not_lock_a_student_out(run):
    run.main([])
    run.pip_does = lambda: False
    with pytest.raises(SystemExit):
        run.main(["site"])
    run.main([])
    assert len(run.launches) == 2


def test_an_unknown_command_lists_the_real_ones_and_installs_nothing(run):
    with pytest.raises(SystemExit, match="present 02"):
        run.main(["slides"])
    assert run.installs == []
