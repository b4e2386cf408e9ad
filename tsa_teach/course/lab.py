"""Opening a folder of lessons in JupyterLab."""

from pathlib import Path
from typing import Any

from jupyterlab.labapp import LabApp

from tsa_teach.course.lessons import lessons


def open_lab(folder: Path, arguments: list[str]) -> None:
    """Run JupyterLab in `folder`, on the first lesson, until it is stopped."""
    settings = {
        "ServerApp.root_dir": str(folder),
        "ServerApp.kernel_spec_manager_class": "tsa_teach.course.kernel.OwnPython",
        # In a container, root is often the only user there is.
        "ServerApp.allow_root": "True",
        "LabApp.default_url": f"/lab/tree/{lessons()[0].name}",
    }
    # Jupyter refuses a setting that is given twice, and the user's word comes first.
    given = {argument.lstrip("-").partition("=")[0] for argument in arguments}
    ours = [f"--{name}={value}" for name, value in settings.items() if name not in given]
    LabApp.serverapp_config |= {"tornado_settings": {"page_config_hook": _without_announcements}}
    LabApp.launch_instance([*ours, *arguments])


def _without_announcements(_handler: object, page: dict[str, Any]) -> dict[str, Any]:
    """JupyterLab's offer of news and updates would cover the corner of every explorer."""
    disabled = [*page.get("disabledExtensions", []), "@jupyterlab/apputils-extension:announcements"]
    return page | {"disabledExtensions": disabled}
