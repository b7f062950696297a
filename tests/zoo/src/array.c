/* LZP and LZ77 from the suffix array of the whole word. */
#include "zoo.h"

/* The longest earlier match is with one of the two nearest suffixes that start earlier. */
void array_lz77(Word x, int sigma, int k, Word *out) {
    Index index = build_index(x);
    int *above = NEW(int, x.n), *below = NEW(int, x.n), top = -1;
    for (int r = 0; r <= x.n; r++) {
        int i = r < x.n ? index.sa[r] : -1;
        for (; top > i; top = above[top]) below[top] = i;
        if (i >= 0) above[i] = top, top = i;
    }
    for (int t = 0; t < x.n;) {
        int a = above[t] < 0 ? 0 : lce(&index, t, above[t]);
        int b = below[t] < 0 ? 0 : lce(&index, t, below[t]), length = a > b ? a : b;
        t += out->at[out->n++] = length ? length : 1;
    }
}

static int symbol_at(Index *index, int r, int depth) {
    return index->sa[r] + depth < index->x.n ? index->x.at[index->sa[r] + depth] : -1;
}

/* The first rank in [low, high) whose symbol at this depth is above a. */
static int past(Index *index, int low, int high, int depth, int a) {
    if (low < high && symbol_at(index, high - 1, depth) <= a) return high;
    while (low < high) {
        int middle = (low + high) / 2;
        if (symbol_at(index, middle, depth) <= a) low = middle + 1;
        else high = middle;
    }
    return low;
}

static void mark(int *tree, int n, int rank, int change) {
    for (int r = rank + 1; r <= n; r += r & -r) tree[r] += change;
}

static int marked(int *tree, int low, int high) {
    int sum = 0;
    for (; high > low; high &= high - 1) sum += tree[high];
    for (; low > high; low &= low - 1) sum -= tree[low];
    return sum;
}

/* A Fenwick tree marks the suffixes that start before the last factor, whose ranks are [low, high). */
void array_lzp(Word x, int sigma, int k, Word *out) {
    Index index = build_index(x);
    int *tree = NEW(int, x.n), low = 0, high = 0, start = 0, window = option("window");
    for (int t = 0; t < x.n; t++) {
        Vote vote = open_vote(t, sigma);
        int depth = t - start, next_low = 0, next_high = 0;
        for (int r = low, end; r < high; r = end) {
            int a = symbol_at(&index, r, depth), count;
            end = past(&index, r + 1, high, depth, a);
            if (a < 0 || !(count = marked(tree, r, end))) continue;
            offer(&vote, a, count);
            if (a == x.at[t]) next_low = r, next_high = end;
        }
        out->at[out->n++] = vote.winner;
        low = next_low, high = next_high;
        if (low < high) continue;
        for (; start < t; start++) {
            mark(tree, x.n, index.isa[start], 1);
            if (window && start >= window) mark(tree, x.n, index.isa[start - window], -1);
        }
        low = past(&index, 0, x.n, 0, x.at[t] - 1), high = past(&index, low, x.n, 0, x.at[t]);
    }
}
