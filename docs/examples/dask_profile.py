"""Profiles a corpus on a Dask cluster: a map over groups of files, then a tree of merges.

usage: dask_profile.py GUIDANCE OUT FILE...

SHAPESCOPE is the command to run on the workers. SCHEDULER is the address of a running cluster, whose
workers must see the files and the guidance under the same paths. Without it, two local workers start.
With SCHEMA, the merged profile is checked against that schema, and the exit code is 1 if it has drifted.
"""

import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from distributed import Client, LocalCluster

SHAPESCOPE = shlex.split(os.environ.get("SHAPESCOPE", "npx shapescope"))
SHARDS = int(os.environ.get("SHARDS", "8"))
FAN_IN = 4


def profile(inputs, guidance):
    """The map: the bytes of the profile of some files."""
    command = [*SHAPESCOPE, "profile", "-g", guidance, "--jobs", "1", "--out", "-", "--", *inputs]
    done = subprocess.run(command, capture_output=True)
    if done.returncode != 0:
        raise RuntimeError(done.stderr.decode())
    return done.stdout


def merge(profiles, guidance):
    """The reduce: the same command, given profiles."""
    with tempfile.TemporaryDirectory() as folder:
        for index, content in enumerate(profiles):
            Path(folder, f"{index}.profile").write_bytes(content)
        return profile([folder], guidance)


def main(guidance, out, *files):
    cluster = os.environ.get("SCHEDULER") or LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    with Client(cluster) as client:
        shards = [files[start::SHARDS] for start in range(min(SHARDS, len(files)))]
        parts = client.map(profile, shards, guidance=guidance)
        while len(parts) > 1:
            groups = [parts[start : start + FAN_IN] for start in range(0, len(parts), FAN_IN)]
            parts = client.map(merge, groups, guidance=guidance)
        Path(out).write_bytes(parts[0].result())
    schema = os.environ.get("SCHEMA")
    return subprocess.run([*SHAPESCOPE, "check", out, "-g", guidance, "--against", schema]).returncode if schema else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
