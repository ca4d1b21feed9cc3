"""Random numbers that depend on the seed and the section's id alone.

Each variable and each process has its own place in the stream, so two options for one section see the same
numbers and their difference is not lost in sampling noise.
"""

from __future__ import annotations

import hashlib
from collections.abc import Sequence
from functools import cache, lru_cache

import numpy as np

from floodrel.engine.backends.sobol import sobol_net
from floodrel.engine.deterioration.luck import REPLICATES, IndependentLuck, Luck

MOST_POINTS = 128  # per replicate and batch
# A place decides an input's random numbers, so this order never changes. A name that is not here takes a spare place.
_PLACES = """
type crest template target damage erosion width tan_in grass clay root rough storm m_qc hs tm tan_out angle r_out
pulse owen_a owen_b m_qa h_inner blanket g_blank seep aquifer k_sand d70 soil g_water g_sand white theta m_up m_head
m_pipe m_bligh crest_r width_r tan_i_r tan_o_r grass_r q_tol eu_brk eu_max berm m_euro manning tau_c k_erode wind
wind_ne wind_se wind_sw wind_nw wind_up fetch fet_ne fet_se fet_sw fet_nw p_ne p_se p_sw p_nw z_bed facing z_river
z_land h_soil g_sat g_dry bottom k_act k_pass m_r m_s topping wall footing stem base heel toe cut_riv cut_lnd rebar
bar_z bar_dia bar_cut f_bar f_c f_ct g_conc delta lane m_toe h_low z_toe z_tie q_load modulus steel_t rod_a rod_gap
rod_ang plate_d plate_h plate_b spread f_y cut_top cut_mid cut_low rod_cut rod_pit kickout sill p_open path_v path_h
settle built soft sigma_0 sigma_d c_v c_c e_0 c_alpha drains traffic tr_drop tr_turf tr_rho tr_dirt tr_wear tr_comp
seep_ls h_drain storms c_wash filter filt_ls flt_rho cover carb carb_p cor_bar cor_top cor_mid cor_low cor_rod cor_gen
cor_tb cor_pit pits m_age accrete scour silting st_cut st_rate grade ageing graded in_grad h_proof y_proof sop f_board
tenfold
"""
_DIMENSIONS = {name: index for index, name in enumerate(_PLACES.split(), start=1)}


def words_for(*key: int | str) -> np.ndarray:
    """Four of 32 bits."""
    return np.frombuffer(hashlib.blake2b(repr(key).encode(errors="replace"), digest_size=16).digest(), "<u4")


def generator(seed: int, *names: str) -> np.random.Generator:
    return np.random.Generator(np.random.PCG64(words_for(seed, *names)))


@cache
def _sobol_bits(dimensions: int) -> np.ndarray:
    return sobol_net(dimensions, MOST_POINTS, seed=2007)


@lru_cache(maxsize=256)
def _dimensions_of(names: tuple[str, ...]) -> np.ndarray:
    """Dimension 0 picks the mixture component; names without a place of their own come last."""
    spare = iter(range(len(_DIMENSIONS) + 1, 2**16))
    return np.array([0, *(_DIMENSIONS.get(name) or next(spare) for name in names)])


class Streams:
    def __init__(self, seed: int, section_id: str) -> None:
        self._key = (seed, section_id)
        self._generators: dict[str, np.random.Generator] = {}

    def noise(self, purpose: str) -> np.random.Generator:
        if purpose not in self._generators:
            self._generators[purpose] = generator(*self._key, purpose)
        return self._generators[purpose]

    def luck(self, purpose: str) -> Luck:
        return IndependentLuck(self.noise(purpose))

    def bits(self, purpose: str, rows: int, columns: int) -> np.ndarray:
        return self.noise(purpose).bit_generator.random_raw(rows * columns // 2).view(np.uint32).reshape(rows, columns)

    def lives(self, names: Sequence[str], points: int) -> np.ndarray:
        """Uniform bits to pick a centre, and then for each of `names`, for `points` lives in each replicate.

        Every replicate is the same Sobol net under its own random digital shift. The replicates are therefore
        independent, and their scatter is an honest estimate of the error.
        """
        dimensions = _dimensions_of(tuple(names))
        net = _sobol_bits(256 * (1 + int(dimensions.max()) // 256))
        bits = net[dimensions, :points, None] ^ self.bits("lives", len(net), REPLICATES)[dimensions, None]
        return bits.reshape(len(dimensions), -1)
