"""Runs the command in its arguments, and prints that command's peak resident memory in bytes.

Linux starts a child's peak at its parent's, so the parent must be a small process such as this one.
"""

import os
import sys

if __name__ == "__main__":
    child = os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ)
    _, status, usage = os.wait4(child, 0)
    os.write(1, f"{usage.ru_maxrss * 1024}\n".encode())  # in one piece, as several ranks share the stream
    sys.exit(os.waitstatus_to_exitcode(status))
