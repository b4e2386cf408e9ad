"""`python -m tsa_teach.course` is the `tsa-teach` command."""

from tsa_teach.course.cli import main

main()
