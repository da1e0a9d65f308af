"""The native module and the command. They stand apart so that the command starts without NumPy."""

import signal
import sys

from . import native


def main() -> int:
    # The command handles Ctrl-C itself, unless it was inherited as ignored.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return native.run_command(["planematch", *sys.argv[1:]])
