"""Install settle into a clean environment outside the checkout, and use it there.

wheel    build the wheel, install it, run the demo
git      install the committed tree from a git URL, run the demo
lowest   install the lower bound of each dependency, run the tests
"""

import os
import subprocess
import sys
import tempfile
import tomllib
import venv
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
PINNED = ("-c", CHECKOUT / "constraints.txt")


def run(*command: object, folder: Path) -> None:
    subprocess.run([str(word) for word in command], cwd=folder, check=True)


def requirements(way: str, folder: Path) -> tuple[object, ...]:
    if way == "wheel":
        run(sys.executable, "-m", "build", "--quiet", "--outdir", folder, CHECKOUT, folder=folder)
        return (*PINNED, next(folder.glob("*.whl")))
    if way == "git":
        return (*PINNED, f"git+{CHECKOUT.as_uri()}")
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    bounded = (*project["dependencies"], *project["optional-dependencies"]["dask"])
    return (*(each.replace(">=", "==") for each in bounded), "-e", f"{CHECKOUT}[dev]")


def check(way: str, folder: Path) -> None:
    venv.create(folder / "env", with_pip=True)
    scripts = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
    install = (scripts / "python", "-m", "pip", "install", "--quiet", "--disable-pip-version-check")
    run(*install, *requirements(way, folder), folder=folder)
    if way == "lowest":
        run(scripts / "python", "-m", "pytest", "-q", "-n", "2", "--dist", "loadfile", folder=CHECKOUT)
    else:
        run(scripts / "settle", "demo", "demo", folder=folder)
        run(scripts / "settle", "verify", "-w", "demo", folder=folder)
    print(f"{way}: ok")


for chosen in sys.argv[1:]:
    if chosen not in ("wheel", "git", "lowest"):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        check(chosen, Path(scratch))
