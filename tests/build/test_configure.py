"""What CMake makes of the project's folders and options. Nothing is compiled beyond its own probes."""

import json
import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
CPU = Path(os.environ["VANE"]).parent


def cached(name):
    lines = (CPU / "CMakeCache.txt").read_text().splitlines()
    return next((line.partition("=")[2] for line in lines if line.startswith(f"{name}:")), "")


@pytest.fixture(scope="module")
def configure(tmp_path_factory):
    """Sets up a checked build beside the cpu one, with what that has found. Returns its commands by source."""
    folder = tmp_path_factory.mktemp("checked")
    kept = ("CMAKE_CXX_COMPILER", "CMAKE_CXX_FLAGS", "CMAKE_PREFIX_PATH", "MPI_CXX_COMPILER", "HDF5_ROOT")
    alike = [f"-D{name}={cached(name)}" for name in kept if cached(name)]
    as_a_user = {name: value for name, value in os.environ.items() if name != "VANE_WERROR"}

    def commands(*options):
        words = ["cmake", "--preset", "checked", "-B", folder, f"-DVANE_HOST_FROM={CPU}", "-DVANE_TESTS=OFF"]
        subprocess.run([*words, *alike, *options], cwd=ROOT, env=as_a_user, check=True, capture_output=True)
        entries = json.loads((folder / "compile_commands.json").read_text())
        return {
            str(Path(entry["file"]).relative_to(folder)): entry["command"]
            for entry in entries
            if folder in Path(entry["file"]).parents
        }

    return commands


def layers_among(commands):
    return {Path(source).parts[1] for source in commands if source.startswith("src/")} - {"CMakeFiles"}


def test_host_code_is_shared_only_between_builds_that_are_set_up_alike(configure):
    shared = configure()
    assert layers_among(shared) == set() and any(source.startswith("kernels/") for source in shared)
    assert {"grid", "solver", "cli"} <= layers_among(configure("-DCMAKE_CXX_FLAGS=-DANOTHER"))


def test_a_layer_sees_no_header_above_it_and_warnings_stop_no_user(configure):
    commands = configure("-DCMAKE_CXX_FLAGS=-DANOTHER")
    (grid,) = (command for source, command in commands.items() if source.startswith("src/grid/"))
    seen = {word.split("/layers/")[1].split("/")[0] for word in grid.split() if "/layers/" in word}
    assert seen == {"vane_grid", "vane_base", "vane_math"}
    assert not any("-Werror" in command for command in commands.values())
