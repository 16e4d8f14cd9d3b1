"""Launching checks the call, claims the output folder, runs the job and says how it went."""

import argparse
import logging
import os
import sys
from collections.abc import Callable
from contextlib import ExitStack, closing
from functools import partial

from apache_beam.io.filesystems import FileSystems
from apache_beam.options.pipeline_options import (
    GoogleCloudOptions,
    PipelineOptions,
    StandardOptions,
    TestOptions,
)

from aethelflow.containers import bucket
from aethelflow.containers.faults import UnreachableError
from aethelflow.corpus.inputs import InputError, Plan, plan_inputs
from aethelflow.extraction.grammar import GrammarError, load_grammar
from aethelflow.output import layout
from aethelflow.output.run import Run
from aethelflow.output.workers import cores
from aethelflow.records import FORMS
from aethelflow.report.page import write_report
from pipeline import claim
from pipeline.beam_flags import parse_beam_flags, runs_locally
from pipeline.commands.common import tell
from pipeline.engines import cluster, spark_setup
from pipeline.engines.local import LocalEngine
from pipeline.engines.spark import SparkEngine
from pipeline.errors import CallError, JobError, MayBeRunningError, describe
from pipeline.job import Engine, Job
from pipeline.progress import Progress
from pipeline.table import closing_table
from transforms.filesystems import InputStorage, is_local
from transforms.folder import Folder

WITNESSES = 100
"""Of how many input paths each task checks that it sees them."""


def launch(args: argparse.Namespace) -> int:
    try:
        _launch(args)
    except UnreachableError as error:
        return _broke(error)
    except (CallError, GrammarError, InputError) as error:
        return _stop(2, str(error))
    except KeyboardInterrupt:
        return _stop(130, "interrupted; the same command with --resume does the rest")
    except MayBeRunningError as error:
        logging.exception("No word of the job")
        return _stop(error.status, str(error))
    except BrokenPipeError:
        raise
    except Exception as error:
        return _broke(error)
    return 0


def _broke(error: Exception) -> int:
    logging.exception("The job broke")
    return _stop(1, f"{describe(error)}\nThe job broke; --resume keeps the work that is done.")


def _stop(status: int, message: str) -> int:
    tell(f"aethelflow run: {message}")
    return status


def _launch(args: argparse.Namespace) -> None:
    options = parse_beam_flags(args.beam_flags, [f"--{name}" for name in vars(args)])
    master, grammar = _spark_master(args, options), load_grammar(args.grammar)
    whole_graph = not runs_locally(options)
    inputs, output = args.input, os.path.expanduser(args.output)
    _connect([*inputs, output], options)
    if master is None and not whole_graph:
        if not hasattr(os, "fork"):
            raise CallError("a local run needs Linux, macOS or WSL; here, use --runner")
    elif is_local(output):
        output = os.path.abspath(output)  # A cluster's workers start in another directory.
    storage, folder = InputStorage(output), Folder(output, args.compress)
    describe_job = partial(Job, storage, grammar, _chosen_forms(args), folder)

    if options.view_as(TestOptions).dry_run:
        print(cluster.dry_run(describe_job("", {}), inputs, options))
        return
    pipeline = cluster.new_pipeline(options) if whole_graph else None
    plan = plan_inputs(inputs, storage)
    job = describe_job(plan.fingerprint, plan.skipped)
    with ExitStack() as stack:
        engine: Callable[[Progress], Engine] = _local_engine(plan, options, args.workers)
        # Spark must be seen to work before an earlier run is removed.
        if master is not None and claim.has_work(folder, job.settings, args.overwrite, args.resume):
            engine = _spark_engine(master, plan, folder, options, args.verbose, stack)
        stack.enter_context(claim.lock(folder))
        unfinished = claim.prepare(folder, job.settings, args.overwrite, args.resume)
        if args.overwrite and folder.files(layout.EXPORT):
            tell(f"{folder.locate(layout.EXPORT)} is of the earlier run, and is left as it was")
        if not unfinished:
            print("That run is already whole.\n")
        elif pipeline is None:
            size = sum(batch.size for batch in plan.batches)
            with closing(Progress(size, sys.stderr)) as progress:
                job.run(engine(progress), lambda: plan.batches)
        elif not cluster.submit(job, inputs, pipeline):
            return
        _close(folder)


def _spark_master(args: argparse.Namespace, options: PipelineOptions) -> str | None:
    """None if the job is not for Spark, and empty if `spark-submit` has chosen the master."""
    master: str | None = args.spark
    runner = options.view_as(StandardOptions).runner
    if master is None:
        return "" if spark_setup.is_submitted() and not (args.workers or runner) else None
    if runner:
        raise CallError("--spark is not allowed with --runner")
    spark_setup.check_installation(master)
    return master


def _connect(paths: list[str], options: PipelineOptions) -> None:
    FileSystems.set_options(options)
    for path in paths:
        _check_path(path)
    if any(map(bucket.is_bucket, paths)):
        bucket.connect_with(partial(_storage_client, options))


def _chosen_forms(args: argparse.Namespace) -> tuple[str, ...]:
    """The forms asked for, in the order in which a record has them."""
    asked = [FORMS] if args.formats is None else args.formats
    return tuple(form for form in FORMS if any(form in forms for forms in asked))


def _check_path(path: str) -> None:
    if not path:
        raise CallError("a path is empty")
    if is_local(path):
        return
    try:
        bucket.library() if bucket.is_bucket(path) else FileSystems.get_filesystem(path)
    except bucket.BucketError as error:
        raise CallError(f"{path}: {error}") from error
    except ValueError as error:
        raise CallError(f"{path}: Beam has no file system for such a path") from error


def _storage_client(options: PipelineOptions) -> object:
    """Made by Beam, so that its options for credentials hold."""
    from apache_beam.io.gcp.gcsio import create_storage_client

    anonymous = options.view_as(GoogleCloudOptions).no_auth or "STORAGE_EMULATOR_HOST" in os.environ
    return create_storage_client(options, use_credentials=not anonymous)


def _local_engine(
    plan: Plan, options: PipelineOptions, workers: int | None
) -> Callable[[Progress], Engine]:
    asked = options.get_all_options(drop_default=True).get("direct_num_workers")
    if len(plan.batches) == 1 and not plan.batches[0].divisible:
        workers = 1  # Starting another would cost more than it could save.
    return partial(LocalEngine, options, workers or asked or cores())


def _spark_engine(
    master: str,
    plan: Plan,
    folder: Folder,
    options: PipelineOptions,
    verbose: bool,
    stack: ExitStack,
) -> Callable[[Progress], Engine]:
    local = filter(is_local, plan.witnesses[:WITNESSES])
    shared = [os.path.abspath(path) for path in local if os.access(path, os.R_OK)]
    context = stack.enter_context(spark_setup.spark_context(master, shared, verbose))
    settings = [folder.locate(claim.SETTINGS)] if is_local(folder.path) else []
    return partial(SparkEngine, context, options, shared + settings)


def _close(folder: Folder) -> None:
    if not folder.exists(layout.SUMMARY):
        raise JobError(f"the job ended without writing {folder.locate(layout.SUMMARY)}")
    places = {"Output": folder.path}
    if is_local(folder.path) or bucket.is_bucket(folder.path):
        try:
            places["Report"] = str(write_report(Run(folder.path)))
        except Exception as error:  # The run is whole, and `aethelflow report` can try again.
            logging.exception("No report")
            places["Report"] = f"not written: {describe(error)}"
    print(closing_table(folder.read_json(layout.SUMMARY), places))
