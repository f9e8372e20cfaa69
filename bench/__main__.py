"""Every benchmark in turn, each in a process of its own: `python -m bench [--scale 0.1]`."""

import os
import platform
import subprocess
import sys
from pathlib import Path

import psutil

memory = psutil.virtual_memory().total / 2**30
print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, {memory:.0f} GiB")
failed = False
for file in sorted(Path(__file__).parent.glob("[a-z]*.py")):
    if '__name__ == "__main__"' in file.read_text(encoding="utf-8"):
        print(f"\n{file.stem}", flush=True)
        failed |= (
            subprocess.run([sys.executable, "-m", f"bench.{file.stem}", *sys.argv[1:]], check=False).returncode != 0
        )
sys.exit(failed)
