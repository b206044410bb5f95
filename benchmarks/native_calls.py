"""What the C interface costs beside Java's: python3 benchmarks/native_calls.py

It times single calls on the hourly model of examples/ngen, the first initialize of a process, and
ngen's calls for 5,000 catchments.
"""

import os
import statistics
import subprocess
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
NGEN = HERE.parent / "examples" / "ngen"
CONFIG = NGEN / "config" / "cat-1.yml"
STARTS = 5


def output(*command: str | Path) -> str:
    return subprocess.run(command, cwd=NGEN, check=True, stdout=subprocess.PIPE, text=True).stdout


def timings(*command: str | Path) -> dict[str, float]:
    """Runs a program that prints lines of a label and nanoseconds."""
    pairs = (line.split(": ") for line in output(*command).splitlines())
    return {label: float(time) for label, time in pairs}


def main(scratch: Path) -> None:
    home = output(HERE.parent / "thalweg", "home").rstrip("\n")
    compile_c = ["cc", "-O2", f"-I{home}/include"]
    link = [f"-L{home}/lib", f"-Wl,-rpath,{home}/lib", "-lthalweg", "-lm"]
    output(*compile_c, HERE / "native_calls.c", *link, "-o", scratch / "calls")
    output(*compile_c, NGEN / "host.c", "-ldl", "-lm", "-o", scratch / "ngen")
    java = Path(os.environ["JAVA_HOME"], "bin/java") if os.environ.get("JAVA_HOME") else "java"

    starts = [timings(scratch / "calls", CONFIG, "only")["first initialize"] for _ in range(STARTS)]
    print(f"first initialize: {statistics.median(starts) / 1e9:.2f} s (median of {STARTS})\n")

    from_c = timings(scratch / "calls", CONFIG)
    del from_c["first initialize"]
    options = ["-XX:+UseSerialGC", "-cp", f"{home}/lib/*"]
    in_java = timings(
        java, *options, HERE / "src/main/java/org/thalweg/benchmarks/JavaCalls.java", CONFIG
    )
    print(f"{'call':<28}{'C [ns]':>10}{'Java [ns]':>12}{'extra [ns]':>12}{'ratio':>8}")
    for label, time in from_c.items():
        peer = in_java.get(label)
        beside = f"{peer:>12.0f}{time - peer:>12.0f}{time / peer:>8.1f}" if peer else ""
        print(f"{label:<28}{time:>10.0f}{beside}")

    print("\n" + output(scratch / "ngen", f"{home}/lib/libthalweg.so", "5000"), end="")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
