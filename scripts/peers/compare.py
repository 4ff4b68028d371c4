"""Runs Freshlot and its peers on the same plants, one after another, with the same limit and cores.

Each peer gets the paper's model and the tight one, and counts with the better. Needs `npm run build`,
the cbc command, and `pip install highspy pyscipopt matplotlib`. Runs already in the results file are skipped.
"""

import argparse
import json
import os
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
FRESHLOT = ["node", str(HERE.parent.parent / "dist" / "cli" / "main.js")]
PEERS = {"highs": "HiGHS", "scip": "SCIP", "cbc": "CBC"}
MODELS = ["paper", "tight"]
# Peers overshoot their limits. What they report this soon after still counts; then they are killed.
GRACE_SECONDS = 3


def run_freshlot(plant, args):
    limits = ["--time-limit", str(args.time_limit), "--threads", str(args.threads)]
    result = json.loads(subprocess.run([*FRESHLOT, "solve", plant, "--json", *limits], stdout=subprocess.PIPE).stdout)
    return [[point["seconds"], point.get("cost"), point["bound"]] for point in result["stats"]["history"]]


def run_peer(plant, peer, model, args):
    with tempfile.TemporaryDirectory() as folder:
        path = f"{folder}/model.mps"
        subprocess.run([*FRESHLOT, "convert", plant, "--model", model, "-o", path], check=True, capture_output=True)
        command = [sys.executable, HERE / "run_peer.py", peer, path, str(args.time_limit), str(args.threads)]
        process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True, start_new_session=True)
        try:
            output = process.communicate(timeout=args.time_limit + GRACE_SECONDS)[0]
            if process.returncode:
                sys.exit(f"{PEERS[peer]} failed on {plant}")
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            output = process.communicate()[0]
    return [json.loads(line) for line in output.splitlines() if line.startswith("[")]


def standing(points, seconds=float("inf")):
    """The best cost by then, and its gap in percent: 100 with no plan."""
    known = [point for point in points if point[0] <= seconds]
    cost = min((cost for _, cost, _ in known if cost is not None), default=None)
    bound = best_bound(known)
    return cost, 100 * max(0, 1 - max(0, bound) / cost) if cost else 100


def best_bound(points):
    return max((bound for _, _, bound in points if bound is not None), default=0)


def describe(points, seconds=float("inf")):
    cost, gap = standing(points, seconds)
    return "no plan" if cost is None else f"{cost:,.0f}, {gap:.2f}%"


def better_model(runs, peer):
    return min(MODELS, key=lambda model: standing(runs[f"{peer} {model}"])[1])


def print_table(study, limit):
    print(f"| Plant | Freshlot at {limit / 10:g} s | Freshlot | {' | '.join(PEERS.values())} |")
    print("|---" * (3 + len(PEERS)) + "|")
    for plant, runs in study.items():
        cells = [plant, describe(runs["freshlot"], limit / 10), describe(runs["freshlot"])]
        for peer in PEERS:
            model = better_model(runs, peer)
            text = describe(runs[f"{peer} {model}"])
            cells.append(text if text == "no plan" else f"{text} ({model})")
        print(f"| {' | '.join(cells)} |")
    print(f"\n| Bound | Freshlot | {' | '.join(PEERS.values())} |")
    print("|---" * (2 + len(PEERS)) + "|")
    for plant, runs in study.items():
        bounds = [best_bound(runs["freshlot"])]
        bounds += [max(best_bound(runs[f"{peer} {model}"]) for model in MODELS) for peer in PEERS]
        print(f"| {plant} | {' | '.join(f'{bound:,.0f}' for bound in bounds)} |")


def plot(study, limit, path):
    from matplotlib import pyplot

    figure, panels = pyplot.subplots(1, len(study), figsize=(2.6 * len(study), 3), sharey=True, squeeze=False)
    moments = [0.1 * (10 * limit) ** (step / 200) for step in range(201)]
    for panel, (plant, runs) in zip(panels[0], study.items()):
        curves = {name: runs[f"{peer} {better_model(runs, peer)}"] for peer, name in PEERS.items()}
        for name, points in {"Freshlot": runs["freshlot"], **curves}.items():
            gaps = [standing(points, moment)[1] for moment in moments[:-1]] + [standing(points)[1]]
            panel.step(moments, gaps, where="post", label=name, linewidth=2.4 if name == "Freshlot" else 1.2)
        panel.set(title=plant, xscale="log", xlabel="seconds")
        panel.set_yscale("symlog", linthresh=1)
        panel.set_yticks([0, 1, 10, 100], ["0", "1", "10", "100"])
        panel.set_xticks([0.1, 1, 10, limit], ["0.1", "1", "10", f"{limit:g}"])
        panel.grid(alpha=0.3)
    panels[0][0].set(ylabel="proven gap, % (100: no plan)", ylim=(-0.1, 130))
    figure.legend(*panels[0][0].get_legend_handles_labels(), loc="lower center", ncol=4, frameon=False)
    figure.tight_layout(rect=(0, 0.07, 1, 1))
    figure.savefig(path, dpi=100)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("plants", nargs="+")
    parser.add_argument("--time-limit", type=float, default=60)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--results", type=Path, default=Path("freshlot-bench-peers.jsonl"))
    parser.add_argument("--plot", help="a .png or .svg of gap over time")
    parser.add_argument("--peer", action="append", choices=PEERS, help="only this one; repeatable")
    parser.add_argument("--model", choices=MODELS, help="only this one")
    args = parser.parse_args()
    for peer in set(PEERS) - set(args.peer or PEERS):
        del PEERS[peer]
    if args.model:
        MODELS[:] = [args.model]

    lines = args.results.read_text().splitlines() if args.results.exists() else []
    done = {tuple(record["key"]): record["points"] for record in map(json.loads, lines)}
    study = {}
    for plant in args.plants:
        runs = study[Path(plant).stem] = {}
        for run in ["freshlot", *(f"{peer} {model}" for peer in PEERS for model in MODELS)]:
            key = (Path(plant).name, run, args.time_limit, args.threads)
            if key not in done:
                done[key] = run_freshlot(plant, args) if run == "freshlot" else run_peer(plant, *run.split(), args)
                with args.results.open("a") as results:
                    print(json.dumps({"key": key, "points": done[key]}), file=results)
                print(f"{plant}, {run}: {describe(done[key])}", file=sys.stderr)
            runs[run] = done[key]
    print_table(study, args.time_limit)
    if args.plot:
        plot(study, args.time_limit, args.plot)


if __name__ == "__main__":
    main()
