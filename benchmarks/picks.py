"""How often `tracer` picks the true ti, tp and f of made-up return curves, and warns when it does not.

    python benchmarks/picks.py [COUNT [FIRST_SEED]]

Each curve is the sum of one to three flow channels, each the solution of the advection-dispersion equation
for a slug of tracer. Its true picks are read off the exact curve. It is then sampled, and spoiled by a random
choice of the faults in FAULTS. The rules were tuned on seeds under 100,000, so the default seeds start there.
"""

import re
import sys
import warnings
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.signal import find_peaks, peak_widths

import geoinject

Floats = NDArray[np.float64]

FAULTS = {
    "noise": 0.8,
    "uneven sampling": 0.5,
    "gaps": 0.25,
    "dropouts": 0.25,
    "blips": 0.15,
    "drift": 0.2,
    "clipping": 0.1,
    "bad start": 0.25,
    "late start": 0.15,
}
"""The chance that a curve has each fault. They are drawn independently, so most curves have several."""

CAUSES = {
    "noise": "noise",
    "uneven sampling": "gap|first sample",
    "gaps": "gap|first sample",
    "dropouts": "lost",
    "blips": "blip",
    "drift": "drift",
    "clipping": "clipped",
    "bad start": "dirty|settle",
    "late start": "shows the background|first sample",
    "several channels": "as high follows",
}
"""What a warning must say to count as naming each cause. It counts only for a curve that has that cause."""

RATE, TRACER_MASS = 20.0, 10.0  # kg/s and kg
RECOVERY_PER_PPB_DAY = 1e-9 * RATE * 86400 / TRACER_MASS


class Channel(NamedTuple):
    mean_days: float
    peclet: float
    area: float
    """Under its curve, in ppb days."""

    def concentration(self, days: Floats) -> Floats:
        """The inverse Gaussian density of travel times, scaled to the area."""
        x = np.maximum(days / self.mean_days, 1e-9)
        density = np.sqrt(self.peclet / (4 * np.pi * x**3)) * np.exp(-self.peclet * (1 - x) ** 2 / (4 * x))
        return self.area / self.mean_days * density


class MadeUpCurve(NamedTuple):
    table: pd.DataFrame
    causes: list[str]
    """Its faults, and "several channels" if it has them."""
    ti: float
    tp: float
    f: float


class Outcome(NamedTuple):
    causes: list[str]
    wrong: list[str]
    """Those of ti, tp and f that are wrong."""
    warnings: str

    @property
    def is_explained(self) -> bool:
        """Whether one warning names both a pick that is wrong and a cause that the curve has."""
        picks = rf"\b({'|'.join(self.wrong)})\b"
        causes = "|".join(CAUSES[cause] for cause in self.causes) or "$^"
        return any(re.search(picks, line) and re.search(causes, line) for line in self.warnings.splitlines())


def log_uniform(rng: np.random.Generator, low: float, high: float) -> float:
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def draw_channels(rng: np.random.Generator) -> list[Channel]:
    """Each later channel is 1.5 to 3.5 times as slow as the last. Together they recover 1% to 60%."""
    count = int(rng.integers(1, 4))
    means = log_uniform(rng, 1, 60) * np.cumprod([1, *rng.uniform(1.5, 3.5, count - 1)])
    shares = rng.dirichlet(np.full(count, 2.0))
    areas = shares * log_uniform(rng, 0.01, 0.6) / RECOVERY_PER_PPB_DAY
    return [Channel(mean, log_uniform(rng, 5, 150), area) for mean, area in zip(means, areas, strict=True)]


def draw_days(rng: np.random.Generator, step: float, tp: float, end: float, faults: list[str]) -> Floats:
    """The times of the samples. Up to 20 come before the injection, and none in a late start."""
    count_before = int(rng.integers(6, 21) if "bad start" in faults else rng.choice([1, 3, 6, 12, 20]))
    if "late start" in faults:
        count_before = 0
    steps = np.full(3 * int(end / step) + 3, step)
    if "uneven sampling" in faults:
        steps *= rng.gamma(4, 1 / 4, len(steps))
        if rng.random() < 0.5:  # Samples are taken less and less often, as in most real tests.
            steps *= np.clip(np.cumsum(steps) / tp, 0.5, 6)
    after = np.cumsum(steps)
    after = after[: np.searchsorted(after, end) + 1]
    if "gaps" in faults:
        for _ in range(rng.integers(1, 3)):
            start = rng.uniform(0, 0.85 * end)
            after = after[(after < start) | (after > start + rng.uniform(0.02, 0.1) * end)]
    return np.concatenate([step * np.arange(1 - count_before, 1), after])


def spoil_the_start(rng: np.random.Generator, readings: Floats, count_before: int, height: float) -> None:
    """The first 30% to 70% of the readings before the injection are dry, or settle from above or below."""
    count = round(count_before * rng.uniform(0.3, 0.7))
    if rng.random() < 0.5:
        readings[:count] *= rng.uniform(0, 0.1)
    else:
        offset = rng.choice([-readings[0], height]) * rng.uniform(0.2, 1)
        readings += offset * np.exp(-4 * np.arange(len(readings)) / count)


def draw_readings(
    rng: np.random.Generator, days: Floats, exact: Floats, faults: list[str]
) -> list[float | str]:
    """What an instrument would record. The sizes of the faults are fractions of the highest peak."""
    height = float(exact.max())
    background = 0.0
    if "bad start" in faults or "drift" in faults or rng.random() < 0.5:
        background = height * log_uniform(rng, 0.05, 1.5)
    readings = background + exact
    count_before = int(np.count_nonzero(days <= 0))
    if "drift" in faults:
        readings += rng.uniform(-0.03, 0.03) * height * days / days[-1]
    if "bad start" in faults:
        spoil_the_start(rng, readings, count_before, height)
    if "noise" in faults:
        deviation = np.hypot(log_uniform(rng, 0.002, 0.03) * height, rng.uniform(0, 0.05) * exact)
        readings += rng.normal(0, deviation)
    if "blips" in faults:
        for k in rng.integers(count_before, len(days), rng.integers(1, 4)):
            readings[k] += rng.uniform(0.2, 2) * height
    if "dropouts" in faults:
        # They fall where they do harm: on the readings that hold tracer, of which up to a fifth are lost.
        with_tracer = np.flatnonzero(exact > 0.05 * height)
        lost = [
            k + n
            for k in rng.choice(with_tracer, rng.integers(1, 4))
            for n in range(rng.choice([1, 1, 2, 3]))
        ]
        lost = [k for k in lost if k < len(days)]
        readings[lost[: max(1, len(with_tracer) // 5)]] = 0
    recorded: list[float | str] = [float(f"{reading:.4g}") for reading in readings]
    if "clipping" in faults:
        limit = float(f"{background + rng.uniform(0.7, 0.95) * height:.4g}")
        over_range = f">{limit}" if rng.random() < 0.5 else limit
        recorded = [over_range if float(reading) > limit else reading for reading in recorded]
    return recorded


def make_curve(seed: int, clean: bool = False) -> MadeUpCurve:
    rng = np.random.default_rng(seed)
    channels = draw_channels(rng)

    def concentration(days: Floats) -> Floats:
        return np.sum([channel.concentration(days) for channel in channels], axis=0)

    # The true picks, by the manual's definitions: tp is the first peak that stands out by a tenth of the
    # highest, and ti is where the curve first reaches a tenth of that peak.
    fine = np.geomspace(channels[0].mean_days / 50, 12 * channels[-1].mean_days, 5000)
    exact = concentration(fine)
    peak = find_peaks(exact, prominence=0.1 * exact.max())[0][0]
    ti = fine[np.argmax(exact >= 0.1 * exact[peak])]
    f = RECOVERY_PER_PPB_DAY * sum(channel.area for channel in channels)

    # The first peak gets 4 to 30 samples across its width, and one sample comes before ti. Sampling goes on
    # until the tail is under 1% of the highest peak and 98% of the tracer is back, and up to 30% longer.
    _, _, left, right = peak_widths(exact, [peak])
    step = (fine[int(right[0])] - fine[int(left[0])]) / log_uniform(rng, 4, 30)
    step = min(step, 0.9 * ti)
    returned = np.cumsum(exact * np.gradient(fine)) * RECOVERY_PER_PPB_DAY / f
    end = fine[(exact > 0.01 * exact.max()) | (returned < 0.98)][-1] * rng.uniform(1, 1.3)

    faults = [fault for fault, chance in FAULTS.items() if rng.random() < chance and not clean]
    if "bad start" in faults and "late start" in faults:
        faults.remove("late start")
    days = draw_days(rng, step, fine[peak], end, faults)
    readings = draw_readings(rng, days, concentration(days), faults)
    table = pd.DataFrame({"time (days)": days, "concentration (ppb)": readings})
    causes = [*faults, "several channels"] if len(channels) > 1 else faults
    return MadeUpCurve(table, causes, float(ti), float(fine[peak]), f)


def judge(curve: MadeUpCurve) -> Outcome:
    """A time is right within 10%, or within the interval between the samples around it. f is within 10%."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            arcs = geoinject.tracer(
                curve.table, injector="I1", producer="P1", rate=RATE, tracer_mass=TRACER_MASS
            )
        except geoinject.InputError as error:
            return Outcome(curve.causes, ["ti", "tp", "f"], str(error))
    days = curve.table["time (days)"].to_numpy()
    wrong = []
    for name, true in (("ti", curve.ti), ("tp", curve.tp), ("f", curve.f)):
        tolerance = 0.1 * true
        if name != "f":
            after = int(np.searchsorted(days, true))
            tolerance = max(tolerance, days[after] - (days[after - 1] if after else 0))
        picked = arcs[name].iloc[0]
        if not isinstance(picked, float) or abs(picked - true) > tolerance:
            wrong.append(name)
    return Outcome(curve.causes, wrong, "\n".join(str(warning.message) for warning in caught))


def share(flags: Iterable[bool]) -> float:
    return float(np.mean(list(flags)))


def main(count: int = 3000, first_seed: int = 100_000) -> None:
    seeds = range(first_seed, first_seed + count)
    outcomes = [judge(make_curve(seed)) for seed in seeds]
    groups = {"all": outcomes}
    for name, counts in (
        ("0 to 2 faults", range(3)),
        ("3 faults", range(3, 4)),
        ("4 or more faults", range(4, 10)),
    ):
        groups[name] = [one for one in outcomes if len(set(one.causes) & set(FAULTS)) in counts]
    groups |= {f"with {cause}": [one for one in outcomes if cause in one.causes] for cause in CAUSES}
    groups["no blip or late start"] = [
        one for one in outcomes if "blips" not in one.causes and "late start" not in one.causes
    ]
    groups["clean"] = [judge(make_curve(seed, clean=True)) for seed in seeds[: count // 3]]
    print(
        f"{'curves':22} {'count':>6} {'right':>7} {'or cause named':>15} {'or any warning':>15} {'warned':>7}"
    )
    for name, group in groups.items():
        print(
            f"{name:22} {len(group):6} {share(not one.wrong for one in group):7.1%}"
            f" {share(not one.wrong or one.is_explained for one in group):15.1%}"
            f" {share(not one.wrong or one.warnings != '' for one in group):15.1%}"
            f" {share(one.warnings != '' for one in group):7.1%}"
        )
    for name in ("ti", "tp", "f"):
        print(f"{name} is right on {share(name not in one.wrong for one in outcomes):.1%}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
