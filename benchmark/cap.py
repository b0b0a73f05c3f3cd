"""Holds a job to 2 GiB of memory, in a way that the kernel enforces."""

import os
import resource
import shutil
import subprocess
from dataclasses import replace
from functools import cache

from benchmark.measure import Job

CAP_BYTES = 2 * 2**30

# Asks the cgroups' owner for one, rather than writing into a tree that a container's runtime may manage.
SCOPE = (
    "systemd-run",
    *(() if os.geteuid() == 0 else ("--user",)),
    "--scope",
    "--quiet",
    f"--property=MemoryMax={CAP_BYTES}",
    "--property=MemorySwapMax=0",
)


@cache
def has_cgroup() -> bool:
    """Whether a scope really gets the limit: systemd ignores it where the controller is not delegated."""
    if not shutil.which(SCOPE[0]):
        return False
    show_limit = 'cat "/sys/fs/cgroup$(sed -n s/^0:://p /proc/self/cgroup)/memory.max"'
    probe = subprocess.run([*SCOPE, "sh"], input=show_limit, capture_output=True, text=True, check=False)
    return probe.stdout.strip() == str(CAP_BYTES)


def method() -> str:
    return "a cgroup, without swap" if has_cgroup() else "RLIMIT_DATA, as systemd gives no cgroup here"


def capped(job: Job) -> Job:
    name = f"{job.name}, capped"
    if has_cgroup():
        return replace(job, name=name, command=(*SCOPE, *job.command))
    return replace(job, name=name, in_child=lambda: resource.setrlimit(resource.RLIMIT_DATA, (CAP_BYTES, CAP_BYTES)))
