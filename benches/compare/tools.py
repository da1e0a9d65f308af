"""Builds planematch, and builds or installs its peers. Uses the standard library only."""

import importlib.util
import json
import os
import platform
import re
import shutil
import subprocess
import sys
from functools import cached_property
from pathlib import Path

BENCHES = Path(__file__).resolve().parent.parent
WORK = BENCHES.parent / "target" / "bench"
GNU_TIME = Path("/usr/bin/time")
# The packages that are imported by another name.
MODULES = {"pot": "ot"}


def run_step(*command: str | Path) -> None:
    """Runs a set-up command. Standard output is kept for the tables."""
    print("+", *command, file=sys.stderr)
    if subprocess.run(command, stdout=sys.stderr, check=False).returncode != 0:
        sys.exit(f"error: {command[0]} failed")


def require_debian_packages(packages: dict[str, Path]) -> None:
    """Installs, when run as root, each package whose file is missing."""
    missing = [name for name, file in packages.items() if not file.exists()]
    if not missing:
        return
    if os.geteuid() != 0 or not shutil.which("apt-get"):
        sys.exit(f"error: install these first: sudo apt-get install {' '.join(missing)}")
    run_step("apt-get", "update", "-qq")
    run_step("apt-get", "install", "-y", "-qq", *missing)


def is_stale(product: Path, source: Path) -> bool:
    return not product.exists() or product.stat().st_mtime < source.stat().st_mtime


def require_python_packages() -> None:
    """If a package of requirements.txt is missing, restarts this program in an environment that has it."""
    environment, requirements = WORK / "venv", BENCHES / "requirements.txt"
    names = re.findall(r"^\w+", requirements.read_text(), re.MULTILINE)
    if all(importlib.util.find_spec(MODULES.get(name, name)) for name in names):
        return
    if Path(sys.prefix).resolve() == environment.resolve():
        sys.exit(f"error: {environment} is incomplete; delete it")
    python, installed = environment / "bin" / "python", environment / requirements.name
    if is_stale(installed, requirements):
        run_step(sys.executable, "-m", "venv", environment)
        run_step(python, "-m", "pip", "install", "--quiet", "-r", requirements)
        shutil.copy(requirements, installed)
    os.execv(python, [str(python), *sys.argv])


class Programs:
    """The executables, each built when it is first needed."""

    def __init__(self, planematch: Path | None, probe: Path | None, site: Path | None) -> None:
        self.given_planematch = planematch and planematch.absolute()
        self.given_probe = probe and probe.absolute()
        self.given_site = site and site.absolute()

    def describe(self) -> str:
        built = "a release build"
        given = {"planematch": self.given_planematch, "probe": self.given_probe, "Python": self.given_site}
        return "; ".join(f"{name}: {path or built}" for name, path in given.items()) + "."

    @cached_property
    def planematch(self) -> Path:
        return self.given_planematch or self.cargo_build("--package", "planematch-cli")

    @cached_property
    def probe(self) -> Path:
        return self.given_probe or self.cargo_build("--package", "planematch-benches", "--example", "probe")

    @cached_property
    def python_site(self) -> Path:
        """A folder that holds the Python package."""
        if self.given_site:
            return self.given_site
        site = WORK / "site"
        run_step(sys.executable, "-m", "pip", "install", "-qU", "--no-deps", "--target", site, BENCHES.parent)
        return site

    @cached_property
    def weighted(self) -> Path:
        return self.cargo_build("--package", "planematch-weighted", "--example", "from_file")

    def cpp_peer(self, name: str) -> Path:
        source, binary = BENCHES / "peers" / f"{name}.cpp", WORK / name
        if is_stale(binary, source):
            headers = {"libcgal-dev": Path("/usr/include/CGAL"), "liblemon-dev": Path("/usr/include/lemon")}
            require_debian_packages({"g++": Path("/usr/bin/g++")} | headers)
            run_step(
                "g++", "-O3", "-DNDEBUG", "-std=c++17", source, "-o", binary, "-lgmp", "-lmpfr", "-llemon"
            )
        return binary

    def cargo_build(self, *target: str) -> Path:
        command = ["cargo", "build", "--release", "--message-format=json-render-diagnostics"]
        build = subprocess.run([*command, *target], cwd=BENCHES, stdout=subprocess.PIPE, check=False)
        if build.returncode != 0:
            sys.exit("error: cargo failed")
        executables = [json.loads(line).get("executable") for line in build.stdout.splitlines()]
        return Path(next(path for path in executables if path))


def describe_machine() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    models = [line.split(":")[1].strip() for line in lines if line.startswith("model name")]
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES") / 2**30
    rustc = subprocess.check_output(["rustc", "--version"], cwd=BENCHES, text=True).strip()
    cores = len(os.sched_getaffinity(0))
    return f"{models[0] if models else platform.machine()}, {cores} cores, {memory:.0f} GiB; {rustc}."
