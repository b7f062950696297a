"""The inner loop of both predictors: many plurality votes in one pass.

LZP and HDP ask the same question. Some suffixes of the word are *voters*. A
suffix that *asks* at depth d wants to know which symbols most often come next
among the earlier voters that share its first d symbols.

Picture the suffixes as a trie, and take the *path* from the root to the middle
one in sorted order. Every other suffix leaves the path at some *fork*, into a
*branch*. Now go through the suffixes in text order. A voter adds one to its
branch, which keeps the leaders of that fork up to date. An asker walks down the
path: the votes for the path's own next symbol are those that have not yet left
it. Then solve each branch in the same way.

A branch holds at most half of the suffixes, so each takes part in at most log n
paths, and every question is one step of one walk. That is O(n log n) on any
word and any alphabet.

numba compiles this file, which is why it uses only integers, lists and tuples.
"""

from typing import NamedTuple

import numpy as np

from stringpred_spec.engines.fast.jit import Ints
from stringpred_spec.engines.fast.text import Array

NONE = -1


class Electorate(NamedTuple):
    """Sorted suffixes of `text`, with their parts in the vote. All but two go by rank."""

    text: Ints  # by position, with one spare entry at the end
    queue: Ints  # the ranks, each asker after just the earlier voters; `sweep` rearranges it
    start: Ints
    lcp: Ints
    votes: Ints  # 1 for a voter
    reach: Ints  # asks at the depths from `shallowest` to this one, if any
    shallowest: int


class Scratch(NamedTuple):
    """Working memory that all paths share. Each has one entry for each suffix."""

    branch: Ints  # by rank
    ranks: Ints  # these two are in the order of the queue
    branches: Ints


class Answers(NamedTuple):
    """The winners at each position, which is the asker's start plus the depth.

    They are `first` (the least), `extra`, and the earliest `tied` members of the
    tie named `tie`. While the top count of a fork stands, its leaders can only be
    joined by more, so all the positions that see them share one list.
    A position is answered once: `first` is NONE until then.
    """

    first: Ints
    extra: Ints
    tie: Ints
    tied: Ints


class _Path(NamedTuple):
    """The forks of a path from the deepest up, and the branches that leave at them."""

    depth: list[int]  # by fork
    fork: list[int]  # by branch, as are the next three
    symbol: list[int]
    lo: list[int]
    hi: list[int]


class _Tally(NamedTuple):
    """The votes so far at each fork, leaving out those that stay on the path."""

    total: list[int]
    top: list[int]  # the count of the leading branches
    leaders: list[int]  # how many they are
    least: list[int]  # their least symbol
    tie: list[int]  # their name in the log, once somebody has asked
    unlogged: list[int]  # the latest leader that is not in the log
    previous: list[int]  # by branch: the unlogged leader before it


class _Log(NamedTuple):
    """Members of ties. A tie is named after its first entry, counted from `offset`."""

    tie: list[int]
    symbol: list[int]
    offset: int


def _trace(e: Electorate, scratch: Scratch, lo: int, middle: int, hi: int) -> _Path:
    """Cut the ranks from `lo` to `hi` into branches, working outwards from `middle`."""
    path = _Path([0] * 0, [0] * 0, [0] * 0, [0] * 0, [0] * 0)
    scratch.branch[middle] = NONE
    lcp, left, right = e.lcp, middle, middle + 1
    while left > lo or right < hi:
        if right == hi or (left > lo and lcp[left] >= lcp[right]):
            depth, end = lcp[left], left
            left -= 1
            while left > lo and lcp[left] > depth:
                left -= 1
            begin = left
        else:
            depth, begin = lcp[right], right
            right += 1
            while right < hi and lcp[right] > depth:
                right += 1
            end = right
        if len(path.depth) == 0 or path.depth[-1] != depth:
            path.depth.append(depth)
        for rank in range(begin, end):
            scratch.branch[rank] = len(path.fork)
        path.fork.append(len(path.depth) - 1)
        path.symbol.append(e.text[e.start[begin] + depth])
        path.lo.append(begin)
        path.hi.append(end)
    # Fetched in a loop of their own, these scattered reads overlap in the processor.
    for i in range(lo, hi):
        scratch.ranks[i], scratch.branches[i] = e.queue[i], scratch.branch[e.queue[i]]
    return path


def _log_leaders(path: _Path, tally: _Tally, fork: int, log: _Log) -> int:
    """Bring the log up to date with the leaders of `fork`, and name their tie."""
    if tally.tie[fork] == NONE:
        tally.tie[fork] = log.offset + len(log.tie)
    while tally.unlogged[fork] != NONE:
        branch = tally.unlogged[fork]
        log.tie.append(tally.tie[fork])
        log.symbol.append(path.symbol[branch])
        tally.unlogged[fork] = tally.previous[branch]
    return tally.tie[fork]


def _solve(
    e: Electorate, scratch: Scratch, answers: Answers, log: _Log, lo: int, hi: int, root: int
) -> list[tuple[int, int, int]]:
    """Answer along one path of the ranks `lo` to `hi`, which share `root` symbols.

    Returns the branches that still have questions. The loop is in one piece
    because a call for each vote would cost more than the vote.
    """
    middle = (lo + hi) // 2
    path = _trace(e, scratch, lo, middle, hi)
    forks, branches = len(path.depth), len(path.fork)
    total, top, leaders, least = [0] * forks, [0] * forks, [0] * forks, [0] * forks
    tie, unlogged, previous = [NONE] * forks, [NONE] * forks, [NONE] * branches
    tally = _Tally(total, top, leaders, least, tie, unlogged, previous)
    count, asked, cursor = [0] * branches, [False] * branches, path.lo.copy()
    voters = 0
    for i in range(lo, hi):
        rank, branch = scratch.ranks[i], scratch.branches[i]
        reach = e.reach[rank]
        if branch != NONE:
            e.queue[cursor[branch]] = rank
            cursor[branch] += 1
            if reach > path.depth[path.fork[branch]]:
                reach = path.depth[path.fork[branch]]
                asked[branch] |= count[branch] > 0

        # Ask, at every depth at which this suffix is on the path.
        staying, fork = voters, forks
        for depth in range(root, reach + 1):
            if staying == 0:
                break
            leaving = 0
            if fork > 0 and path.depth[fork - 1] == depth:
                fork -= 1
                staying -= total[fork]
                leaving = top[fork]
            t = e.start[rank] + depth
            if depth < e.shallowest or answers.first[t] != NONE:
                continue
            onward = e.text[e.start[middle] + depth]
            if staying > leaving:
                answers.first[t] = onward
                continue
            answers.first[t] = least[fork]
            if staying == leaving:
                answers.first[t] = min(onward, least[fork])
                answers.extra[t] = max(onward, least[fork]) if leaders[fork] == 1 else onward
            if leaders[fork] > 1:
                answers.tie[t] = _log_leaders(path, tally, fork, log)
                answers.tied[t] = leaders[fork]

        # Vote.
        voters += e.votes[rank]
        if e.votes[rank] and branch != NONE:
            fork, symbol = path.fork[branch], path.symbol[branch]
            total[fork] += 1
            count[branch] += 1
            if count[branch] > top[fork]:
                top[fork], leaders[fork], least[fork] = count[branch], 0, symbol
                tie[fork] = unlogged[fork] = NONE
            if count[branch] == top[fork]:
                leaders[fork] += 1
                least[fork] = min(least[fork], symbol)
                previous[branch], unlogged[fork] = unlogged[fork], branch
    return [
        (path.lo[b], path.hi[b], path.depth[path.fork[b]] + 1) for b in range(branches) if asked[b]
    ]


def sweep(e: Electorate, scratch: Scratch, answers: Answers, logged: int) -> tuple[Array, Array]:
    """Fill in the open `answers` that get a vote, and return the log as (tie, symbol).

    `logged` counts the entries of earlier logs, so that no two ties share a name.
    """
    log = _Log([0] * 0, [0] * 0, logged)
    ranges = [(0, len(e.start), 0)]
    while len(ranges) > 0:
        lo, hi, root = ranges.pop()
        ranges.extend(_solve(e, scratch, answers, log, lo, hi, root))
    return np.array(log.tie, np.int32), np.array(log.symbol, np.int32)


HELPERS = (_trace, _log_leaders, _solve)
