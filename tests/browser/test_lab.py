import json
import sys
from http.client import HTTPConnection
from urllib.parse import urlsplit

import psutil
from playwright.sync_api import expect

from tsa_teach.course.lessons import lessons


def drag_to_end(page, explorer, end):
    """Drag the first slider through many values, as fast as the browser allows."""
    handle = explorer.locator(".noUi-handle").first
    handle.hover()
    track = explorer.locator(".noUi-base").first.bounding_box()
    page.mouse.down()
    x = track["x"] + track["width"] + 20 if end == "right" else track["x"] - 20
    page.mouse.move(x, track["y"], steps=40)
    page.mouse.up()


def test_a_student_runs_a_lesson_moves_phi_and_passes_an_exercise(lab):
    lab.open("01_basics.ipynb")
    lab.run_all()

    explorer = lab.cell("explore.ar1(").locator(".tsa-explorer")
    picture, caption = explorer.locator("img"), explorer.locator(".tsa-caption")
    expect(caption).to_contain_text("φ = 0.60")
    before = picture.screenshot()
    explorer.locator(".noUi-handle").press("ArrowRight")
    expect(caption).to_contain_text("φ = 0.61")
    assert picture.screenshot() != before

    drag_to_end(lab.page, explorer, "left")
    drag_to_end(lab.page, explorer, "right")
    expect(caption).to_contain_text("φ = 1.05")

    exercise = lab.cell("exercises.quake_forecast.check")
    expect(exercise).to_contain_text("Not attempted")
    lab.retype(exercise, "exercises.quake_forecast.check(30)")
    expect(exercise).to_contain_text("Not yet")
    lab.retype(exercise, "exercises.quake_forecast.check(fit.coef @ [1, 30])")
    expect(exercise).to_contain_text("Correct")

    # The kernel has done other work since the drag, and no stale value has arrived after it.
    lab.cell("explore.ar1(")
    expect(caption).to_contain_text("φ = 1.05")
    assert lab.errors() == []
    assert lab.page.get_by_text("Jupyter news").count() == 0


def test_a_slider_can_be_moved_while_run_all_is_drawing(lab, write_notebook):
    write_notebook(
        lab.folder / "busy.ipynb",
        "import pathlib\nimport tsa_teach as ts\nts.explore.ar1()",
        "figure = lambda: ts.plot.series(ts.load('nile'))._repr_mimebundle_()\n"
        "first = figure()\n"
        "print('drawing', 'now', flush=True)\n"
        "while not pathlib.Path('dragged').exists():\n"
        "    assert figure() == first",
        "print('finished')",
    )
    lab.open("busy.ipynb")
    lab.start_run_all()
    expect(lab.cell("dragged")).to_contain_text("drawing now")
    explorer = lab.cell("explore.ar1(").locator(".tsa-explorer")
    for end in ("right", "left"):
        drag_to_end(lab.page, explorer, end)
    (lab.folder / "dragged").touch()
    lab.finish_run_all()
    expect(explorer.locator(".tsa-caption")).to_contain_text("φ = -1.05")
    assert lab.errors() == []
    assert "Traceback" not in lab.server.log


def test_the_first_lesson_opens_in_this_python_whatever_else_is_registered(
    request, tmp_path, monkeypatch
):
    rival = tmp_path / "rival" / "kernels" / "python3"
    rival.mkdir(parents=True)
    spec = {"argv": [str(tmp_path / "no-python")], "display_name": "Rival", "language": "python"}
    (rival / "kernel.json").write_text(json.dumps(spec))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path / "rival"))
    lab = request.getfixturevalue("lab")
    lab.open()
    expect(lab.page.locator("#jp-main-dock-panel .lm-TabBar-tab.lm-mod-current")).to_have_text(
        lessons()[0].name
    )
    assert [kernel.cmdline()[0] for kernel in lab.server.kernels()] == [sys.executable]


def test_lab_wants_a_token_and_listens_only_on_loopback(serve, tmp_path):
    server = serve("lab")
    url = urlsplit(server.url)

    def status(path):
        connection = HTTPConnection(url.netloc)
        connection.request("GET", path)
        code = connection.getresponse().status
        connection.close()
        return code

    assert status("/api/contents") == 403
    assert status(f"/api/contents/01_basics.ipynb?{url.query}") == 200
    listening = [c for c in server.process.net_connections() if c.status == psutil.CONN_LISTEN]
    assert listening
    assert {connection.laddr.ip for connection in listening} <= {"127.0.0.1", "::1"}
    assert (tmp_path / "my_lessons" / "01_basics.ipynb").exists()
