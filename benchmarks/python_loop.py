"""Times a Python loop over a list of proper puzzles, and `each`, beside the command.

Run it with the Python that has the package, and nothing else meanwhile.
"""

import argparse
import statistics
import subprocess
import sys
import tempfile
import time

#: The runs are short, so each time is the median of this many, taken in turn.
RUNS = 9

#: Prints the solutions as the command does, and the time of the loop alone as a last line.
LOOP = """
import sys, time
import minclue

started = time.perf_counter()
for puzzle in {puzzles}:
    sys.stdout.write(str(minclue.solve(puzzle).solution) + "\\n")
print(time.perf_counter() - started)
"""
SOURCES = ["minclue.read(sys.argv[1])", "open(sys.argv[1])"]

#: Prints the time of one call on the whole file, and that of making all its results after it.
EACH = """
import sys, time
import minclue

started = time.perf_counter()
results = minclue.each(getattr(minclue, sys.argv[1]), sys.argv[2])
answered = time.perf_counter()
for result in results:
    pass
print(answered - started, time.perf_counter() - answered)
"""


def measure(command: list[str]) -> tuple[float, list[bytes]]:
    """The seconds from start to exit, and the lines printed."""
    with tempfile.TemporaryFile() as output:
        started = time.perf_counter()
        subprocess.run(command, stdout=output, check=True)
        seconds = time.perf_counter() - started
        output.seek(0)
        return seconds, output.readlines()


def print_each(minclue: str, puzzles: str) -> None:
    print("\n| on all cores | the command, s | `each`, s | ratio | making every result, s |")
    print("| --- | ---: | ---: | ---: | ---: |")
    for job in "solve", "canon", "rate":
        runs = []
        for _ in range(RUNS):
            seconds, _ = measure([minclue, job, puzzles])
            _, [line] = measure([sys.executable, "-I", "-c", EACH, job, puzzles])
            runs.append((seconds, *map(float, line.split())))
        command, call, making = (statistics.median(column) for column in zip(*runs, strict=True))
        print(f"| `{job}` | {command:.3f} | {call:.3f} | {call / command:.2f} | {making:.3f} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minclue", default="target/release/minclue", help="the Cargo-built one")
    parser.add_argument("--puzzles", default="../shared/data/royle17.txt", help="one a line")
    arguments = parser.parse_args()

    base = []
    loops: dict[str, list[tuple[float, float]]] = {source: [] for source in SOURCES}
    for _ in range(RUNS):
        seconds, expected = measure([arguments.minclue, "solve", "--threads=1", arguments.puzzles])
        base.append(seconds)
        for source, times in loops.items():
            program = LOOP.format(puzzles=source)
            seconds, lines = measure([sys.executable, "-I", "-c", program, arguments.puzzles])
            if lines[:-1] != expected:
                sys.exit("the loop and the command print different solutions")
            times.append((float(lines[-1]), seconds))

    command = statistics.median(base)
    print("| solving | µs a puzzle | ratio | whole process, s | ratio |")
    print("| --- | ---: | ---: | ---: | ---: |")
    print(f"| the command | {command * 1e6 / len(expected):.2f} | | {command:.3f} | |")
    for source, times in loops.items():
        loop, whole = (statistics.median(column) for column in zip(*times, strict=True))
        name = source.replace("sys.argv[1]", "file")
        print(
            f"| a loop over `{name}` | {loop * 1e6 / len(expected):.2f} | {loop / command:.2f} "
            f"| {whole:.3f} | {whole / command:.2f} |"
        )
    print_each(arguments.minclue, arguments.puzzles)


if __name__ == "__main__":
    main()
