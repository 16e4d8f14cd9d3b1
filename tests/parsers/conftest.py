"""Each parser is held to a reference, such as `zipfile` or lxml, on inputs that Hypothesis makes.

A valid file must give the reference's result. A damaged one must end, give no wrong tree, and lose
none without a named failure. The suite runs the same few examples each time. A campaign runs 20,000
new ones for each property, in about 20 minutes, and what it finds goes in test_finds.py:

    pytest tests/parsers -m "" --hypothesis-profile long --hypothesis-show-statistics
"""

from hypothesis import HealthCheck, settings

settings.register_profile(
    "quick",
    max_examples=60,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile(
    "long", settings.get_profile("quick"), max_examples=20_000, derandomize=False
)
