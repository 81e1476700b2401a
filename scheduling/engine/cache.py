"""Where compiled kernels are kept: in the user's cache, since an install may be read-only."""

import hashlib
import os
import sys
import tempfile
from functools import cache
from pathlib import Path

import platformdirs


@cache
def cache_folder() -> Path:
    """Keyed on all the sources, since numba misses an edit to a callee in another file."""
    scheduling = Path(__file__).parents[1]
    digest = hashlib.sha256(f"{sys.version} {scheduling}".encode())
    for package in ("engine", "searches", "proofs"):
        for source in sorted((scheduling / package).rglob("*.py")):
            digest.update(source.read_bytes())
    root = os.environ.get("ZEROWAIT_CACHE_DIR") or platformdirs.user_cache_dir("ZeroWait", False)
    folder = Path(root) / f"kernels-{digest.hexdigest()[:16]}"
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return Path(tempfile.mkdtemp(prefix="zerowait-"))
    return folder
