"""Putting quantities in an order in which each needs only those before it."""

from collections.abc import Iterable, Mapping


def in_order(needs: Mapping[str, Iterable[str]]) -> tuple[list[str], list[list[str]]]:
    """The keys as written, except that each is preceded by what it needs; and any cycles.

    A cycle begins and ends with the key that is blamed for it, whose needs are then ignored.
    """
    position = {key: at for at, key in enumerate(needs)}
    left = {key: sorted(set(used), key=position.__getitem__) for key, used in needs.items()}
    placed: dict[str, None] = {}
    cycles = []
    for start in needs:
        trail = [start]
        while trail:
            waiting = left[trail[-1]]
            while waiting and waiting[0] in placed:
                del waiting[0]
            if not waiting:
                placed[trail.pop()] = None
            elif waiting[0] not in trail:
                trail.append(waiting[0])
            else:
                cycles.append(_from_culprit(trail[trail.index(waiting[0]) :], position))
                left[cycles[-1][0]] = []
                del trail[trail.index(cycles[-1][0]) + 1 :]
    return list(placed), cycles


def _from_culprit(circle: list[str], position: Mapping[str, int]) -> list[str]:
    """Steps use those written before them, or in some tasks after. Blame the one that doesn't."""
    following = [*circle[1:], circle[0]]
    jumps = [position[used] - position[key] for key, used in zip(circle, following, strict=True)]
    is_written_backwards = 2 * sum(jump > 0 for jump in jumps) > len(jumps)
    at = jumps.index(min(jumps) if is_written_backwards else max(jumps))
    return [*circle[at:], *circle[: at + 1]]
