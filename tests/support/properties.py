"""Hypothesis as all our tests use it: the same examples on every run."""

import os
from pathlib import Path

from hypothesis import HealthCheck, settings
from hypothesis.configuration import set_hypothesis_home_dir

set_hypothesis_home_dir(Path(__file__).parents[2] / ".cache" / "hypothesis")

# For a deeper search, set EXAMPLES_TIMES=30 for scripts/test.
TIMES = int(os.environ.get("EXAMPLES_TIMES", "1"))


def examples(count, **options):
    return settings(
        max_examples=count * TIMES,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=[
            HealthCheck.too_slow,
            HealthCheck.function_scoped_fixture,
        ],
        **options,
    )
