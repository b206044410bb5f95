"""Times Thalweg beside PyPI's mhm on the Moselle, as whole processes. mhm takes some minutes."""

import tempfile
from pathlib import Path

import moselle
import netCDF4
import numpy as np


def discharge(folder: Path) -> np.ndarray:
    """Returns the simulated discharge in a folder of results."""
    with netCDF4.Dataset(folder / "discharge.nc") as file:
        return np.asarray(file["Qsim_0000000398"][:])


def main() -> None:
    """Prints a row for each set-up and number of threads."""
    parser = moselle.arguments(__doc__)
    parser.add_argument("--alone", action="store_true", help="leave mhm out")
    args = parser.parse_args()
    thalweg = moselle.thalweg(args.thalweg)
    # Name, cell sizes, gridded output, years, threads, and how often to run mhm.
    cases = (
        ("24 km, output as shipped", (24_000, 24_000), True, 4, (2,), args.repeats),
        ("1 km, gridded output off", (1000, 4000), False, 4, (2, 1), 1),
        ("1 km, output as shipped", (1000, 4000), True, 4, (2,), 1),
        ("1 km, output off, 16 years", (1000, 4000), False, 16, (2,), 0),
    )
    print(
        "| Set-up | Threads | Thalweg s | MB | mhm s | MB | Times as fast | Discharge differs by |"
    )
    print("|---|---|---|---|---|---|---|---|")
    for name, sizes, output, years, threads, peer_runs in cases:
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            moselle.write_setup(args.moselle, folder, *sizes, gridded_output=output, years=years)
            alone = args.alone or peer_runs == 0
            peer = None if alone else moselle.measure([moselle.mhm()], folder, peer_runs)
            for count in threads:
                command: list[str | Path] = [
                    thalweg,
                    "run",
                    ".",
                    "--out=ours",
                    f"--threads={count}",
                ]
                ours = moselle.measure(command, folder, args.repeats)
                row = [name, str(count), f"{ours.seconds:.2f}", f"{ours.megabytes:.0f}"]
                if peer:
                    error = abs(discharge(folder / "ours") / discharge(folder / "output_b1") - 1)
                    row += [f"{peer.seconds:.2f}", f"{peer.megabytes:.0f}"]
                    row += [f"{peer.seconds / ours.seconds:.2f}", f"{error.max():.0e}"]
                print("| " + " | ".join(row + [""] * (8 - len(row))) + " |", flush=True)


if __name__ == "__main__":
    main()
