"""The worker: reads the request in an exchange folder and leaves the reply beside it."""

import gc
import os
import sys
from traceback import walk_stack

from columnlib.core.errors import FileError
from columnlib.excel.bridge import launcher, protocol
from columnlib.excel.button.exchange import SELF_TEST
from columnlib.excel.button.progress import ShownProgress


class _FolderProgress(ShownProgress):
    def __init__(self, folder: str) -> None:
        super().__init__()
        self._folder = folder

    def show(self, line: str) -> None:
        launcher.announce(self._folder, "progress", line)

    def cancelled(self) -> bool:
        return os.path.exists(os.path.join(self._folder, "cancel"))


class _NoScipyForNumba:
    """Numba imports SciPy only to see whether BLAS is there, which would slow every click."""

    @staticmethod
    def find_spec(name: str, *_: object) -> None:
        if name.partition(".")[0] != "scipy":
            return
        callers = (frame.f_globals.get("__name__", "") for frame, _ in walk_stack(sys._getframe(1)))
        importer = next((module for module in callers if "importlib" not in module), "")
        if importer.partition(".")[0] == "numba":
            raise ModuleNotFoundError(name, name=name)


def serve(folder: str) -> None:
    from columnlib.excel.button.respond import respond  # only now, when Numba cannot see SciPy

    with open(os.path.join(folder, "request"), "rb") as file:
        data = file.read(protocol.MOST_BYTES + 1)
    try:
        request = protocol.parse_request(data)
        if request.action == SELF_TEST:
            from columnlib.excel.selftest.stages import answer

            reply = protocol.format_reply(answer(request))
        else:
            reply = protocol.format_reply(respond(request, _FolderProgress(folder)))
    except FileError as error:
        reply = protocol.format_refusal(str(error))
    launcher.publish(folder, "reply", reply)


if __name__ == "__main__":
    sys.meta_path.insert(0, _NoScipyForNumba)
    gc.set_threshold(400_000)  # start-up makes many objects and almost no garbage
    serve(sys.argv[1])
    os._exit(0)  # the reply is on disk; unloading Numba would only waste time
