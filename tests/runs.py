import shutil
from typing import NamedTuple

import pytest

from pipeline.cli import main
from tests.small_corpus import run_job, write_corpus


class Result(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture(scope="session")
def corpus(tmp_path_factory):
    return write_corpus(tmp_path_factory.mktemp("corpus"))


@pytest.fixture(scope="session")
def paper(corpus, tmp_path_factory):
    """A run with the default options."""
    return run_job(corpus, tmp_path_factory.mktemp("paper"))


@pytest.fixture(scope="session")
def lean(corpus, tmp_path_factory):
    """The same proofs, compressed and with nothing but their links."""
    return run_job(corpus, tmp_path_factory.mktemp("lean"), "--compress", "--formats", "links")


@pytest.fixture(scope="session")
def extended(corpus, tmp_path_factory):
    return run_job(corpus, tmp_path_factory.mktemp("extended"), "--grammar", "extended")


@pytest.fixture(scope="session")
def proofless(corpus, tmp_path_factory):
    return run_job(corpus / "own" / "commas.xml", tmp_path_factory.mktemp("proofless"))


@pytest.fixture
def copy(paper, tmp_path):
    """A run that a test may change."""
    return shutil.copytree(paper, tmp_path / "copy")


@pytest.fixture
def cli(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "120")

    def call(*arguments):
        capsys.readouterr()
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as exit_:
            status = exit_.code
        return Result(status, *capsys.readouterr())

    return call
