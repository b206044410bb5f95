"""Times routing: the Moselle at 1 km against an earlier release, and ever larger networks."""

import random
import tempfile
from datetime import datetime, timedelta
from pathlib import Path

import moselle

METHODS = {
    "muskingum": ("{method: muskingum, celerity: 1.5, substeps: 6}", 100_000_000),
    "kinematic": ("{method: kinematic, width: 2 * drained^0.4, roughness: 0.04}", 25_000_000),
}
SIZES = (25_000, 250_000)


def compare(source: Path, programs: list[Path], repeats: int, years: int) -> None:
    """Prints the cost of the Moselle, routed at 1 km, for an earlier release and this one."""
    print("| Cells | Threads | Before, s | Now, s | Ratio | Ratio of processor time |")
    print("|---|---|---|---|---|---|")
    for cells in (24_000, 1000):
        with tempfile.TemporaryDirectory() as name:
            folder = moselle.write_setup(
                source, Path(name, "m"), cells, 1000, gridded_output=False, years=years
            )
            for threads in (1, 2):
                words = ["run", ".", "--no-report", f"--threads={threads}"]
                old, new = (moselle.measure([own, *words], folder, repeats) for own in programs)
                print(
                    f"| {cells // 1000} km | {threads} | {old.seconds:.1f} | {new.seconds:.1f}"
                    f" | {old.seconds / new.seconds:.2f}"
                    f" | {old.processor_seconds / new.processor_seconds:.2f} |",
                    flush=True,
                )


def write_network(file: Path, reaches: int) -> None:
    """Writes Scheidegger's random rivers on a square, gathered by one along its lower edge."""
    side = round(reaches**0.5)
    chance = random.Random(1)
    rows = ["id,to,length,slope,area"]
    for row in range(side):
        for column in range(side):
            if row + 1 < side:
                below = f"{row + 1}_{min(max(column + chance.choice((-1, 0, 1)), 0), side - 1)}"
            else:
                below = f"{row}_{column + 1}" if column + 1 < side else ""
            rows.append(f"{row}_{column},{below},{chance.randint(1000, 1400)},0.003,1")
    file.write_text("\n".join(rows) + "\n")


def seconds_for(program: Path, folder: Path, routing: str, steps: int, repeats: int) -> float:
    """Returns the processor time of so many hours on the folder's network, on one thread."""
    hours = (datetime(2000, 1, 1) + timedelta(hours=step) for step in range(steps))
    lines = (f"{hour:%Y-%m-%d %H:%M},{1 + hour.hour % 7}\n" for hour in hours)
    (folder / "runoff.csv").write_text("date,Q\n" + "".join(lines))
    (folder / "r.yml").write_text(
        f"model: river\nreaches: reaches.csv\nrunoff: runoff.csv\nrouting: {routing}\n"
    )
    command: list[str | Path] = [program, "run", "r.yml", "--no-report", "--threads=1"]
    return moselle.measure(command, folder, repeats).processor_seconds


def scale(program: Path, repeats: int) -> None:
    """Prints what a further reach and hour costs: a longer run less one of a fifth its length."""
    print("| Method | Reaches | ns for each reach and hour | Ratio |")
    print("|---|---|---|---|")
    for method, (routing, work) in METHODS.items():
        costs = []
        for reaches in SIZES:
            with tempfile.TemporaryDirectory() as name:
                write_network(Path(name, "reaches.csv"), reaches)
                steps = work // reaches
                short, long = (
                    seconds_for(program, Path(name), routing, count, repeats)
                    for count in (steps, 5 * steps)
                )
            costs.append((long - short) * 1e9 / (4 * work))
            ratio = costs[-1] / costs[0]
            print(f"| {method} | {reaches:,} | {costs[-1]:.1f} | {ratio:.2f} |", flush=True)


def main() -> None:
    """Prints the comparison if an earlier release is given, and otherwise the scaling."""
    parser = moselle.arguments(__doc__)
    parser.add_argument("--before", type=Path, help="the program of an earlier release")
    parser.add_argument("--years", type=int, default=4, help="of the Moselle; 1 is quick")
    args = parser.parse_args()
    program = moselle.thalweg(args.thalweg)
    if args.before:
        compare(args.moselle, [args.before.resolve(), program], args.repeats, args.years)
    else:
        scale(program, args.repeats)


if __name__ == "__main__":
    main()
