"""`python killed.py N ARGUMENTS…` runs a command, and dies at its Nth change to the snapshots."""

import os
import sys

KILLED = 137

if __name__ == "__main__":
    from ordito.cli.main import main

    left = int(sys.argv.pop(1))

    def count(event, arguments):
        global left
        if event in ("os.rename", "shutil.rmtree") and "snapshots" in str(arguments):
            left -= 1
            if not left:
                os._exit(KILLED)

    sys.addaudithook(count)
    main()
