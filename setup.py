"""Compiles the hot modules with mypyc if a C compiler is at hand. Without one, the source runs as it is.

WIRECODER_COMPILE=0 skips compiling, and WIRECODER_COMPILE=1 makes a failure to compile an error.
"""

import os
import sys
from pathlib import Path

from setuptools import setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

WISH = os.environ.get("WIRECODER_COMPILE", "")
# What runs once for a whole job gains nothing, and would only lengthen the build.
COLD = {
    "parsing": "compile display hierarchy lines roles wordlists",
    "coding": "annotator build coder explain extractions options reader",
    "patterns": "check entities extraction functions language numbers recognizer_files reporting rules",
}


def hot_modules() -> list[str]:
    paths = [
        path
        for package, cold in COLD.items()
        for path in sorted(Path("wirecoder", package).glob("[!_]*.py"))
        if path.stem not in cold.split()
    ]
    return [path.as_posix() for path in paths] + ["wirecoder/dictionaries/keys.py"]


def extensions() -> list[object]:
    # In an editable install, compiled modules would hide later edits.
    if WISH == "0" or not {"bdist_wheel", "build_ext"} & set(sys.argv):
        return []
    try:
        from mypyc.build import mypycify

        return mypycify(
            ["--follow-imports=silent", *hot_modules()],
            opt_level="2",
            debug_level="0",
            group_name="wirecoder._compiled",
        )
    except (ImportError, SystemExit):
        if WISH == "1":
            raise
        return []


class BuildIfPossible(build_ext):
    def run(self) -> None:
        try:
            super().run()
        except (BaseError, CCompilerError, OSError) as error:
            if WISH == "1":
                raise
            # The modules share one library, so it is all of them or none.
            for output in self.get_outputs():
                Path(output).unlink(missing_ok=True)
            print(f"wirecoder will run uncompiled, at about a third of the speed: {error}", file=sys.stderr)


setup(ext_modules=extensions(), cmdclass={"build_ext": BuildIfPossible})
