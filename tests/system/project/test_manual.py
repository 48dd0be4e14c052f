"""Runs the commands of each page in their order, and follows its links."""

import os
import re
import shutil
import subprocess

import numpy as np
import pytest
from harness import ROOT, VANE, only_on_cpu, run, vane

pytestmark = only_on_cpu
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md")), *sorted(ROOT.glob("cases/*/README.md"))]
AS_TYPED = ("README.md", "tutorial.md", "reports.md")
# These build Vane, need a cluster or take many minutes. CI runs most of the scripts itself.
NOT_RUN = re.compile(r"(\S+=\S+ )?scripts/|srun |.*spray tunnel|vane validate( hump)?( --all)? *#")

# On the other pages, whatever solves a flow is cut short.
BRIEF = f"""#!/bin/bash
case $1 in
    run | spray | sweep) more=(--max-time 1e-9) ;;
    scale) more=(--dry-run) ;;
esac
"{VANE}" "$@" "${{more[@]}}"
status=$?
exit $((status == 5 ? 0 : status))
"""


def commands_in(page):
    text = page.read_text().replace("\\\n", " ")
    fenced = "".join(re.findall(r"```sh\n(.*?)```", text, re.S)).splitlines()
    indented = re.findall(r"^    (\S.*)", re.sub(r"```.*?```", "", text, flags=re.S), re.M)
    is_command = re.compile(r"(\S+=\S+ )?(vane|mpirun|srun|scripts/\S+|mkdir|export)( |$)")
    return [line for line in indented + fenced if is_command.match(line)]


def lay_out_what_pages_assume(folder, commands):
    shutil.copytree(ROOT / "cases", folder / "cases", ignore=shutil.ignore_patterns("results"))
    shutil.copytree(ROOT / "cases/flat-plate", folder / "CASE", ignore=shutil.ignore_patterns("results"))
    with open(folder / "CASE/case.toml", "a") as case:
        case.write("[[spray.nozzle]]\nposition = [0.1, 0.5]\ndiameter = 1e-5\ndroplets = 5\n")
    for name, case in (("wing", "naca0012"), ("t3a", "t3a")):
        if f"sweep {name}" in commands:
            vane("init", case, folder / name)
    if "vane piv" in commands:
        run(folder / "CASE", folder / "results")
        x, y = (axis.ravel() for axis in np.meshgrid(np.arange(20, 800, 20), np.arange(20, 400, 20)))
        np.savetxt(
            folder / "run1.txt", np.c_[x, y, np.full(x.size, 60.0), np.full(x.size, 6.0)], header="x y u v"
        )


@pytest.mark.parametrize("page", [page for page in PAGES if commands_in(page)], ids=lambda page: page.name)
def test_the_commands_of_a_page(page, tmp_path):
    commands = commands_in(page)
    for script in re.findall(r"scripts/\S+", " ".join(commands)):
        assert os.access(ROOT / script, os.X_OK), script
    files = re.findall(r"```toml\n# (\S+\.toml)\n(.*?)```", page.read_text(), re.S)
    lines = [line for line in commands if not NOT_RUN.match(line)]
    # A file that the page shows is saved just before the first command that could read it.
    for name, content in files:
        first = next(
            n for n, line in enumerate(lines) if name in line or f"check {os.path.dirname(name)}" in line
        )
        lines.insert(first, f"cat > {name} << 'END'\n{content}END")
    lay_out_what_pages_assume(tmp_path, " ".join(lines))
    tools = tmp_path / "build/cpu"
    tools.mkdir(parents=True)
    for name, content in (
        ("vane", f'#!/bin/sh\nexec "{VANE}" "$@"\n' if page.name in AS_TYPED else BRIEF),
        ("sbatch", '#!/bin/sh\nbash -n "$1"\n'),
    ):
        (tools / name).write_text(content)
        (tools / name).chmod(0o755)
    surroundings = {
        **os.environ,
        "PATH": f"{tools}:{os.environ['PATH']}",
        "HOME": str(tmp_path),
        "OMPI_MCA_rmaps_base_oversubscribe": "1",
    }
    script = "\n".join(line.replace(" && ", "; ") for line in lines)
    done = subprocess.run(
        ["bash", "-exc", script], cwd=tmp_path, env=surroundings, capture_output=True, text=True, timeout=800
    )
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    assert page.name not in AS_TYPED or list(tmp_path.rglob("report.html"))


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_leads_somewhere():
    broken = []
    for page in PAGES:
        for path, anchor in re.findall(r"\]\(<?([^)#>]*)#?([^)>]*)>?\)", page.read_text()):
            target = page.parent / path if path else page
            if "://" not in path and (not target.exists() or (anchor and anchor not in anchors_of(target))):
                broken.append((page.name, path, anchor))
    assert broken == []


@pytest.mark.parametrize("index", ["README.md", "docs/README.md"])
def test_an_index_lists_every_page(index):
    pages = [str(page.relative_to((ROOT / index).parent)) for page in ROOT.glob("docs/*/*.md")]
    assert pages and [page for page in pages if f"({page})" not in (ROOT / index).read_text()] == []
