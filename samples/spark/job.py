"""Pipes each partition through reshape --partial, and their states through reshape --combine on the driver."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

from pyspark import SparkContext

program_file, data = sys.argv[1:]
program = Path(program_file).read_text(encoding="utf-8")

with SparkContext(appName="reshape") as spark:
    partial = shlex.join(["reshape", "--partial", "--lines", "--threads", "1", "--", program])

    # A piped command gets only the environment that is named here.
    states = spark.textFile(data, minPartitions=4).pipe(partial, env={"PATH": os.environ["PATH"], "HOME": os.environ.get("HOME", "")}, checkCode=True)

    # The iterator gives the partitions in order, and holds one at a time.
    with subprocess.Popen(["reshape", "--combine", "--", program], stdin=subprocess.PIPE) as combine:
        try:
            for line in states.toLocalIterator():
                combine.stdin.write(line.encode() + b"\n")
        except BrokenPipeError:
            pass  # It has stopped early, as after take(10), or has reported an error.
        except BaseException:
            combine.kill()  # The partitions so far must not pass for all of them.
            raise

sys.exit(combine.returncode)
