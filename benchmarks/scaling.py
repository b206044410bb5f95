"""Shows how time and memory grow with over ten times the cells, and ten times the period."""

import tempfile
from pathlib import Path

import moselle

ROUTING_METRES = 4000


def main() -> None:
    """Prints a row for each size, with ratios to the first."""
    args = moselle.arguments(__doc__).parse_args()
    command: list[str | Path] = [moselle.thalweg(args.thalweg), "run", ".", "--threads=2"]
    print("| Cells | Years | s | MB | ns per cell and step | Work | Time | Memory |")
    print("|---|---|---|---|---|---|---|---|")
    first = None
    for metres, years in ((2000, 4), (500, 4), (2000, 40)):
        with tempfile.TemporaryDirectory() as scratch:
            folder = moselle.write_setup(
                args.moselle,
                Path(scratch),
                metres,
                ROUTING_METRES,
                gridded_output=False,
                years=years,
            )
            cost = moselle.measure(command, folder, args.repeats)
        cells = moselle.cells(args.moselle, metres)
        row = (cells * moselle.days(years) * 24, cost.seconds, cost.megabytes)
        first = first or row
        ratios = " | ".join(f"x {now / base:.1f}" for now, base in zip(row, first, strict=True))
        figures = f"{cost.seconds:.2f} | {cost.megabytes:.0f} | {cost.seconds / row[0] * 1e9:.1f}"
        print(f"| {cells} | {years} | {figures} | {ratios} |", flush=True)


if __name__ == "__main__":
    main()
