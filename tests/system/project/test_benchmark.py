"""The arithmetic behind the verdicts of scripts/benchmark."""

import math
import sys
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parents[3] / "scripts/benchmarks"))

from memory import tenfold_growth
from plot3d import Block, even_cuts
from report import Row, Target, speed_up
from settling import Criterion, find_settled, iterations_to_settle


def test_a_history_settles_after_its_last_excursion():
    assert iterations_to_settle([1, 1, 1], 1, 0.01) == 1
    assert iterations_to_settle([0, 1, 1.02, 1.005, 1], 1, 0.01) == 4
    assert iterations_to_settle([-1, math.nan, -1], -1, 0.01) == 3


def test_the_slowest_quantity_decides():
    history = {"cl": [0, 1, 1, 1, 1], "cd": [0, 0, 2, 2, 2]}
    settled = find_settled(history, 5, Criterion(("cl", "cd"), 0.01))
    assert (settled.iterations, settled.confirmed) == (3, True)


def test_a_moving_answer_counts_only_if_the_run_converged():
    history, drag = {"cd": [1, 2, 3, 4, 5]}, Criterion(("cd",), 0.01)
    assert not find_settled(history, 5, drag).confirmed
    assert find_settled(history, 300, drag).confirmed
    assert not find_settled(history, 300, drag, {"cd": 6}).confirmed


def test_verdicts():
    assert speed_up("", "s", 1, 3, 3, "").verdict == "met"
    assert speed_up("", "s", 3, 1, 3, "").verdict == "missed"
    assert speed_up("", "s", 1, 3, None, "").verdict is None
    assert Row("", "s", 3, 2, 1.5, Target("at most", 1.4)).verdict == "missed"


def test_growth_in_proportion_to_the_cells_is_tenfold():
    assert tenfold_growth(2, 24, 100, 1200) == 10


def test_pieces_share_their_end_vertices():
    assert even_cuts(8, 3) == [range(0, 3), range(2, 5), range(4, 8)]
    part = Block((3, 2, 2), [range(12)]).part(range(1, 3), range(2), range(1, 2))
    assert (part.sizes, list(part.coordinates[0])) == ((2, 2, 1), [7, 8, 10, 11])
