"""Writes the plans of the released workbooks that carry none, from the releases' own files.

python -m tests.compatibility.plans
"""

import subprocess
import tempfile
from pathlib import Path

from columnlib.excel.button.exchange import ACTION_STAMP
from columnlib.excel.survey.plan import RELEASED, drawn_plan, plan_text, release_key
from columnlib.excel.survey.saved import read_saved

RELEASES = ("af9ead0", "f32160e")


def git(*words):
    return subprocess.run(["git", *words], check=True, capture_output=True).stdout


def lines(scratch):
    for release in RELEASES:
        for name in git("ls-tree", "--name-only", release, "workbooks/").decode().split():
            scratch.write_bytes(git("show", f"{release}:{name}"))
            values = read_saved(scratch).values
            if values[ACTION_STAMP]:
                plan = plan_text(drawn_plan(values))
                yield f'["{release_key(values)}","{release} {Path(name).stem}",{plan}]\n'


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        RELEASED.write_text("".join(lines(Path(folder, "released.xlsm"))), "ascii")
