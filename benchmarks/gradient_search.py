"""Fits the Moselle's KGE by L-BFGS, beside 2,000 runs of DDS, and has mhm confirm the result."""

import json
import tempfile
from pathlib import Path

import moselle
from calibration_speed import kge_by_mhm

DDS_BUDGET = 2000


def fit(
    thalweg: Path, folder: Path, method: str, budget: int, repeats: int
) -> tuple[float, moselle.Cost]:
    """Returns the best KGE of a calibration, and the cost of its whole process."""
    options = [f"--method={method}", f"--budget={budget}", "--objective=KGE", "--seed=1"]
    cost = moselle.measure([thalweg, "calibrate", folder, "--out=ours", *options], folder, repeats)
    return json.loads((folder / "ours/summary.json").read_text())["score"], cost


def main() -> None:
    """Prints each search's score, and its time as a share of that of DDS."""
    parser = moselle.arguments(__doc__)
    parser.add_argument("--budgets", type=int, nargs="+", default=[40, 50], help="those of L-BFGS")
    parser.set_defaults(repeats=1)
    args = parser.parse_args()
    thalweg = moselle.thalweg(args.thalweg)
    with tempfile.TemporaryDirectory() as scratch:

        def setup(name: str) -> Path:
            folder = Path(scratch, name)
            return moselle.write_setup(args.moselle, folder, 24_000, 24_000, gridded_output=False)

        score, dds = fit(thalweg, setup("dds"), "dds", DDS_BUDGET, args.repeats)
        print("       budget       KGE    by mhm      s  share  CPU s  share")
        print(
            f"{'dds':6}{DDS_BUDGET:7}{score:10.6f}{'':10}"
            f"{dds.seconds:7.1f}{'':7}{dds.processor_seconds:7.1f}"
        )
        for budget in args.budgets:
            folder = setup(f"lbfgs-{budget}")
            score, cost = fit(thalweg, folder, "lbfgs", budget, args.repeats)
            print(
                f"{'lbfgs':6}{budget:7}{score:10.6f}{kge_by_mhm(folder):10.6f}"
                f"{cost.seconds:7.1f}{cost.seconds / dds.seconds:7.2f}{cost.processor_seconds:7.1f}"
                f"{cost.processor_seconds / dds.processor_seconds:7.2f}"
            )


if __name__ == "__main__":
    main()
