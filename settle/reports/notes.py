"""The note of what each file under `reports/` was made from. It is saved after the files."""

import json
from contextlib import suppress
from pathlib import Path
from threading import Lock
from typing import Any

from settle.common.paths import own_folder
from settle.store.files import move_into_place

# No QSE's folder starts with a dot.
_STATE = ".state.json"


class PackNotes:
    """By a period's folder, or the front page's name, and then by QSE. Several threads may write in it."""

    def __init__(self, folder: Path, trusted: bool) -> None:
        self._folder, self._trusted, self._lock = folder, trusted, Lock()
        try:
            self._state = json.loads((folder / _STATE).read_text(encoding="utf-8"))
        except (OSError, ValueError):
            self._state = {}

    def contents(self, name: str) -> dict[str, str | None]:
        return {qse: pack["content"] for qse, pack in self._entry(name)["packs"].items()}

    def stands(self, name: str, results: str) -> bool:
        whole = all(content and self.holds(name, qse, content) for qse, content in self.contents(name).items())
        return self._trusted and self._entry(name)["results"] == results and whole

    def holds(self, name: str, qse: str, content: str) -> bool:
        pack = self._entry(name)["packs"].get(qse)
        if not self._trusted or pack is None or pack["content"] != content:
            return False
        return all((self._folder / file).exists() for file in pack["files"])

    def forget(self, name: str, qse: str) -> None:
        """Before a pack is written, so that one left half written is never taken for whole."""
        self.note(name, qse, None, [])
        self.save()
        with self._lock, suppress(OSError):  # or two names that are alike could both take the plain folder
            own_folder(self._folder, qse).mkdir(exist_ok=True)

    def note(self, name: str, qse: str, content: str | None, files: list[Path]) -> None:
        packs, names = self._entry(name)["packs"], [file.relative_to(self._folder).as_posix() for file in files]
        with self._lock:
            packs[qse] = {"content": content, "files": names}

    def note_results(self, name: str, results: str) -> None:
        self._entry(name)["results"] = results

    def save(self) -> None:
        with self._lock:
            self._folder.mkdir(exist_ok=True)
            (draft := self._folder / f"{_STATE}.new").write_text(json.dumps(self._state), encoding="utf-8")
            move_into_place(draft, self._folder / _STATE)

    def _entry(self, name: str) -> dict[str, Any]:
        with self._lock:
            entry: dict[str, Any] = self._state.setdefault(name, {"results": None, "packs": {}})
        return entry
