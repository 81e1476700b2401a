# PyInstaller's recipe. scripts/bundle.py runs it.
import sys

from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

analysis = Analysis(
    ["bundle_entry.py"],
    hiddenimports=collect_submodules("zerowait"),
    datas=collect_data_files("zerowait") + copy_metadata("zerowait", recursive=True),
    # Readline is under the GPL, and nothing here needs it.
    excludes=["readline", "tkinter"],
    # numba caches only what has a source file, and the cache's key is a hash of those files.
    module_collection_mode={"zerowait": "py"},
)
program = EXE(
    PYZ(analysis.pure),
    analysis.scripts,
    name="zerowait",
    exclude_binaries=True,
    # One program serves both: commands keep their terminal, and a double click shows none.
    hide_console="hide-early" if sys.platform == "win32" else None,
)
COLLECT(program, analysis.binaries, analysis.datas, name="zerowait")
