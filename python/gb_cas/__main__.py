"""The `gb` command, which is also `python -m gb_cas`."""

import signal
import sys

from ._native import command


def main() -> int:
    """Runs the program on the process's arguments, and gives its exit status."""
    # gb handles Ctrl-C itself, but replaces no handler that it finds.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return command(["gb", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
