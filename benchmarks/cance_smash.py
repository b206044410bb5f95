"""smash's side of cance.py, for a Python that has hydro-smash. Prints one line of JSON.

It fits smash's own Cance by the KGE at the outlet, first uniformly and then with a value for each
cell. Only the two searches are timed, and not the reading of the weather.
"""

import contextlib
import importlib
import json
import sys
import time
from typing import Any

ITERATIONS = 30
END = "2015-01-15 00:00"


def main() -> None:
    smash = importlib.import_module("smash")
    cost = {"jobs_cmpt": "kge", "gauge": "dws"}
    common = {"ncpu": 1, "verbose": False}
    stages: dict[str, dict[str, Any]] = {}
    with contextlib.redirect_stdout(sys.stderr):
        setup, mesh = smash.factory.load_dataset("cance")
        model = smash.Model(setup, mesh)
        whole = smash.Model({**setup, "end_time": END}, mesh)
        for stage, mapping, options in (
            ("uniform", "uniform", None),
            ("per cell", "distributed", {"termination_crit": {"maxiter": ITERATIONS}}),
        ):
            started = time.process_time()
            model.optimize(
                mapping, optimize_options=options, cost_options=cost, common_options=common
            )
            seconds = time.process_time() - started
            for name in model.rr_parameters.keys:
                whole.set_rr_parameters(name, model.get_rr_parameters(name))
            whole.forward_run(common_options=common)
            flows = zip(whole.response.q.tolist(), whole.response_data.q.tolist(), strict=True)
            stages[stage] = {
                "seconds": seconds,
                "flows": dict(zip(mesh["code"].tolist(), flows, strict=True)),
            }
    print(json.dumps(stages))


if __name__ == "__main__":
    main()
