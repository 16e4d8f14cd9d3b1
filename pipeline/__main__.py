"""`python -m pipeline` is the `aethelflow` command."""

import sys

from pipeline.cli import main

sys.exit(main())
