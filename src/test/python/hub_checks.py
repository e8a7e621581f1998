"""Starts a JupyterHub on 127.0.0.1, where two users each run a unit of the course at once.

Its arguments are a folder for its own files, and the Jupyter folder with everybody's kernel.
"""

import contextlib
import json
import os
import secrets
import socket
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import requests
import websocket

FOLDER, KERNELS = (Path(argument).resolve() for argument in sys.argv[1:])
COURSE = Path("notebooks/exercises")
SECONDS = 300
ADMIN_TOKEN = secrets.token_hex(16)

with contextlib.ExitStack() as ports:
    PUBLIC, PROXY_API, HUB_API = (
        f"127.0.0.1:{ports.enter_context(socket.create_server(('127.0.0.1', 0))).getsockname()[1]}"
        for _ in range(3)
    )

# Both users' servers run under this account, in homes of their own, since a test cannot add users.
CONFIGURATION = {
    "JupyterHub": {
        "bind_url": f"http://{PUBLIC}",
        "hub_bind_url": f"http://{HUB_API}",
        "authenticator_class": "null",
        "spawner_class": "simple",
        "services": [{"name": "teacher", "api_token": ADMIN_TOKEN}],
        "load_roles": [
            {
                "name": "teacher",
                "services": ["teacher"],
                "scopes": ["admin:users", "admin:servers", "tokens"],
            }
        ],
    },
    "ConfigurableHTTPProxy": {"api_url": f"http://{PROXY_API}"},
    "SimpleLocalProcessSpawner": {"home_dir_template": f"{FOLDER}/{{username}}"},
    "Spawner": {
        "ip": "127.0.0.1",
        "args": ["--allow-root"],
        "http_timeout": SECONDS,
        "start_timeout": SECONDS,
        "environment": {
            "JUPYTER_PATH": str(KERNELS),
            "JAVA_TOOL_OPTIONS": os.environ.get("JAVA_TOOL_OPTIONS", ""),
        },
    },
}


def call(method, path, token, body=None):
    with requests.Session() as session:
        session.trust_env = False
        headers = {"Authorization": f"token {token}"}
        reply = session.request(method, f"http://{PUBLIC}{path}", json=body, headers=headers)
    reply.raise_for_status()
    return reply.json() if reply.content else None


def wait_for(condition):
    deadline = time.monotonic() + SECONDS
    while True:
        with contextlib.suppress(requests.RequestException):
            if condition():
                return
        assert hub.poll() is None and time.monotonic() < deadline, "the hub did not get ready"
        time.sleep(0.5)


def execute(channel, code):
    """Returns the cell's value as text, or None."""
    header = {"msg_id": secrets.token_hex(8), "msg_type": "execute_request", "version": "5.3"}
    request = {"header": header | {"session": "test", "username": ""}, "channel": "shell"}
    content = {"code": code, "silent": False, "store_history": True}
    channel.send(json.dumps(request | {"parent_header": {}, "metadata": {}, "content": content}))
    value = None
    while True:
        message = json.loads(channel.recv())
        if message["parent_header"].get("msg_id") == header["msg_id"]:
            assert message["msg_type"] != "error", message["content"]
            if message["msg_type"] == "execute_result":
                value = message["content"]["data"]["text/plain"]
            if message["content"].get("execution_state") == "idle":
                return value


def work_through(user, unit):
    """Does what the user's browser would, and returns the first sign of each check's verdict."""
    account = f"/hub/api/users/{user}"
    call("POST", account, ADMIN_TOKEN)
    token = call("POST", f"{account}/tokens", ADMIN_TOKEN, {})["token"]
    call("POST", f"{account}/server", token)
    wait_for(lambda: call("GET", account, token)["server"])
    api = f"/user/{user}/api"
    notebook = json.loads(unit.read_text(encoding="utf-8"))
    call("PUT", f"{api}/contents/unit.ipynb", token, {"type": "notebook", "content": notebook})
    kernel = {"name": notebook["metadata"]["kernelspec"]["name"]}
    opened = {"path": "unit.ipynb", "type": "notebook", "kernel": kernel}
    session = call("POST", f"{api}/sessions", token, opened)
    channel = websocket.create_connection(
        f"ws://{PUBLIC}{api}/kernels/{session['kernel']['id']}/channels",
        header=[f"Authorization: token {token}"],
        timeout=SECONDS,
        http_no_proxy=["127.0.0.1"],
    )
    with contextlib.closing(channel):
        cells = [cell for cell in notebook["cells"] if cell["cell_type"] == "code"]
        values = {cell["id"]: execute(channel, "".join(cell["source"])) for cell in cells}
        assert execute(channel, 'Path.of("").toAbsolutePath()') == str(FOLDER / user)
    call("DELETE", f"{api}/sessions/{session['id']}", token)
    return "".join(value[0] for name, value in values.items() if name.startswith("check-"))


(FOLDER / "hub.json").write_text(json.dumps(CONFIGURATION))
programs = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
hub = subprocess.Popen(
    [sys.executable, "-m", "jupyterhub", "--config", "hub.json"],
    cwd=FOLDER,
    env=os.environ | {"PATH": programs, "no_proxy": "127.0.0.1"},
    stdout=sys.stderr,
)
try:
    wait_for(lambda: call("GET", "/hub/api/users", ADMIN_TOKEN) == [])
    units = [COURSE / "1-dominance.ipynb", COURSE / "solutions/3-bezier.ipynb"]
    with ThreadPoolExecutor() as pool:
        verdicts = list(pool.map(work_through, ["first", "second"], units))
    assert verdicts == ["✘✘✘", "✔✔✔✔"], verdicts
finally:
    # The hub stops its proxy and the users' servers.
    hub.terminate()
    hub.wait()
