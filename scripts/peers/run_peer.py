"""Runs one peer solver on one MPS file, printing [seconds, cost, bound] as JSON whenever it reports.

Usage: run_peer.py highs|scip|cbc MODEL.mps SECONDS THREADS
"""

import json
import re
import subprocess
import sys
import time

GAP = 1e-4
solver, path, limit, threads = sys.argv[1], sys.argv[2], float(sys.argv[3]), int(sys.argv[4])


def reporter():
    """Starts the clock."""
    started = time.monotonic()

    def report(cost, bound):
        known = [value if value is not None and abs(value) < 1e19 else None for value in (cost, bound)]
        print(json.dumps([round(time.monotonic() - started, 3), *known]), flush=True)

    return report


def highs():
    import highspy

    model = highspy.Highs()
    options = {"log_to_console": False, "time_limit": limit, "threads": threads, "parallel": "on", "mip_rel_gap": GAP}
    for name, value in options.items():
        model.setOptionValue(name, value)
    model.readModel(path)
    report = reporter()
    for callback in (model.cbMipLogging, model.cbMipImprovingSolution):
        callback.subscribe(lambda event: report(event.data_out.mip_primal_bound, event.data_out.mip_dual_bound))
    model.run()
    report(model.getInfo().objective_function_value, model.getInfo().mip_dual_bound)


def scip():
    """SCIP's branch and bound uses one thread."""
    from pyscipopt import SCIP_EVENTTYPE, Model

    model = Model()
    model.hideOutput()
    model.readProblem(path)
    model.setParams({"limits/time": limit, "limits/gap": GAP})
    report = reporter()

    def report_standing(*_):
        # Stopped inside its root node, SCIP can show its cost as its bound with nothing proven.
        cost, bound = model.getPrimalbound(), model.getDualbound()
        report(cost, bound if bound < cost or model.getStatus() == "optimal" else None)

    model.attachEventHandlerCallback(report_standing, [SCIP_EVENTTYPE.BESTSOLFOUND, SCIP_EVENTTYPE.DUALBOUNDIMPROVED])
    model.optimize()
    report_standing()


def cbc():
    number = r"([-+.\de]+)"
    costs = [rf"Integer solution of {number}", rf"on tree, {number} best solution", rf"^Objective value:\s+{number}"]
    bounds = [
        rf"Continuous objective value is {number}",
        rf"changed objective from \S+ to {number}",
        rf"best possible {number}",
        rf"^Lower bound:\s+{number}",
        rf"Search completed - best objective {number}",
    ]
    settings = ["-timeMode", "elapsed", "-seconds", limit, "-threads", threads, "-ratioGap", GAP]
    report = reporter()
    command = ["stdbuf", "-oL", "cbc", path, *map(str, settings), "-solve", "-quit"]
    for line in subprocess.Popen(command, stdout=subprocess.PIPE, text=True).stdout:
        cost, bound = (
            next((float(match[1]) for pattern in patterns if (match := re.search(pattern, line))), None)
            for patterns in (costs, bounds)
        )
        if cost is not None or bound is not None:
            report(cost, bound)


{"highs": highs, "scip": scip, "cbc": cbc}[solver]()
