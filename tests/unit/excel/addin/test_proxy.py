"""Instalar.cmd's last way to download Python, through a proxy on this computer.

It needs PowerShell 7 (`pwsh`), which takes its proxy from the environment, where the PowerShell of
Windows takes it from the system's settings.
"""

import os
import re
import shutil
import subprocess
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from columnlib.excel.builder.vba import addin_folder

PYTHON = bytes(range(256)) * 40

pytestmark = pytest.mark.skipif(not shutil.which("pwsh"), reason="PowerShell is not installed")


@pytest.fixture
def network():
    """Its address and what was asked. It serves the mirror alone, and only when used as a proxy."""
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            served = re.fullmatch(r"http://[^/]+/mirror%2B1\.tar\.gz", self.path)
            self.send_response(200 if served else 403)
            self.end_headers()
            self.wfile.write(PYTHON if served else b"Bloqueado")

        def log_message(self, *_):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}", asked
        server.shutdown()


@pytest.mark.parametrize("proxied", [True, False])
def test_only_the_proxy_gives_the_file_and_a_refusal_leaves_none(network, tmp_path, proxied):
    address, asked = network
    script = (addin_folder() / "Instalar.cmd").read_text("utf-8")
    (command,) = re.findall(r'powershell\.exe" -NoProfile -NonInteractive -Command "(.*)"', script)
    environment = {name: os.environ[name] for name in ("PATH", "HOME")} | {
        "PYTHON_URL": f"{address}/first.tar.gz",
        "PYTHON_MIRROR": f"{address}/mirror%2B1.tar.gz",
        "POWERSHELL_TELEMETRY_OPTOUT": "1",
        "POWERSHELL_UPDATECHECK": "Off",
        "DOTNET_SYSTEM_GLOBALIZATION_INVARIANT": "1",
        **({"HTTP_PROXY": address} if proxied else {}),
    }
    words = ["pwsh", "-NoProfile", "-NonInteractive", "-Command", command]
    done = subprocess.run(words, cwd=tmp_path, env=environment, capture_output=True, check=False)
    saved = tmp_path / "python.tar.gz"
    assert len(asked) == 2, done.stderr
    if proxied:
        assert (done.returncode, done.stderr, saved.read_bytes()) == (0, b"", PYTHON)
    else:
        assert done.returncode and not saved.exists()
