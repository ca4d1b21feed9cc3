"""Takes many sections through their steps together.

Much of a section's time is short pieces of Python. Run for one section after another, each piece stays in the
processor's cache, and takes a third of the time that it does after a step of sampling has flushed it.
"""

from __future__ import annotations

from collections.abc import Generator, Sequence
from typing import TypeVar

import numpy as np

T = TypeVar("T")
# Work that yields wherever other work may take its turn. It shares nothing with that, so the turns change no result.
Steps = Generator[None, None, T]


def in_step(works: Sequence[Steps[T]]) -> list[T]:
    results, running = {}, dict(enumerate(works))
    with np.errstate(all="ignore"):  # infinite levels are normal, and a NaN is caught where it would count
        while running:
            for index, work in list(running.items()):
                try:
                    next(work)
                except StopIteration as end:
                    results[index] = end.value
                    del running[index]
    return [results[index] for index in range(len(works))]


def alone(work: Steps[T]) -> T:
    return in_step([work])[0]
