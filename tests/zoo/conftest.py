import os
import shutil

import pytest

from zoo.keeper import build


@pytest.fixture(scope="session")
def zoo(tmp_path_factory):
    if not shutil.which("cc") and not os.environ.get("CI"):
        pytest.skip("there is no C compiler")
    return build(tmp_path_factory.mktemp("zoo"))
