"""What the bundle's program runs."""

import multiprocessing
import sys

from zerowait.main import main

multiprocessing.freeze_support()  # A study's workers are this same program.
sys.exit(main())
