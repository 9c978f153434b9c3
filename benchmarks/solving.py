"""The proved solution of `woolf` beside mpmath's bare `findroot`, given the equation and good guesses; and
the time for 48 unevenly spaced cylinders beside that for 12."""

import tempfile
from functools import partial
from pathlib import Path

from mpmath import mp, mpf

import derive
from benchmarks.timing import best_of


def with_findroot(digits: int) -> mpf:
    with mp.workdps(digits + 10):
        exhaust = mpf(4) / 25
        stroke_work = 1 + mp.log(4) - exhaust

        def torque(angle: mpf) -> mpf:
            force = 1 + 3 / (1 + 3 * (1 - mp.cos(angle)) / 2) - exhaust
            return force * mp.sin(angle) / 2 - stroke_work / mp.pi

        def energy(angle: mpf) -> mpf:
            travel = (1 - mp.cos(angle)) / 2
            return (1 - exhaust) * travel + mp.log(1 + 3 * travel) - stroke_work * angle / mp.pi

        low, high = (mp.findroot(torque, guess) for guess in (0.42, 2.18))
        return (energy(high) - energy(low)) / (2 * stroke_work)


def with_proof(digits: int) -> mpf:
    return derive.solve("woolf", volume_ratio=4, back_pressure="1/25", digits=digits).coefficient


def uneven_engine(cylinders: int) -> None:
    """No two share a phase, even in engines of different size, so that little is found in a cache."""
    cylinder = 'rod_ratio = "2/9"\nforce = [{ until = 0.25, law = "0.95" }, { law = "0.25/x - 0.05" }]'
    phases = (137.508 * (cylinders + index) % 360 for index in range(cylinders))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "uneven.toml")
        path.write_text("".join(f"[[cylinders]]\nphase = {each:.2f}\n{cylinder}\n" for each in phases))
        if not derive.solve(path, digits=10).proof.proved:
            raise SystemExit(f"the result for {cylinders} cylinders is not proved")


def main() -> None:
    for digits in (30, 1000, 10_000):
        # The first round derives the machine and fills mpmath's tables of constants.
        jobs = [partial(with_proof, digits), partial(with_findroot, digits)]
        (ours, found), (peers, expected) = best_of(2, jobs)
        if abs(mp.fsub(found, expected, exact=True)) > mpf(10) ** -digits:
            raise SystemExit(f"the two disagree within {digits} digits")
        print(f"{digits:>6} digits: {ours:.3f} s proved, {peers:.3f} s by findroot, ratio {ours / peers:.2f}")
    _, (few, _), (many, _) = best_of(1, [partial(uneven_engine, count) for count in (2, 12, 48)])
    print(f"12 uneven cylinders: {few:.2f} s, 48: {many:.2f} s, ratio {many / few:.1f} (target about 4)")


if __name__ == "__main__":
    main()
