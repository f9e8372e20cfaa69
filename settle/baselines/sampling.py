"""Stratified samples of a population without interval meters: design, draw, expansion and precision."""

from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import sha256

import numpy as np
from scipy import special

from settle.baselines.timeline import Flags, Floats, Indexes

_LEAST_PER_STRATUM = 2  # the fewest that give a variance


@dataclass(frozen=True)
class Population:
    esi_ids: Sequence[str]
    billed_kwh: Floats
    strata: Indexes  # each site's stratum, from 0, with none empty

    @property
    def sizes(self) -> Indexes:
        return np.bincount(self.strata)


def strata_by_size(billed_kwh: Floats, count: int) -> Indexes:
    """Strata from the smallest sites to the largest, each with about the same billed kWh. Equal sites stay together."""
    values, which, repeats = np.unique(billed_kwh, return_inverse=True, return_counts=True)
    energy = values * repeats
    middles = (np.cumsum(energy) - energy / 2) / energy.sum()
    return np.unique(np.minimum((middles * count).astype(int), count - 1), return_inverse=True)[1][which]


def planned_deviations(population: Population, error_ratio: float, by_ratio: bool) -> Floats:
    """Each stratum's standard deviation, if a site's load strays from its billed share by `error_ratio` of it.

    Expansion by ratio takes out the differences in billed kWh; expansion by weight leaves them in.
    """
    groups = [population.billed_kwh[population.strata == stratum] for stratum in range(len(population.sizes))]
    return np.sqrt([error_ratio**2 * np.mean(kwh**2) + (0 if by_ratio else np.var(kwh)) for kwh in groups])


def margin(sizes: Indexes, drawn: Indexes, deviations: Floats, confidence: float) -> Floats:
    """Half the confidence interval of a total, with Satterthwaite's degrees of freedom. Strata are the last axis."""
    variances = sizes * (sizes - drawn) * deviations**2 / drawn
    variance, spread = variances.sum(axis=-1), (variances**2 / np.maximum(drawn - 1, 1)).sum(axis=-1)
    freedom = np.where(spread > 0, variance**2 / np.where(spread > 0, spread, 1), 1)
    return np.asarray(special.stdtrit(freedom, (1 + confidence) / 2) * np.sqrt(variance))


def allocate(sizes: Indexes, deviations: Floats, wanted_margin: float, confidence: float) -> Indexes:
    """Sites to draw per stratum. Each next one goes where it cuts the variance most, which is Neyman's allocation."""
    drawn = np.minimum(sizes, _LEAST_PER_STRATUM)
    while margin(sizes, drawn, deviations, confidence) > wanted_margin:
        gain = np.where(drawn < sizes, (sizes * deviations) ** 2 / (drawn * (drawn + 1)), -1)
        drawn[np.argmax(gain)] += 1
    return np.asarray(drawn)


def draw(population: Population, drawn: Indexes, seed: int) -> Flags:
    """The sites with the lowest SHA-256 of "seed:esi_id" in each stratum, so that anyone can repeat the draw."""
    tickets = [sha256(f"{seed}:{esi_id}".encode()).digest() for esi_id in population.esi_ids]
    order = np.array(sorted(range(len(tickets)), key=tickets.__getitem__))
    chosen = np.zeros(len(tickets), dtype=bool)
    for stratum, count in enumerate(drawn):
        chosen[order[population.strata[order] == stratum][:count]] = True
    return chosen


def weights(population: Population, chosen: Flags, by_ratio: bool) -> Floats:
    """Sites that each chosen one stands for. By ratio they are scaled to reproduce the population's billed kWh."""
    strata = population.strata[chosen]
    by_count: Floats = (population.sizes / np.bincount(strata))[strata]
    scale = population.billed_kwh.sum() / (by_count * population.billed_kwh[chosen]).sum() if by_ratio else 1
    return by_count * float(scale)


def expand(
    population: Population, chosen: Flags, kwh: Floats, by_ratio: bool, confidence: float
) -> tuple[Floats, Floats]:
    """The population's total and its margin for each column of `kwh`, whose rows are the chosen sites."""
    total = (weights(population, chosen, by_ratio)[:, None] * kwh).sum(axis=0)
    if by_ratio:
        kwh = kwh - population.billed_kwh[chosen, None] * total / population.billed_kwh.sum()
    groups = [kwh[population.strata[chosen] == stratum] for stratum in range(len(population.sizes))]
    deviations = np.column_stack([group.std(axis=0, ddof=min(1, len(group) - 1)) for group in groups])
    return total, margin(population.sizes, np.bincount(population.strata[chosen]), deviations, confidence)
