import shutil

import pytest

from support import DECKS, GOLDEN


@pytest.fixture
def copy(tmp_path):
    """The golden outputs, beside the decks, to be changed."""
    shutil.copytree(DECKS, tmp_path / DECKS.name)
    return shutil.copytree(GOLDEN, tmp_path / GOLDEN.name)
