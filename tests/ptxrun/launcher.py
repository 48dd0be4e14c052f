"""The ptxrun command: builds the stand-in for CUDA's runtime, and starts a program with it."""

import argparse
import fcntl
import hashlib
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
RANK_VARIABLES = ("OMPI_COMM_WORLD_RANK", "PMI_RANK", "SLURM_PROCID")


def find_nvcc() -> Path:
    """As the scripts do: CUDACXX, the PATH, and then what scripts/setup has installed."""
    installed = HERE.parents[1].glob("build/tools/lib/*/site-packages/nvidia/cu13/bin/nvcc")
    nvcc = shutil.which(os.environ.get("CUDACXX") or "nvcc") or next(installed, None)
    if not nvcc:
        sys.exit("ptxrun: CUDA's headers are found through nvcc; put it on the PATH or in CUDACXX")
    return Path(nvcc).resolve()


def find_cuda_headers() -> Path:
    prefix = find_nvcc().parents[1]
    for folder in (prefix / "include", prefix / "targets/x86_64-linux/include"):
        if (folder / "cuda_runtime_api.h").exists():
            return folder
    sys.exit(f"ptxrun: {prefix}/include has no cuda_runtime_api.h")


def build_runtime() -> Path:
    """Returns the stand-in library. Its folder in the cache is named by all that it depends on."""
    headers = find_cuda_headers()
    (version,) = re.findall(r"#define\s+CUDART_VERSION\s+(\d+)", (headers / "cuda_runtime_api.h").read_text())
    sources = sorted(path for pattern in ("runtime/*.*", "translator/*.*") for path in HERE.glob(pattern))
    digest = hashlib.sha256(b"".join([version.encode(), *(path.read_bytes() for path in sources)]))
    cache = Path(os.environ.get("PTXRUN_CACHE") or Path.home() / ".cache/ptxrun").resolve()
    library = cache / digest.hexdigest()[:16] / f"libcudart.so.{int(version) // 1000}"
    folder = library.parent
    folder.mkdir(parents=True, exist_ok=True)
    with open(folder / "lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if library.exists():
            return library
        (folder / "versions").write_text(
            f"{library.name} {{ global: cuda*; __cuda*; ptx_*; MPI*; local: *; }};"
        )
        # As one file, so that the check of each memory access is inlined.
        whole = "".join(f'#include "{path}"\n' for path in sources if path.suffix == ".cpp")
        command = [
            *("c++", "-std=c++17", "-O2", "-Wall", "-Wno-subobject-linkage", "-shared", "-fPIC"),
            *("-fno-semantic-interposition", "-isystem", str(headers), "-xc++", "-"),
            f"-Wl,-soname,{library.name},--version-script={folder / 'versions'}",
            *("-ldl", "-o", str(folder / "draft")),
        ]
        if subprocess.run(command, input=whole, text=True, check=False).returncode != 0:
            sys.exit("ptxrun: the runtime does not compile")
        (folder / "draft").replace(library)
    return library


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="ptxrun",
        description="Runs a CUDA program on the CPU, by executing the PTX in it.",
        usage="%(prog)s [options] -- PROGRAM [ARGUMENT ...]",
    )
    add = parser.add_argument
    add("--reverse", action="store_true", help="run blocks and threads last first, to show races")
    add("--device-mpi", action="store_true", help="stand in for a CUDA-aware MPI")
    add("--profile", metavar="FILE.json", help="count all work; %%r stands for the MPI rank")
    add("--launched", metavar="FILE", type=Path, help="add the name of each kernel that is launched")
    add("--architecture", metavar="NN", type=int, help="the device's compute capability; 80 by default")
    add("--driver", metavar="VERSION", type=int, help="the newest CUDA that its driver supports, as 12040")
    add("command", nargs="+", help=argparse.SUPPRESS)
    return parser.parse_args()


def main() -> int:
    arguments = parse_arguments()
    if not shutil.which(arguments.command[0]):
        sys.exit(f"ptxrun: cannot run {arguments.command[0]}")

    library = build_runtime()
    if str(library) not in os.environ.get("LD_PRELOAD", ""):
        os.environ["LD_PRELOAD"] = f"{library} {os.environ.get('LD_PRELOAD', '')}".strip()
    options = {
        "FOLDER": library.parent,
        "PYTHON": sys.executable,
        "TRANSLATOR": HERE / "translator/translate.py",
        "REVERSE": arguments.reverse,
        "DEVICE_MPI": arguments.device_mpi,
        "LAUNCHED": arguments.launched and arguments.launched.resolve(),
        "ARCHITECTURE": arguments.architecture,
        "DRIVER": arguments.driver,
    }
    os.environ.update({f"PTXRUN_{name}": str(value) for name, value in options.items() if value})
    if not arguments.profile:
        os.execvp(arguments.command[0], arguments.command)

    rank = next((os.environ[name] for name in RANK_VARIABLES if name in os.environ), "0")
    profile = Path(arguments.profile.replace("%r", rank)).resolve()
    profile.unlink(missing_ok=True)
    environment = os.environ | {"PTXRUN_PROFILE": str(profile)}
    status = subprocess.run(arguments.command, env=environment, close_fds=False, check=False).returncode
    if rank == "0" and profile.exists():
        subprocess.run([sys.executable, "-B", HERE / "report.py", profile], stdout=sys.stderr, check=True)
    return status if status >= 0 else 128 - status
