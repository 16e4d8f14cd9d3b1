"""A worker is a process of our own that runs one step on Beam's FnApiRunner."""

import gc
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import Any

import apache_beam as beam
from apache_beam.options.pipeline_options import DirectOptions, PipelineOptions
from apache_beam.runners.portability.fn_api_runner.fn_runner import FnApiRunner

# Beam pickles the functions of a pipeline, so they find these two by name.
_work: Iterable[Any]
_receive: Callable[[Any], None]


def run_step(
    name: str,
    transform: "beam.PTransform[Any, Any]",
    options: PipelineOptions,
    work: Iterable[Any],
    receive: Callable[[Any], None],
) -> None:
    """Takes the pieces of work one by one, and passes each result on as soon as it is there."""
    global _work, _receive
    _work, _receive = work, receive
    _rest_the_collector()
    gc.collect()  # What an earlier step left, in a process that Spark uses again.
    direct = options.view_as(DirectOptions)
    direct.direct_num_workers, direct.direct_running_mode = 1, "in_memory"
    with beam.Pipeline(FnApiRunner(), options) as pipeline:
        # Beam parses its flags anew for each view of them, which is a third of a small step.
        vars(pipeline.options)["view_as"] = cache(pipeline.options.view_as)
        results = pipeline | beam.Impulse() | beam.FlatMap(_take_work) | name >> transform
        (results[0] if isinstance(results, list) else results) | beam.Map(_hand_in)


@cache
def _rest_the_collector() -> None:
    """Trees and proofs hold no cycles, and searching them for some costs a tenth of the job."""
    gc.freeze()  # Or a forked worker would copy the launcher's memory by touching it.
    gc.set_threshold(1_000_000)  # A shard has fewer objects.


def _take_work(_: bytes) -> Iterator[Any]:
    for piece in _work:
        gc.collect(0)  # With no shard in memory this is quick, and frees what libraries leave.
        yield piece


def _hand_in(result: Any) -> None:
    _receive(result)
