"""`python -m planematch` is the command."""

import sys

from _planematch import main

if __name__ == "__main__":
    sys.exit(main())
