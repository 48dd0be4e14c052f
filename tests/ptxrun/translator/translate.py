"""Translates one kernel or variable of a PTX module to C, and compiles it. The runtime calls this.

usage: translate.py MODULE.ptx NAME LINK
"""

import hashlib
import os
import re
import subprocess
import sys
from pathlib import Path

from syntax import Unsupported
from unit import Unit

HERE = Path(__file__).parent
HEADERS = (HERE.parent / "runtime/kernel.h", HERE / "intrinsics.h")
COMMENT = re.compile(r'//(?![^"\n]*"$).*', re.M)  # but not within the path of a .file
FLAGS = "-O1 -w -shared -fPIC -fno-plt -mfma -fwrapv -fno-strict-aliasing -fno-math-errno -ffp-contract=off"


def main() -> None:
    module, name, link = sys.argv[1:]
    try:
        source = Unit(COMMENT.sub("", Path(module).read_text())).source(name)
    except Unsupported as what:
        sys.exit(f"ptxrun: unsupported PTX: {what}")
    source = "".join(header.read_text() for header in HEADERS) + source
    # Named by its source, so that a kernel is compiled again only if it has itself changed.
    digest = hashlib.sha256((FLAGS + source).encode()).hexdigest()[:24]
    library = Path(link).parents[1] / "kernels" / f"{digest}.so"
    if not library.exists():
        library.parent.mkdir(exist_ok=True)
        draft = library.with_suffix(f".{os.getpid()}")  # several ranks may be here at once
        command = ["cc", *FLAGS.split(), "-xc", "-", "-o", str(draft), "-lm"]
        subprocess.run(command, input=source, text=True, check=True)
        draft.replace(library)
    draft = Path(f"{link}.{os.getpid()}")
    draft.symlink_to(f"../kernels/{library.name}")
    draft.replace(link)


if __name__ == "__main__":
    main()
