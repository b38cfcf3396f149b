"""Putting quantities in an order in which each needs only those before it."""

from collections.abc import Iterable, Mapping


def in_order(needs: Mapping[str, Iterable[str]]) -> tuple[list[str], list[list[str]]]:
    """The keys as written, except that each is preceded by what it needs; and any cycles."""
    position = {key: at for at, key in enumerate(needs)}
    waiting = {
        key: sorted(set(used), key=position.__getitem__)[::-1] for key, used in needs.items()
    }
    placed: dict[str, None] = {}
    cycles: dict[str, list[str]] = {}
    for start in needs:
        trail = [start]
        while trail:
            if not waiting[trail[-1]]:
                placed[trail.pop()] = None
            elif (key := waiting[trail[-1]].pop()) in trail:
                cycles.setdefault(trail[-1], [trail[-1], *trail[trail.index(key) :]])
            elif key not in placed:
                trail.append(key)
    return list(placed), list(cycles.values())
