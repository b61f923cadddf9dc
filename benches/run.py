"""Times monogenic beside gp, and prints the tables of docs/performance.md. Run it with scripts/benchmark."""

import argparse
import json
import os
import re
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = str(ROOT / "target/release/monogenic")
# m and the exponent bound of each row of the paper's table.
PAPER = {2: 54, 3: 47, 5: 47, 6: 41, 10: 43, 11: 46, 13: 45, 14: 46, 15: 43, 17: 46}
REAL_QUINTIC = "x^5-5*x^3+x^2+3*x-1"
REAL_SEXTIC = "x^6-5*x^5+2*x^4+18*x^3-11*x^2-19*x+1"
CUBICS = 'concat([nflist(G, [1, 10^5]) | G <- ["C3", "S3"]])'
INDEX_FORM = """index(K, v) = matdet(matconcat([[1, 0, 0]~, v, nfalgtobasis(K, nfeltpow(K, v, 2))]));
form(f) = my(K = nfinit(f)); polinterpolate([0..3], [index(K, [0, i, 1]~) | i <- [0..3]]);"""
TIME_THUE = "start = getwalltime(); foreach(L, F, thue(thueinit(F, 1), 1)); print(getwalltime() - start)"


@dataclass
class Run:
    """One process: its command, wall-clock seconds and standard output."""

    command: Sequence[str]
    seconds: float
    output: str


def run(command: Sequence[str], text: str = "", **environment: str) -> Run:
    """Runs a command once, with `text` as its input."""
    with tempfile.TemporaryFile("w+") as source, tempfile.TemporaryFile("w+") as sink:
        source.write(text)
        source.seek(0)
        start = time.perf_counter()
        process = subprocess.run(
            command,
            stdin=source,
            stdout=sink,
            stderr=subprocess.DEVNULL,
            env=os.environ | environment,
            cwd=ROOT,
            check=False,
        )
        seconds = time.perf_counter() - start
        if process.returncode:
            raise SystemExit(f"failed: {' '.join(command)} {text}")
        sink.seek(0)
        return Run(command, seconds, sink.read())


def peak(*runs: Run) -> str:
    """The most memory that any takes. A child of this script would count the script's own as well."""
    with tempfile.NamedTemporaryFile("w+") as report:
        for one in runs:
            run(["time", "--format=%M", "--append", f"--output={report.name}", *one.command])
        return f"{max(map(int, report)) / 1024:.0f} MB"


def fastest(runs: Sequence[Run]) -> Run:
    return min(runs, key=lambda one: one.seconds)


def race(*contestants: Callable[[], Run], seconds: float = 3) -> list[Run]:
    """The fastest run of each in 7 rounds or so many seconds. They take turns, to share the noise."""
    start, rounds = time.perf_counter(), list[list[Run]]()
    while len(rounds) < 7 and time.perf_counter() - start < seconds:
        rounds.append([contestant() for contestant in contestants])
    return [fastest(runs) for runs in zip(*rounds, strict=True)]


def solve(field: object, *flags: str, threads: int = 1) -> Callable[[], Run]:
    return lambda: run([PROGRAM, "solve", str(field), "--json", "--explain", f"--threads={threads}", *flags])


def gp(script: str, stack: str = "8M") -> Callable[[], Run]:
    return lambda: run(["gp", "-qf", "-s", stack, "-D", "parisizemax=8G", "-D", "nbthreads=1"], script + "\n")


def pair_field_units(m: int) -> Callable[[], Run]:
    return gp(f"bnfinit(y^10 + 11*{m}*y^5 - {m}^2, 1);")


def show(seconds: float) -> str:
    return (
        f"{seconds * 1000:.3g} ms"
        if seconds < 0.9995
        else f"{seconds:.3g} s"
        if seconds < 999
        else f"{seconds:.0f} s"
    )


def row(case: str, ours: float, baseline: str, theirs: float, note: str = "") -> None:
    ratio = f"{ours / theirs:.3g}" if ours > theirs / 100 else f"1/{theirs / ours:.0f}"
    print(f"| {case} | {show(ours)} | {baseline} | {show(theirs)} | {ratio} | {note} |", flush=True)


def paper() -> None:
    runs = [race(solve(m), pair_field_units(m), solve(m, "--method=sieve")) for m in PAPER]
    ours, theirs, sieve = (sum(one.seconds for one in column) for column in zip(*runs, strict=True))
    peaks = [peak(*(each[at] for each in runs)) for at in (0, 2)]
    row("The paper's ten fields", ours, "gp: units of the ten pair fields", theirs, peaks[0])
    per_tuple = float(run(["gp", "-qf", "benches/paper_loop.gp"]).output)
    loop = per_tuple * sum((2 * bound + 1) ** 4 for bound in PAPER.values())
    row("The same by `--method sieve`", sieve, "gp: the paper's first-prime loop, scaled", loop, peaks[1])


def large() -> None:
    ours, theirs = race(solve(10003), pair_field_units(10003))
    row("m = 10003", ours.seconds, "gp: units of the pair field", theirs.seconds)
    ours, theirs = race(solve(100000007), gp("bnfinit(y^5 - 100000007, 1);"))
    row("m = 100000007", ours.seconds, "gp: units of the field itself", theirs.seconds, peak(ours))
    for name, m in [("m = 11", 11), ("30-digit m", 10**29 + 319)]:
        ours, theirs = race(solve(m, "--search-digits=1000"), solve(m, "--search-digits=100"))
        row(f"{name}, 1000 digits", ours.seconds, "100 digits", theirs.seconds)


def degrees() -> None:
    shares = []
    for name, field in [
        ("Totally real quintic", REAL_QUINTIC),
        ("x^6 - x - 1", "x^6-x-1"),
        ("x^7 - 2", "x^7-2"),
        ("Totally real sextic", REAL_SEXTIC),
    ]:
        ours, unit = race(solve(field), solve(11), seconds=20)
        row(name, ours.seconds, "m = 11", unit.seconds, peak(ours))
        shares.append((name, ours))
    print("\n| Field | Start-up | Field | Units | Reduction | Descent |\n|---|---|---|---|---|---|")
    groups = [
        ("field", "obstructions", "conjugates"),
        ("units", "unit checks"),
        ("reduction",),
        ("first search", "descent"),
    ]
    for name, ours in [("m = 11", unit), *shares]:
        stages = json.loads(ours.output)["stages"]
        parts = [sum(stage["seconds"] for stage in stages if stage["name"] in group) for group in groups]
        print(
            f"| {name} |", *(f"{part / ours.seconds:.0%} |" for part in [ours.seconds - sum(parts), *parts])
        )


def threads() -> None:
    for name, field, flags in [
        ("Totally real sextic", REAL_SEXTIC, []),
        ("m = 11, 1500 digits", "11", ["--search-digits=1500"]),
        ("x^7 - x - 1", "x^7-x-1", []),
        ("m = 10000019", "10000019", []),
    ]:
        one, two = race(solve(field, *flags), solve(field, *flags, threads=2), seconds=30)
        row(f"{name}, two threads", two.seconds, "one thread", one.seconds)


def certificates() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "certificate.json"
        for name, fields in [
            ("the paper's ten fields", list(map(str, PAPER))),
            ("the real quintic", [REAL_QUINTIC]),
        ]:
            solving = verifying = size = 0.0
            for field in fields:
                solve(field, f"--certificate={path}")()
                runs = race(solve(field), lambda: run([PROGRAM, "verify", str(path)], RAYON_NUM_THREADS="1"))
                solving, verifying = solving + runs[0].seconds, verifying + runs[1].seconds
                size = max(size, path.stat().st_size / 1000)
            row(f"Verifying {name}", verifying, "solving", solving, f"files up to {size:.0f} kB")


def tables() -> None:
    fields = gp(f"foreach({CUBICS}, f, print(f))")().output.splitlines()
    with tempfile.TemporaryDirectory() as scratch:
        whole, tenth = Path(scratch) / "whole.txt", Path(scratch) / "tenth.txt"
        whole.write_text("\n".join(fields) + "\n")
        tenth.write_text("\n".join(fields[::10]) + "\n")

        def survey(path: Path, jobs: int) -> Run:
            return run([PROGRAM, "survey", str(path), f"--jobs={jobs}"])

        def library() -> float:
            bench = ["cargo", "bench", "--quiet", "--package=monogenic", "--bench=table"]
            return float(run(bench, FIELDS=str(tenth)).output)

        thue = gp(f'{INDEX_FORM}\nL = apply(form, readvec("{tenth}"));\n{TIME_THUE}')
        rounds = [
            (library(), float(thue().output) / 1000, survey(tenth, 1), survey(tenth, 2)) for _ in range(2)
        ]
        own, theirs = min(each[0] for each in rounds), min(each[1] for each in rounds)
        one, two = fastest([each[2] for each in rounds]), fastest([each[3] for each in rounds])
        row("Every tenth cubic field, by the library", own, "gp: `thue` on their index forms", theirs)
        row("The same by `survey`", one.seconds, "the library", own)
        row("The same with two workers", two.seconds, "one worker", one.seconds, peak(two))
        full = survey(whole, 2)
        row("All 21,845 with two workers", full.seconds, "every tenth", two.seconds, peak(full))


def kernel() -> None:
    print(f"\n```\n{run(['cargo', 'bench', '--quiet', '--package=monogenic', '--bench=kernel']).output}```")


def plot() -> None:
    from matplotlib import pyplot, rcParams

    rcParams["svg.fonttype"] = "none"
    radicands = [2, 11, 103, 1003, 10003, 100003, 1000003, 10000019]
    series: list[tuple[str, int, Callable[[int], Callable[[], Run]]]] = [
        ("monogenic: the whole proof", 8, solve),
        ("gp: units of the field itself", 8, lambda m: gp(f"bnfinit(y^5 - {m}, 1);")),
        ("gp: units of the pair field, the paper's first step", 5, pair_field_units),
    ]
    figure, axes = pyplot.subplots(figsize=(7, 4), layout="constrained")
    for label, count, command in series:
        axes.loglog(
            radicands[:count], [race(command(m))[0].seconds for m in radicands[:count]], "o-", label=label
        )
    axes.set(xlabel="m", ylabel="seconds, whole process on one thread")
    figure.legend(loc="outside upper center")
    path = ROOT / "docs/time-against-m.svg"
    figure.savefig(path, metadata={"Date": None, "Creator": None})
    path.write_text(re.sub(r" +\n", "\n", path.read_text()))


def main() -> None:
    parts = {
        part.__name__: part for part in [paper, large, certificates, tables, threads, degrees, kernel, plot]
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(parts)}; all by default")
    chosen = parser.parse_args().parts or list(parts)
    if unknown := set(chosen) - set(parts):
        parser.error(f"no such part: {', '.join(unknown)}")
    print("| Case | Time | Baseline | Time | Ratio | Size |\n|---|---|---|---|---|---|")
    for name in chosen:
        parts[name]()


if __name__ == "__main__":
    main()
