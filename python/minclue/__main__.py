"""The `minclue` command. It undoes what Python sets up, and does what a Rust program would."""

import os
import signal
import sys

from . import _native


def script() -> int:
    """The entry point of the installed command."""
    return _run(sys.argv[0])


def _run(program: str) -> int:
    # Left in place, Python's handler would add a traceback to the command's own answer to Ctrl-C.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    if sys.platform != "win32":
        signal.signal(signal.SIGXFSZ, signal.SIG_DFL)
    # A closed standard stream is filled, or the next file opened would take its place.
    while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
        os.set_inheritable(descriptor, True)
    os.close(descriptor)
    return _native.main(os.path.realpath(program), ["minclue", *sys.argv[1:]])


def _installed_script() -> str:
    """The command that came with this package, for the scripts of `campaign slurm` to start."""
    from importlib.metadata import files

    scripts = (file for file in files("minclue") or [] if file.name in ("minclue", "minclue.exe"))
    script = next(scripts, None)
    return str(script.locate()) if script else os.path.join(sys.prefix, "bin", "minclue")


if __name__ == "__main__":
    sys.exit(_run(_installed_script()))
