import numpy as np
import pytest

from settle.baselines import sampling
from settle.baselines.sampling import Population
from tests.support import command, load


def shops(count=2000):
    billed_kwh = np.random.default_rng(0).lognormal(9, 0.8, count)
    return Population([str(site) for site in range(count)], billed_kwh, sampling.strata_by_size(billed_kwh, 4))


def test_expansion_by_hand():
    population = Population(list("abcdef"), np.array([10.0, 10, 20, 20, 100, 140]), np.array([0, 0, 0, 0, 1, 1]))
    chosen, kwh = np.array([1, 0, 1, 0, 1, 1], dtype=bool), np.array([[1.0], [3], [9], [15]])
    total, margin = sampling.expand(population, chosen, kwh, by_ratio=False, confidence=0.9)
    # 2 x (1 + 3) + 9 + 15. The variance is 4 x (4 - 2) x 2 / 2 = 8, on one degree of freedom, where t is 6.3138.
    assert (total[0], margin[0]) == (32, pytest.approx(6.3138 * 8**0.5, rel=1e-4))
    population.billed_kwh[1] = 40  # the population now bills 330 kWh, and the weighted sample 300
    assert sampling.weights(population, chosen, by_ratio=True) == pytest.approx([2.2, 2.2, 1.1, 1.1])


def test_one_stratum_is_sized_as_the_textbook_has_it():
    # (t x 0.5 / 0.1) squared, with t = 1.667 at 69 degrees of freedom, is 69.5.
    assert sampling.allocate(np.array([10**6]), np.array([0.5]), 0.1 * 10**6, 0.9).tolist() == [70]


def test_a_precision_out_of_reach_takes_every_site():
    assert sampling.allocate(np.array([1, 5]), np.array([9.0, 9]), 1e-9, 0.9).tolist() == [1, 5]


@pytest.mark.parametrize("by_ratio", [False, True])
def test_nine_draws_in_ten_are_as_precise_as_planned_and_as_stated(by_ratio):
    population = shops(1000)
    load = population.billed_kwh * np.random.default_rng(1).normal(1, 0.5, 1000)
    deviations = sampling.planned_deviations(population, 0.5, by_ratio)
    drawn = sampling.allocate(population.sizes, deviations, 0.1 * population.billed_kwh.sum(), 0.9)
    draws = [sampling.draw(population, drawn, seed) for seed in range(200)]
    total, margin = np.hstack([sampling.expand(population, each, load[each, None], by_ratio, 0.9) for each in draws])
    miss = np.abs(total - load.sum())
    assert 0.84 < np.mean(miss < 0.1 * load.sum()) < 0.97
    assert 0.84 < np.mean(miss < margin) < 0.96


def test_the_draw_does_not_depend_on_the_order_of_rows():
    forward = shops(300)
    kwh = forward.billed_kwh[::-1]
    backward = Population(forward.esi_ids[::-1], kwh, sampling.strata_by_size(kwh, 4))
    drawn = np.array([5, 4, 3, 2])
    assert np.array_equal(sampling.draw(forward, drawn, 7), sampling.draw(backward, drawn, 7)[::-1])
    assert not np.array_equal(sampling.draw(forward, drawn, 7), sampling.draw(forward, drawn, 8))


@pytest.mark.parametrize(("by", "kwh"), [("weight", "3.000"), ("ratio", "6.000")])
def test_a_sample_is_expanded_as_it_was_drawn(workspace, tmp_path, by, kwh):
    # Seed 1 draws sites 2 and 3, which at a weight of 1.5 bill 30 kWh of the population's 60.
    (tmp_path / "sites.csv").write_text("esi_id,billed_kwh,stratum\n1,40,all\n2,10,all\n3,10,all\n")
    flags = ("--resource", "R", "--from", "2024-06-01", "--by", by, "--precision", "1", "--confidence", "0.5")
    command("sample", "draw", tmp_path / "sites.csv", *flags, "--out", tmp_path / "sample", "-w", workspace.path)
    load(workspace, meter="esi_id,interval_start,kwh\n3,2024-06-01T00:00,1\n2,2024-06-01T00:00,1")
    expand = ("sample", "expand", tmp_path / "sample/design.csv", "--format", "csv", "-w", workspace.path)
    assert command(*expand).out.splitlines()[1].split(",")[1] == kwh

    with (tmp_path / "sample/design.csv").open("a") as design:
        design.write(f"4,10,all,false,{'ratio' if by == 'weight' else 'weight'}\n")
    assert "design.csv, line 5: expand_by is" in command(*expand).err


def test_a_total_is_not_drawn_as_a_site(tmp_path):
    (tmp_path / "sites.csv").write_text("esi_id,billed_kwh\nAll homes,60\n1,10\n2,10\n3,40\n")
    flags = ("--resource", "R", "--from", "2024-06-01", "--out", tmp_path / "sample", "-w", tmp_path)
    finished = command("sample", "draw", tmp_path / "sites.csv", *flags)
    assert finished.status == 2
    assert "sites.csv, line 2: 'All homes' bills as much as all other rows" in finished.err
