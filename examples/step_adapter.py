"""The `step` op around the reference's own predictors. Nothing but the state outlives a request.

stringpred conform -- python examples/step_adapter.py
"""

import json
import sys

from stringpred.hdp import hdp
from stringpred.lzp import lzp


def step(request):
    alphabet = range(request["sigma"])
    P = lzp(alphabet) if request["predictor"] == "lzp" else hdp(request["k"], alphabet)
    state = P.initial if request["state"] is None else P.decode(request["state"])
    predictions = []
    for a in request["symbols"]:
        predictions.append(P.predict(state))
        state = P.update(state, a)
    return {"predictions": predictions, "state": P.encode(state)}


def hello(request):
    limits = {"max_length": 256, "max_sigma": 2}  # The literal code is slow.
    return {"protocol": 1, "name": "step_adapter.py", "ops": {"step": limits}}


OPS = {"hello": hello, "step": step}

for line in sys.stdin:
    request = json.loads(line)
    reply = OPS[request["op"]](request) if request["op"] in OPS else {"error": "unsupported"}
    print(json.dumps({"id": request["id"], **reply}), flush=True)
