import pytest

from benchmarks.cloud import NoNamespaceError, cloud_of


@pytest.fixture
def cloud(tmp_path_factory):
    """An empty bucket gs://b, which only commands that `cloud` starts can reach."""
    (folder := tmp_path_factory.mktemp("cloud") / "b").mkdir()
    try:
        with cloud_of(folder) as cloud:
            yield cloud
    except NoNamespaceError as error:
        pytest.skip(str(error))
