"""Sphinx's settings for the web edition."""

from sphinx.application import Sphinx

from tsa_teach.course.web.reference import keep_equations_plain

project = html_title = "Time series"
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx.ext.githubpages"]

nb_execution_mode = "off"
nb_merge_streams = True
myst_enable_extensions = ["amsmath", "dollarmath"]
myst_dmath_double_inline = True
myst_heading_anchors = 4
mathjax_path = "tex-svg-full.js"

default_role = "code"
autodoc_default_options = {"members": True, "inherited-members": "object, BaseException"}
autodoc_typehints = "none"
autodoc_preserve_defaults = True
napoleon_use_ivar = True
toc_object_entries_show_parents = "hide"
smartquotes = False

html_theme = "furo"
html_theme_options = {
    "light_css_variables": {"color-brand-primary": "#0072B2", "color-brand-content": "#0072B2"}
}
html_static_path = ["_static"]
html_css_files = ["course.css"]
html_js_files = [("flip_book.js", {"defer": "defer"})]
html_copy_source = html_show_copyright = False
html_show_search_summary = False  # Summaries are fetched, which a page in a folder may not do.


def setup(app: Sphinx) -> None:
    """Runs before the other handlers, which add markup of their own."""
    app.connect("autodoc-process-docstring", keep_equations_plain, priority=100)
