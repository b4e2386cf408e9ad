import nbformat
import pytest
from nbclient import NotebookClient

from tsa_teach.core import progress
from tsa_teach.core.progress import with_progress


def test_a_short_job_is_silent(capsys):
    assert list(with_progress(range(5), "Counting")) == [0, 1, 2, 3, 4]
    assert capsys.readouterr() == ("", "")


@pytest.mark.parametrize("items", [range(5), iter(range(5))])
def test_a_long_job_gets_a_bar_on_stderr(items, capsys, monkeypatch):
    monkeypatch.setattr(progress, "PATIENCE", 0)
    assert list(with_progress(items, "Counting", total=5)) == [0, 1, 2, 3, 4]
    out, err = capsys.readouterr()
    assert out == ""
    assert "Counting" in err
    assert "1/5" in err


def test_the_bar_can_be_turned_off(capsys, monkeypatch):
    monkeypatch.setattr(progress, "PATIENCE", 0)
    list(with_progress(range(5), "Counting", progress=False))
    assert capsys.readouterr() == ("", "")


def test_in_a_notebook_the_bar_is_a_widget_that_leaves_nothing_behind():
    code = (
        "from tsa_teach.core import progress\n"
        "progress.PATIENCE = 0\n"
        "for _ in progress.with_progress(range(5), 'Counting'): pass"
    )
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
    NotebookClient(notebook, timeout=120).execute()
    assert [output.get("data") for output in notebook.cells[0].outputs] == [{}]
    assert "Counting" in str(notebook.metadata.widgets)
