"""The cluster engine makes the whole job one Beam graph, for Dataflow or any other runner."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import Any

import apache_beam as beam
from apache_beam.options.pipeline_options import (
    GoogleCloudOptions,
    PipelineOptions,
    StandardOptions,
)
from apache_beam.portability.api import beam_runner_api_pb2

from aethelflow.corpus.batches import Batch
from aethelflow.corpus.inputs import plan_inputs
from pipeline.beam_flags import runs_locally
from pipeline.errors import CallError, JobError
from pipeline.job import Job


class ClusterEngine:
    def __init__(self, pipeline: beam.Pipeline) -> None:
        self._once = pipeline | "Start" >> beam.Impulse()

    def gather(self, name: str, function: Callable[..., Iterable[Any] | None], *inputs: Any) -> Any:
        # A side input is complete before it is read, so this also waits for the earlier steps.
        sides = map(beam.pvalue.AsList, inputs)
        return self._once | name >> beam.FlatMap(lambda _, *lists: function(*lists), *sides)

    def spread(self, name: str, transform: "beam.PTransform[Any, Any]", work: Any) -> Any:
        results = work | f"{name}: divide" >> beam.Reshuffle() | name >> transform
        if isinstance(results, list):
            return results | f"{name}: wait" >> beam.Flatten()
        return results


def new_pipeline(options: PipelineOptions) -> beam.Pipeline:
    """Beam checks the runner and its options here, before the output folder is touched."""
    try:
        return beam.Pipeline(options=options)
    except (ValueError, ImportError) as error:
        raise CallError(str(error)) from error


def build(job: Job, inputs: Sequence[str], pipeline: beam.Pipeline) -> None:
    job.run(ClusterEngine(pipeline), partial(_list_batches, job, inputs))


def _list_batches(job: Job, inputs: Sequence[str]) -> Sequence[Batch]:
    """A worker lists the input anew, since the graph has no room for so many file names."""
    plan = plan_inputs(inputs, job.storage)
    if plan.fingerprint != job.input_fingerprint:
        raise JobError("the workers do not find the input that the job was launched with")
    return plan.batches


def submit(job: Job, inputs: Sequence[str], pipeline: beam.Pipeline) -> bool:
    """Runs the job, and returns whether it was waited for."""
    build(job, inputs, pipeline)
    result = pipeline.run()
    name = f" {result.job_id()}" if hasattr(result, "job_id") else ""
    print(f"Submitted job{name}. It is whole once it has written summary.json.", file=sys.stderr)
    if pipeline.options.view_as(StandardOptions).no_wait_until_finish:
        return False
    try:
        result.wait_until_finish()
    except KeyboardInterrupt:
        result.cancel()
        raise
    return True


def dry_run(job: Job, inputs: Sequence[str], options: PipelineOptions) -> str:
    """Builds the Dataflow job and its package, but reads, writes and submits nothing."""
    pipeline = None if runs_locally(options) else new_pipeline(options)
    if pipeline is None or type(pipeline.runner).__name__ != "DataflowRunner":
        raise CallError("--dry_run is an option of DataflowRunner only")
    build(job, inputs, pipeline)
    built: Any = pipeline.run()
    return "\n".join(_describe(built.job.proto_pipeline, options))


def _describe(graph: Any, options: PipelineOptions) -> Iterator[str]:
    cloud, transforms = options.view_as(GoogleCloudOptions), graph.components.transforms
    yield f"Dry run: built, and did not submit, a job for {cloud.project} in {cloud.region}."
    yield "Steps:"
    for step in transforms[graph.root_transform_ids[0]].subtransforms:
        yield f"  {transforms[step].unique_name}"
    yield "Staged:"
    for environment in graph.components.environments.values():
        for artifact in environment.dependencies:
            role = beam_runner_api_pb2.ArtifactStagingToRolePayload.FromString(
                artifact.role_payload
            )
            yield f"  {role.staged_name}"
    yield "Options:"
    for name, value in sorted(options.get_all_options(drop_default=True).items()):
        yield f"  --{name}={value}"
