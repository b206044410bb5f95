"""Times whole runs of the Moselle with and without their report, and weighs the report."""

import tempfile
from pathlib import Path

import moselle

RESOLUTIONS_METRES = (24_000, 4_000, 1_000)


def main() -> None:
    parser = moselle.arguments(__doc__)
    parser.add_argument("--metres", type=int, nargs="+", default=RESOLUTIONS_METRES)
    options = parser.parse_args()
    program = moselle.thalweg(options.thalweg)
    print("cells [m]  without [s]  with [s]  added [s]  report [kB]")
    for metres in options.metres:
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(scratch)
            moselle.write_setup(options.moselle, folder, metres, metres, gridded_output=False)
            command: list[str | Path] = [program, "run", ".", "--out", "results"]
            without = moselle.measure([*command, "--no-report"], folder, options.repeats).seconds
            with_it = moselle.measure(command, folder, options.repeats).seconds
            size = (folder / "results/report.html").stat().st_size / 1000
        print(
            f"{metres:9}  {without:11.2f}  {with_it:8.2f}  {with_it - without:9.2f}  {size:11.0f}"
        )


if __name__ == "__main__":
    main()
