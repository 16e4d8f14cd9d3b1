"""Launching checks the call, claims the output folder, runs the job and says how it went."""

import argparse
import logging
import os
import sys
from contextlib import closing
from functools import partial

from apache_beam.io.filesystems import FileSystems
from apache_beam.options.pipeline_options import (
    DirectOptions,
    GoogleCloudOptions,
    PipelineOptions,
    TestOptions,
)

from aethelflow.containers import bucket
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
from pipeline.engines import cluster
from pipeline.engines.local import LocalEngine
from pipeline.errors import CallError, JobError, MayBeRunningError, describe
from pipeline.job import Job
from pipeline.progress import Progress
from pipeline.table import closing_table
from transforms.filesystems import InputStorage, is_local
from transforms.folder import Folder


def launch(args: argparse.Namespace) -> int:
    try:
        _launch(args)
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
        logging.exception("The job broke")
        return _stop(1, f"{describe(error)}\nThe job broke; --resume keeps the work that is done.")
    return 0


def _stop(status: int, message: str) -> int:
    tell(f"aethelflow run: {message}")
    return status


def _launch(args: argparse.Namespace) -> None:
    options = parse_beam_flags(args.beam_flags, [f"--{name}" for name in vars(args)])
    local, grammar = runs_locally(options), load_grammar(args.grammar)
    FileSystems.set_options(options)
    inputs, output = args.input, os.path.expanduser(args.output)
    for path in (*inputs, output):
        _check_path(path)
    if any(map(bucket.is_bucket, (*inputs, output))):
        bucket.connect_with(partial(_storage_client, options))
    if local and not hasattr(os, "fork"):
        raise CallError("a local run needs Linux, macOS or WSL; here, only --runner can be used")
    if is_local(output) and not local:
        output = os.path.abspath(output)  # A cluster's workers start in another directory.
    storage, folder = InputStorage(output), Folder(output, args.compress)
    describe_job = partial(Job, storage, grammar, _chosen_forms(args), folder)

    if options.view_as(TestOptions).dry_run:
        print(cluster.dry_run(describe_job("", {}), inputs, options))
        return
    pipeline = None if local else cluster.new_pipeline(options)
    plan = plan_inputs(inputs, storage)
    job = describe_job(plan.fingerprint, plan.skipped)
    with claim.lock(folder):
        unfinished = claim.prepare(folder, job.settings, args.overwrite, args.resume)
        if args.overwrite and folder.files(layout.EXPORT):
            tell(f"{folder.locate(layout.EXPORT)} is of the earlier run, and is left as it was")
        if not unfinished:
            print("That run is already whole.\n")
        elif pipeline is None:
            _run_locally(job, plan, options, args.workers)
        elif not cluster.submit(job, inputs, pipeline):
            return
        _close(folder)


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


def _run_locally(job: Job, plan: Plan, options: PipelineOptions, workers: int | None) -> None:
    direct = options.view_as(DirectOptions)
    asked = options.get_all_options(drop_default=True).get("direct_num_workers")
    direct.direct_num_workers, direct.direct_running_mode = 1, "in_memory"
    if len(plan.batches) == 1 and not plan.batches[0].divisible:
        workers = 1  # Starting another would cost more than it could save.
    with closing(Progress(sum(batch.size for batch in plan.batches), sys.stderr)) as progress:
        job.run(LocalEngine(options, workers or asked or cores(), progress), lambda: plan.batches)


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
