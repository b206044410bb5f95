"""Times Thalweg beside PyPI's mhm on the Moselle, as whole processes. mhm takes some minutes."""

import json
import tempfile
from dataclasses import dataclass
from pathlib import Path

import moselle
import netCDF4
import numpy as np


def discharge(folder: Path) -> np.ndarray:
    """Returns the simulated discharge in a folder of results."""
    with netCDF4.Dataset(folder / "discharge.nc") as file:
        return np.asarray(file["Qsim_0000000398"][:])


@dataclass(frozen=True)
class Case:
    """A set-up, with its cell sizes [m] for hydrology and routing."""

    name: str
    sizes: tuple[int, int]
    gridded_output: bool
    peer_runs: int
    threads: tuple[int, ...] = (2,)
    years: int = moselle.SHIPPED_YEARS


CASES = (
    Case("24 km, output as shipped", (24_000, 24_000), True, 5),
    Case("1 km, gridded output off", (1000, 4000), False, 1, threads=(2, 1)),
    Case("1 km, output as shipped", (1000, 4000), True, 1),
    Case("1 km, output off, 16 years", (1000, 4000), False, 0, years=16),
)


def kge(folder: Path) -> float:
    """Returns the score at Perl in a folder of Thalweg's results."""
    return float(json.loads((folder / "summary.json").read_text())["scores"]["Q_398"]["KGE"])


def time_case(
    case: Case, folder: Path, programs: dict[str, list[str | Path]], repeats: int, alone: bool
) -> None:
    """Prints a row for mhm, and one for each of our programs and each number of threads."""
    peer = None
    if case.peer_runs and not alone:
        peer = moselle.measure([moselle.mhm()], folder, case.peer_runs)
        print(f"| {case.name} | mhm | 1 | {peer.seconds:.2f} | {peer.megabytes:.0f} | 1 | | |")
    for threads in case.threads:
        for name, (program, *options) in programs.items():
            command = [program, "run", ".", "--out=ours", f"--threads={threads}", *options]
            ours = moselle.measure(command, folder, repeats)
            row = [case.name, name, str(threads), f"{ours.seconds:.2f}", f"{ours.megabytes:.0f}"]
            if peer:
                error = abs(discharge(folder / "ours") / discharge(folder / "output_b1") - 1)
                row += [f"{peer.seconds / ours.seconds:.2f}", f"{error.max():.0e}"]
            row += [""] * (7 - len(row)) + [f"{kge(folder / 'ours'):.7f}"]
            print("| " + " | ".join(row) + " |", flush=True)


def main() -> None:
    """Prints a row for each set-up, program and number of threads."""
    parser = moselle.arguments(__doc__)
    parser.add_argument("--alone", action="store_true", help="leave mhm out")
    parser.add_argument("--release", type=Path, help="an earlier release's program, to time too")
    parser.add_argument("--cases", type=int, default=len(CASES), help="only so many set-ups")
    args = parser.parse_args()
    thalweg = moselle.thalweg(args.thalweg)
    programs: dict[str, list[str | Path]] = {
        "double": [thalweg],
        "single": [thalweg, "--precision=single"],
    }
    if args.release:
        programs["release"] = [args.release.resolve()]
    print("| Set-up | Program | Threads | s | MB | Times as fast | Discharge differs by | KGE |")
    print("|---|---|---|---|---|---|---|---|")
    for case in CASES[: args.cases]:
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            moselle.write_setup(
                args.moselle,
                folder,
                *case.sizes,
                gridded_output=case.gridded_output,
                years=case.years,
            )
            time_case(case, folder, programs, args.repeats, args.alone)


if __name__ == "__main__":
    main()
