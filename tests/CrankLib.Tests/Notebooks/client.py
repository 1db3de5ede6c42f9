"""Sends the requests in a JSON file to one kernel, and replaces them with the replies."""
import json
import sys
from pathlib import Path

from jupyter_client.manager import run_kernel

PATIENCE = 300


def answer(client, request):
    if request.get("complete"):
        matches = client.complete(request["code"], reply=True, timeout=PATIENCE)["content"]["matches"]
        return {"shown": " ".join(matches), "error": ""}
    metadata = {"cellId": request["id"]} if request.get("id") else {}
    sent = client.session.msg("execute_request", {"code": request["code"], "silent": False}, metadata=metadata)
    client.shell_channel.send(sent)
    reply = {"shown": "", "error": ""}
    while True:
        message = client.get_iopub_msg(timeout=PATIENCE)
        if message["parent_header"].get("msg_id") != sent["header"]["msg_id"]:
            continue
        content = message["content"]
        if content.get("execution_state") == "idle":
            return reply
        reply["shown"] += "".join(content.get("data", {}).values())
        if message["msg_type"] == "error":
            reply["error"] = "\n".join(content["traceback"]) or content["evalue"]


file = Path(sys.argv[1])
with run_kernel(kernel_name=".net-csharp", startup_timeout=PATIENCE) as client:
    file.write_text(json.dumps([answer(client, request) for request in json.loads(file.read_text())]))
