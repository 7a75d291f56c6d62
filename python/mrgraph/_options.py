"""How a graph searches."""

from collections.abc import Sequence
from typing import Literal, TypedDict

from mrgraph._native import Engine, Network
from mrgraph._numbers import at_least, positive

QUEUES: tuple[str, ...] = tuple(Network.queue_names())
"""The names that `queue=` takes. The first is the default."""

_METHODS = ("auto", "dijkstra", "bidirectional", "astar", "alt", "hierarchy")  # As in mrgraph::Method.


class Options(TypedDict, total=False):
    """The keywords that every way of making a `Graph` takes. None is the default.

    method: By default, the quickest for each job.
    queue: One of `QUEUES`. With a queue, every answer comes from a search on it, and none from a hierarchy.
    resolution: The width of the queue's groups; by default chosen from the graph. No distance depends on it.
    threads: The most that a job takes; by default every core that the process may use.
    """

    method: Literal["auto", "dijkstra", "bidirectional", "astar", "alt", "hierarchy"] | None
    queue: str | None
    resolution: float | None
    threads: int | None


def choice(name: str, value: str, choices: Sequence[str]) -> int:
    if value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(choices)}; not {value!r}")
    return choices.index(value)


def make_engine(network: Network, options: Options, prepared: bool = False) -> Engine:
    if unknown := sorted(options.keys() - Options.__optional_keys__):
        raise TypeError(f"unexpected keyword argument {unknown[0]!r}")
    method, queue = options.get("method") or "auto", options.get("queue")
    resolution, threads = options.get("resolution"), options.get("threads")
    if resolution is not None:
        queue, resolution = queue or QUEUES[0], positive("resolution", resolution)
    if queue is not None and (prepared or method == "hierarchy"):
        raise ValueError("a hierarchy uses no queue: drop queue= and resolution=")
    return Engine.make(
        network,
        choice("method", method, _METHODS),
        "" if queue is None else QUEUES[choice("queue", queue, QUEUES)],
        resolution,
        0 if threads is None else at_least(1, "threads", threads),
        prepared,
    )
