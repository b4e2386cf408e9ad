import json

import pytest

from tsa_teach import InputError
from tsa_teach.course.copies import RECORD, copy_notebooks


def notebook(text, outputs=()):
    return json.dumps({"cells": [{"source": [text], "outputs": list(outputs)}]})


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "mine"


@pytest.fixture
def publish(tmp_path, folder):
    """Release a lesson, start the course, and return what the student is told."""

    def run(text, outputs=()):
        (tmp_path / "01_a.ipynb").write_text(notebook(text, outputs))
        return " ".join(copy_notebooks([tmp_path / "01_a.ipynb"], folder))

    return run


def contents(folder):
    return {path.name: path.read_text() for path in folder.glob("*.ipynb")}


def test_the_first_run_copies_and_the_second_has_nothing_to_say(publish, folder):
    assert "Copied 1" in publish("one")
    assert publish("one") == ""
    assert contents(folder) == {"01_a.ipynb": notebook("one")}
    assert json.loads((folder / RECORD).read_text())["format"] == 1


@pytest.mark.parametrize("work", [notebook("my answer"), "not even a notebook", ""])
def test_a_students_edits_are_not_taken_for_an_old_edition(publish, folder, work):
    publish("one")
    (folder / "01_a.ipynb").write_text(work)
    assert publish("one") == ""
    assert contents(folder) == {"01_a.ipynb": work}


@pytest.mark.parametrize(
    ("mine", "remark"), [("one", "had not edited"), ("my answer", "as you left it")]
)
def test_a_newer_edition_arrives_beside_the_old_one(publish, folder, mine, remark):
    publish("one")
    (folder / "01_a.ipynb").write_text(notebook(mine, ["has been run"]))
    news = publish("two")
    assert "newer edition" in news and "01_a_edition_2.ipynb" in news and remark in news
    assert contents(folder) == {
        "01_a.ipynb": notebook(mine, ["has been run"]),
        "01_a_edition_2.ipynb": notebook("two"),
    }


def test_an_edition_is_offered_once_whatever_the_student_does_with_it(publish, folder):
    publish("one"), publish("two")
    offered = folder / "01_a_edition_2.ipynb"
    offered.write_text(notebook("my answer"))
    assert publish("two") == ""
    offered.unlink()
    assert publish("two") == publish("one") == ""
    assert list(contents(folder)) == ["01_a.ipynb"]


def test_each_further_edition_takes_a_free_name(publish, folder):
    publish("one"), publish("two")
    (folder / "01_a_edition_3.ipynb").write_text("the student's own")
    assert "01_a_edition_4.ipynb" in publish("three")
    assert contents(folder)["01_a_edition_2.ipynb"] == notebook("two")
    assert contents(folder)["01_a_edition_3.ipynb"] == "the student's own"


def test_new_figures_alone_are_not_a_new_edition(publish):
    publish("one")
    assert publish("one", outputs=["redrawn"]) == ""


def test_deleting_a_lesson_brings_a_fresh_copy(publish, folder):
    publish("one")
    (folder / "01_a.ipynb").unlink()
    publish("two")
    assert contents(folder) == {"01_a.ipynb": notebook("two")}


@pytest.mark.parametrize("damage", ["", "[]", '{"format": 1}', '{"format": 1, "editions": 3}'])
def test_a_damaged_record_loses_nothing_and_repeats_no_offer(publish, folder, damage):
    publish("one"), publish("two")
    before = contents(folder)
    (folder / RECORD).write_text(damage)
    assert publish("two") == ""
    assert contents(folder) == before


def test_a_record_from_a_later_version_is_left_alone(publish, folder):
    publish("one")
    (folder / RECORD).write_text('{"format": 2}')
    with pytest.raises(InputError, match="newer version"):
        publish("two")
    assert (folder / RECORD).read_text() == '{"format": 2}'


def test_a_file_in_place_of_the_folder_is_explained(publish, folder):
    folder.write_text("mine")
    with pytest.raises(InputError, match="another folder"):
        publish("one")
    assert folder.read_text() == "mine"
