"""One object's orbit: refine every start, rank those that fit, and say how far to trust them."""

from dataclasses import replace
from types import ModuleType
from typing import Any

import numpy as np

from anomalia.orbits import arcs, fitting, results
from anomalia.orbits.astrometry.observations import Track
from anomalia.orbits.fitting import LOG_DISTANCE, Fit, Frame
from anomalia.orbits.preliminary import Preliminary, preliminary
from anomalia.orbits.twobody import MU, TO_ECLIPTIC, propagated

_SEARCH_SIZE = 30
_WORST_SCATTER = 3.5
_LEAST_USED = 0.7
_RIVAL_COST = 12.0  # an orbit whose χ² is within this of the best cannot be ruled out
_MOST_RIVALS = 4
_LOOSE = 0.1  # a relative uncertainty in distance or in velocity that leaves the orbit open
_SPHERE_OF_EARTH_AU = 0.01
_UNKNOWN = 1e9  # the uncertainty of an element of which nothing is known


def determine(
    track: Track,
    kernel: ModuleType,
    epoch: float | None = None,
    between: tuple[float, float] | None = None,
) -> results.ObjectOrbit:
    jd, sigma = track.rows["jd_utc"], track.rows["sigma_arcsec"]
    if between is not None:
        windows = [(jd >= between[0]) & (jd <= between[1])]
    else:
        # Near a planet a long arc will not fit two bodies, while a shorter one may.
        lengths = (
            (arcs.WHOLE_DAYS, 25, 10) if jd[-1] - jd[0] > arcs.WHOLE_DAYS else (arcs.WHOLE_DAYS,)
        )
        windows = [arcs.best_window(jd, sigma, epoch, days) for days in lengths]
    attempts = []
    for window in windows:
        with np.errstate(all="ignore"):  # trial orbits may overflow; they are dropped
            attempts.append(_on_arc(track, track.rows[window], kernel, epoch))
        if attempts[-1].solutions:
            return attempts[-1]
    return attempts[0]


def _on_arc(
    track: Track, rows: Any, kernel: ModuleType, epoch: float | None
) -> results.ObjectOrbit:
    if (times := len(np.unique(rows["jd_utc"]))) < 3:
        lines = ", ".join(str(int(line)) for line in rows["line"][:5])
        where = f" (line{'s' * (len(rows) > 1)} {lines})" if lines else ""
        scope = "it has" if len(rows) == len(track.rows) else "the arc has"
        message = f"An orbit needs at least three observations at different times; {scope} {times}{where}."
        return results.ObjectOrbit(track.name, "bad input", message)
    arc = arcs.arc_of(rows)
    first, last = (float(rows["jd_utc"][j]) for j in (0, -1))
    used = results.ArcUsed(first, last, len(arc), arc.nights, len(track.rows))
    core = arc[arcs.best_window(arc.jd_tdb, arc.sigma_arcsec, None, arcs.WHOLE_DAYS + 1)]
    core = core if len(np.unique(core.jd_tdb)) >= 3 else arc
    laplace = preliminary(core.thinned(4 * _SEARCH_SIZE), kernel)
    frame = Frame(laplace.jd_tdb, laplace.earth, laplace.direction)
    x = _searched(frame, arc, core, frame.coordinates(np.array([s.state for s in laplace.starts])))
    misses = frame.misses(x, arc)[:, :-1]
    found = results.ObjectOrbit(track.name, "no fit", "", [], used, _step(laplace, misses, arc))
    ranked = _ranked(frame, arc, x, misses, kernel)
    fitted = [(j, fit) for j, fit in ranked if _fits(fit, arc)]
    if not fitted:
        least = min((_rms(fit.misses, arc) for _, fit in ranked), default=np.nan)
        best = f': the best leaves {least:.3g}" rms' if np.isfinite(least) else ""
        return replace(
            found,
            message=f"No two-body orbit fits{best}. Check the observations, or try a shorter arc.",
        )
    epoch = np.floor((arc.jd_tdb[0] + arc.jd_tdb[-1]) / 2) + 0.5 if epoch is None else epoch
    solutions = [
        results.Solution(
            float(epoch),
            *_solution_at(frame, fit, epoch, kernel),
            _rms(fit.misses[fit.used], arc[fit.used]),
            laplace.starts[j].origin,
            _residuals(track, rows, fit),
        )
        for j, fit in fitted
    ]
    if not all(
        np.isfinite([*vars(each.elements).values(), *each.position_au]).all() for each in solutions
    ):
        return replace(found, message="The orbits that fit cannot be carried to that epoch.")
    status, message = _verdict(frame, arc, [fit for _, fit in fitted], epoch)
    return replace(found, status=status, message=message, solutions=solutions)


def _searched(frame: Frame, arc: arcs.Arc, core: arcs.Arc, x: Any) -> Any:
    """Fit the core, then widen to the whole arc by stages."""
    x, _ = fitting.descend(frame, core.thinned(_SEARCH_SIZE), x)
    away, reach, taken = np.abs(arc.jd_tdb - frame.jd_tdb), arcs.WHOLE_DAYS, len(core)
    while taken < len(arc):
        reach *= 2
        if (count := np.sum(away <= reach)) > taken:
            x, taken = (
                fitting.descend(frame, arc[away <= reach].thinned(2 * _SEARCH_SIZE), x)[0],
                count,
            )
    return x


def _ranked(
    frame: Frame, arc: arcs.Arc, x: Any, misses: Any, kernel: ModuleType
) -> list[tuple[int, Fit]]:
    """The distinct orbits that the observations cannot tell from the best, with their starts."""
    usable = np.flatnonzero(np.isfinite(misses).all(axis=(1, 2)))
    if not len(usable):
        return []
    noise = fitting.noise_of(misses[usable]).min()
    costs = fitting.capped_cost(misses, noise)
    # The search saw a sample alone, so its costs are compared loosely.
    margin = costs[usable].min() + 2 * _RIVAL_COST + len(arc) * (len(arc) > _SEARCH_SIZE)
    fits: list[tuple[int, Fit]] = []
    # Laplace's own starts come first, and keep the credit.
    for j in usable[costs[usable] <= margin]:
        if not any(_same(fit, x[j]) for _, fit in fits):
            new = fitting.settled(frame, arc, x[j])
            if not any(_same(fit, new.x) for _, fit in fits):
                fits.append((j, new))
    noise = min(fitting.noise_of(fit.misses) for _, fit in fits)
    cost = {j: fitting.capped_cost(fit.misses, noise) for j, fit in fits}
    rivals = [(j, fit) for j, fit in fits if cost[j] <= min(cost.values()) + _RIVAL_COST]
    rivals.sort(key=lambda item: cost[item[0]] + _strangeness(frame, item[1], kernel))
    return rivals[:_MOST_RIVALS]


def _fits(fit: Fit, arc: arcs.Arc) -> bool:
    is_close = _rms(fit.misses[fit.used], arc[fit.used]) <= fitting.CLOSE_ARCSEC
    return bool((fit.scatter <= _WORST_SCATTER or is_close) and fit.used.mean() >= _LEAST_USED)


def _same(fit: Fit, x: Any) -> bool:
    """Within three sigmas along each principal axis, and at much the same distance."""
    sigmas = np.linalg.lstsq(fit.spread.T, x - fit.x, rcond=1e-18)[0]
    return bool(np.abs(sigmas).max() < 3 and abs((x - fit.x)[LOG_DISTANCE]) < 0.2)


def _strangeness(frame: Frame, fit: Fit, kernel: ModuleType) -> float:
    """Breaks ties between orbits that fit alike: the rounder first, a companion of the Earth last."""
    e = kernel.elements(*np.split(frame.state(fit.x), 2), MU).e
    return min(float(e), 2) + 3 * (np.exp(fit.x[LOG_DISTANCE]) < 0.05)


def _verdict(
    frame: Frame, arc: arcs.Arc, fits: list[Fit], epoch: float
) -> tuple[results.Status, str]:
    best = fits[0]
    state = frame.state(best.x)
    changes = (frame.state(best.x + best.spread * 1e-6) - state) * 1e6
    loose = max(
        np.linalg.norm(best.spread[:, LOG_DISTANCE]),
        np.linalg.norm(changes[:, 3:]) / np.linalg.norm(state[3:]),
    )
    status: results.Status = "ok"
    notes = ["One orbit fits."]
    if not loose < _LOOSE:
        status, notes = (
            "undetermined",
            ["The arc is too short to tell the orbit: many fit it. Do not rely on the elements."],
        )
    elif len(fits) > 1:
        count = "Two" if len(fits) == 2 else "Several"
        status, notes = (
            "ambiguous",
            [f"{count} orbits fit; only more observations can tell which is true."],
        )
    if best.used.sum() == 3:
        notes.append("Three observations always fit, so nothing checks them.")
    if np.exp(best.x[LOG_DISTANCE]) < _SPHERE_OF_EARTH_AU and status != "undetermined":
        notes.append("The body is within 0.01 au of the Earth, whose pull is left out.")
    if (beyond := max(arc.jd_tdb[0] - epoch, epoch - arc.jd_tdb[-1])) > arcs.WHOLE_DAYS / 2:
        notes.append(f"The epoch is {beyond:.0f} days outside the arc, and planets are left out.")
    return status, " ".join(notes)


def _solution_at(
    frame: Frame, fit: Fit, epoch: float, kernel: ModuleType
) -> tuple[Any, Any, results.Elements, results.Elements]:
    """The position, the velocity, the elements and their uncertainties."""

    def moved(steps: Any) -> tuple[Any, Any, Any]:
        states = frame.state(fit.x + np.vstack([np.zeros(6), fit.spread * steps]))
        position, velocity = np.split(
            propagated(states, np.float64(epoch - frame.jd_tdb)), 2, axis=1
        )
        q, e, *angles, since = kernel.elements(
            position @ TO_ECLIPTIC.T, velocity @ TO_ECLIPTIC.T, MU
        )
        table = np.column_stack([q, e, *np.degrees(angles), -since])
        changes = table[1:] - table[0]
        changes[:, 2:5] = (changes[:, 2:5] + 180) % 360 - 180
        return (position[0], velocity[0]), table[0], np.abs(changes / steps)

    # Steps small enough to stay linear, however loose the orbit is; 50 days turn speeds to lengths.
    sizes = np.abs(fit.spread * [1, 1, 50, 50, 1, 50]).max(axis=1, keepdims=True)
    (position, velocity), elements, slopes = moved(np.minimum(1e-3, 1e-5 / sizes))
    # Near a turning point of an element its slope understates its range, so look further out too.
    for steps in (-3, 3):
        slopes[:, :5] = np.fmax(slopes, moved(steps)[2])[:, :5]
    elements[-1] += epoch
    return (
        tuple(position.tolist()),
        tuple(velocity.tolist()),
        results.Elements(*elements.tolist()),
        results.Elements(*np.fmin(np.linalg.norm(slopes, axis=0), _UNKNOWN).tolist()),
    )


def _rms(misses: Any, arc: arcs.Arc) -> float:
    return float(np.sqrt(np.sum((misses * arc.sigma_arcsec) ** 2) / len(arc)))


def _residuals(track: Track, rows: Any, fit: Fit) -> list[results.Residual]:
    columns = (
        rows["line"],
        rows["jd_utc"],
        rows["station"],
        fit.misses * rows["sigma_arcsec"],
        fit.used,
    )
    return [
        results.Residual(int(line), jd, track.stations[int(station)], east, north, used)
        for line, jd, station, (east, north), used in zip(
            *(c.tolist() for c in columns), strict=True
        )
    ]


def _step(laplace: Preliminary, misses: Any, arc: arcs.Arc) -> results.LaplaceStep:
    def finite(value: float) -> float | None:
        return value if np.isfinite(value) else None

    roots = []
    for start, miss in zip(laplace.starts, misses, strict=True):
        if start.origin != "ranging":
            kept = fitting.inliers(miss, arc)
            position, velocity = (tuple(part.tolist()) for part in np.split(start.state, 2))
            rms = finite(_rms(miss[kept], arc[kept]))
            roots.append(results.Root(start.origin, start.distance_au, position, velocity, rms))
    return results.LaplaceStep(laplace.jd_tdb, laplace.determinant, finite(laplace.K), roots)
