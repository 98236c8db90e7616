"""Finds Java and the jars, and says how to start the server."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from cacekit._errors import JavaError

_OLDEST = 17


def command() -> list[str]:
    """Return the command line of ``cacekit serve``."""
    lib = Path(os.environ.get("CACEKIT_JARS") or Path(__file__).parent / "_jars") / "lib"
    if not (lib / "cacekit.jar").is_file():
        raise JavaError(f"There is no cacekit.jar in {lib}. Install the package again, or correct CACEKIT_JARS.")
    options = ["-XX:+DisplayVMOutputToStderr", *os.environ.get("CACEKIT_JAVA_OPTS", "").split()]
    # Java refuses two garbage collectors, so cacekit's gives way to the user's.
    inherited = [os.environ.get(name, "") for name in ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")]
    if re.search(r"\+Use(G1|Parallel|Z|Shenandoah)GC", " ".join(options + inherited)):
        options.append("-XX:-UseSerialGC")
    return [_find(), f"@{lib / 'jvm.options'}", *options, "-jar", str(lib / "cacekit.jar"), "serve"]


def environment() -> dict[str, str]:
    """Return the variables under which Java spells the names of files as Python does, and divides the work itself."""
    utf8 = sys.platform == "linux" and sys.getfilesystemencoding() == "utf-8"
    return {**os.environ, "OMP_NUM_THREADS": "1", **({"LC_ALL": "C.UTF-8"} if utf8 else {})}


def _find() -> str:
    """Look in JAVA_HOME, on the PATH, and beside Python, where conda puts Java."""
    home = os.environ.get("JAVA_HOME")
    too_old = ""
    for folders in ([Path(home, "bin")] if home else []) + [None, Path(sys.prefix, "bin")]:
        java = shutil.which("java", path=folders)
        release = _release(java) if java else None
        if java and release:
            if release >= _OLDEST:
                return java
            too_old = too_old or f", but {java} is Java {release}"
    raise JavaError(
        f"cacekit needs Java {_OLDEST} or later{too_old}: install it, for example with "
        "'conda install -c conda-forge openjdk' or from adoptium.net, and put it on the PATH or set JAVA_HOME."
    )


def _release(java: str) -> int | None:
    """Return None for a program that is no Java, such as the stand-in that macOS has."""
    try:
        said = subprocess.run([java, "-version"], stdin=subprocess.DEVNULL, capture_output=True, check=False).stderr
    except OSError:
        return None
    found = re.search(rb'version "(?:1\.)?(\d+)', said)
    return int(found[1]) if found else None
