import math

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from scantling.explorer.study.grid import Box, Tiling


@given(st.lists(st.integers(1, 7), max_size=4).map(tuple), st.integers(1, 300), st.integers(1, 20))
def test_blocks_and_their_batches_cover_the_grid_once_and_in_order(shape, block_size, batch_size):
    numbers = np.arange(math.prod(shape)).reshape(shape)
    covered = []
    for block in Tiling.of(Box((0,) * len(shape), shape, 0), block_size):
        assert block.size <= block_size
        for batch in Tiling.of(block, batch_size):
            assert list(np.ravel(numbers[batch.region])) == list(range(batch.first, batch.first + batch.size))
            covered.extend(range(batch.first, batch.first + batch.size))
    assert covered == list(range(numbers.size))
