"""Runs `dfcc-training`, and writes its peak memory in kB to the file named first.

The process reads its own peak, since the one that its parent is told includes the parent's size.
"""

import re
import sys
from pathlib import Path

from dfcc_training.cli import main

if __name__ == "__main__":
    report = Path(sys.argv.pop(1))
    try:
        main()
    finally:
        [peak] = re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())
        report.write_text(str(int(peak) * 1024 // 1000))
