"""How often `tracer` picks the true ti, tp and f of made-up return curves, and warns when it does not.

    python benchmarks/picks.py [COUNT [FIRST_SEED]]

Each curve is the sum of one to three flow channels, each the solution of the advection-dispersion equation
for a slug of tracer. Its true picks are read off the exact curve. It is then sampled, and spoiled by a random
choice of the faults in FAULTS. A second set of curves each has one of the BACKGROUND_FAULTS as well. The
rules were tuned on seeds under 100,000, so the default seeds start there.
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

BACKGROUND_FAULTS = ("stray first reading", "unsettled readings", "wetted late", "short rise")
"""Faults that hide the background after the injection, or leave few readings to show it."""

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
    "stray first reading": "--background.*--window",
    "unsettled readings": "--background.*--window",
    "wetted late": "--background.*--window",
    "short rise": "before the peak",
}
"""What a warning must say to count as naming each cause. It counts only for a curve that has that cause."""

ONSET = 0.01  # The tracer is first seen at this fraction of its highest peak.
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


def add_early_samples(rng: np.random.Generator, days: Floats, onset: float, fault: str) -> Floats:
    """At least 4 to 11 samples between the injection and the onset of the tracer, for a fault to spoil. Only
    a dry probe is logged before the injection, and half the other logs start after it."""
    count = int(rng.integers(4, 12))
    if np.count_nonzero((days > 0) & (days < onset)) < count:
        early = np.linspace(0, onset, count + 2)[1:-1]
        days = np.concatenate([days[days <= 0], early, days[days >= onset]])
    if fault == "wetted late":
        return days
    return days[days >= 0] if rng.random() < 0.5 else days[days > 0]


def hide_the_background(
    rng: np.random.Generator, readings: Floats, days: Floats, exact: Floats, background: float, fault: str
) -> None:
    """Spoil the first readings, but leave at least three sound ones before the tracer."""
    onset = int(np.argmax(exact > ONSET * exact.max()))
    first = int(np.count_nonzero(days <= 0))
    if fault == "stray first reading":
        readings[0] += rng.choice([-1, -1, 1]) * log_uniform(rng, 0.003, 0.1) * background
    elif fault == "unsettled readings":
        count = max(min(int(rng.integers(2, 6)), onset - 3), 1)
        offset = rng.choice([-min(exact.max(), background / 2), exact.max(), exact.max()])
        readings[:count] += offset * rng.uniform(0.2, 2) * rng.choice([1, 0.5]) ** np.arange(count)
    elif fault == "wetted late":
        wetted = max(min(first + round(rng.uniform(0.2, 0.8) * (onset - first)), onset - 4), 1)
        dry = rng.uniform(0, 0.05) * background
        readings[:wetted] = dry
        if rng.random() < 0.5:  # One reading catches the probe on its way in.
            readings[wetted] *= rng.uniform(0.2, 1)
        if rng.random() < 0.5:  # It is taken out again while the logger runs on.
            readings[np.flatnonzero(exact > ONSET * exact.max())[-1] + 2 :] = dry


def draw_readings(
    rng: np.random.Generator, days: Floats, exact: Floats, faults: list[str], hiding: str
) -> list[float | str]:
    """What an instrument would record. The sizes of the faults are fractions of the highest peak."""
    height = float(exact.max())
    background = 0.0
    if "bad start" in faults or "drift" in faults or rng.random() < 0.5:
        background = height * log_uniform(rng, 0.05, 1.5)
    if hiding:  # As with chloride or conductivity, the background may dwarf the return.
        background = height * log_uniform(rng, 0.2, 20)
    readings = background + exact
    count_before = int(np.count_nonzero(days <= 0))
    if "drift" in faults:
        readings += rng.uniform(-0.03, 0.03) * height * days / days[-1]
    if "bad start" in faults:
        spoil_the_start(rng, readings, count_before, height)
    if "noise" in faults:
        deviation = np.hypot(log_uniform(rng, 0.002, 0.03) * height, rng.uniform(0, 0.05) * exact)
        readings += rng.normal(0, deviation)
    if hiding:
        hide_the_background(rng, readings, days, exact, background, hiding)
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


def make_curve(seed: int, clean: bool = False, hiding: str = "") -> MadeUpCurve:
    """`hiding` is one of the BACKGROUND_FAULTS. It takes the place of a bad or late start."""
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
    if hiding:
        faults = [fault for fault in faults if fault not in ("bad start", "late start")] + [hiding]
        days = add_early_samples(rng, days, fine[np.argmax(exact > ONSET * exact.max())], hiding)
    readings = draw_readings(rng, days, concentration(days), faults, hiding)
    table = pd.DataFrame({"time (days)": days, "concentration (ppb)": readings})
    causes = [*faults, "several channels"] if len(channels) > 1 else faults
    return MadeUpCurve(table, causes, float(ti), float(fine[peak]), f)


def make_short_rise(seed: int) -> MadeUpCurve:
    """7 to 14 steady readings, of which the last 3 to 5 rise by 3% to 30% of the background. The true picks
    are those of the exact curve up to the last sample."""
    rng = np.random.default_rng(seed)
    channel = draw_channels(rng)[0]
    fine = np.linspace(0, channel.mean_days, 5000)
    exact = channel.concentration(fine)
    last = int(np.argmax(exact > rng.uniform(0.2, 0.8) * exact.max()))
    fine, exact = fine[: last + 1], exact[: last + 1]
    count = int(rng.integers(7, 15))
    step = (fine[-1] - fine[np.argmax(exact > ONSET * exact[-1])]) / min(rng.uniform(3, 5), count - 4)
    days = fine[-1] - step * np.arange(count)[::-1]
    background = exact[-1] / log_uniform(rng, 0.03, 0.3)
    noise = rng.normal(0, log_uniform(rng, 0.002, 0.02) * exact[-1], count)
    readings = [float(f"{reading:.4g}") for reading in background + channel.concentration(days) + noise]
    table = pd.DataFrame({"time (days)": days, "concentration (ppb)": readings})
    ti = fine[np.argmax(exact >= 0.1 * exact[-1])]
    f = RECOVERY_PER_PPB_DAY * np.trapezoid(exact, fine)
    return MadeUpCurve(table, ["noise", "short rise"], float(ti), float(fine[-1]), float(f))


def make_hard_curve(seed: int) -> MadeUpCurve:
    """A curve with one of the BACKGROUND_FAULTS, which the seeds take in turn."""
    fault = BACKGROUND_FAULTS[seed % len(BACKGROUND_FAULTS)]
    return make_short_rise(seed) if fault == "short rise" else make_curve(seed, hiding=fault)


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
    groups |= {f"with {fault}": [one for one in outcomes if fault in one.causes] for fault in FAULTS}
    groups["clean"] = [judge(make_curve(seed, clean=True)) for seed in seeds[: count // 3]]
    hard = groups["background faults"] = [judge(make_hard_curve(seed)) for seed in seeds]
    groups |= {fault: [one for one in hard if fault in one.causes] for fault in BACKGROUND_FAULTS}
    print(f"{'curves':22}  count   right  or cause named  or any warning  right, but warned")
    for name, group in groups.items():
        print(
            f"{name:22} {len(group):6} {share(not one.wrong for one in group):7.1%}"
            f" {share(not one.wrong or one.is_explained for one in group):15.1%}"
            f" {share(not one.wrong or one.warnings != '' for one in group):15.1%}"
            f" {share(one.warnings != '' for one in group if not one.wrong):18.1%}"
        )
    for name in ("ti", "tp", "f"):
        print(f"{name} is right on {share(name not in one.wrong for one in outcomes):.1%} of all")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
