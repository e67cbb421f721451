"""What a cluster's workers run, and the way to Dask."""

import atexit
import warnings
from concurrent.futures import Executor

from ._errors import Error
from ._native import work_on


def work(job: bytes) -> bytes:
    """Does one job. An executor pickles this function by its name."""
    return work_on(job)


def connect(address: str) -> Executor:
    """The executor of the Dask scheduler at this address."""
    try:
        from distributed import Client
    except ImportError:
        raise Error('Dask is not installed; `pip install "gb-cas[cluster]"` brings it') from None
    # The record goes in a job on purpose, and only once to each worker.
    warnings.filterwarnings("ignore", "Sending large graph")
    client = Client(address, set_as_default=False)
    atexit.register(client.close)
    executor: Executor = client.get_executor(pure=False)
    return executor
