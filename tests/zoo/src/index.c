/* A suffix array by prefix doubling, Kasai's LCP array with a sparse table, and their queries. */
#include "zoo.h"

static void sort_by(int *keys, int range, int *from, int *to, int n, int *counts) {
    memset(counts, 0, (range + 1) * sizeof(int));
    for (int i = 0; i < n; i++) counts[keys[from[i]] + 1]++;
    for (int i = 0; i < range; i++) counts[i + 1] += counts[i];
    for (int i = 0; i < n; i++) to[counts[keys[from[i]]]++] = from[i];
}

static int *sort_suffixes(Word x) {
    int n = x.n, range = n + 1, depth = option("sort-depth"), lift = !option("pad-with-zero");
    int *sa = NEW(int, n), *rank = NEW(int, n), *second = NEW(int, n), *spare = NEW(int, n);
    for (int i = 0; i < n; i++) {
        sa[i] = i, rank[i] = x.at[i] + lift;
        if (rank[i] >= range) range = rank[i] + 1;
    }
    int *counts = NEW(int, range + 1);
    for (int h = 1, classes = 0; classes < n && h < 2 * n && (!depth || h < depth); h *= 2) {
        for (int i = 0; i < n; i++) second[i] = i + h < n ? rank[i + h] : 0;
        sort_by(second, range, sa, spare, n, counts);
        sort_by(rank, range, spare, sa, n, counts);
        classes = 0;
        for (int r = 0; r < n; r++) {
            classes += !r || rank[sa[r]] != rank[sa[r - 1]] || second[sa[r]] != second[sa[r - 1]];
            spare[sa[r]] = classes - 1 + lift;
        }
        memcpy(rank, spare, n * sizeof(int));
        range = classes + 1;
    }
    return sa;
}

static u64 reduce(Index *index, unsigned __int128 value) {
    return index->modulus ? value % index->modulus : value;
}

Index build_index(Word x) {
    int n = x.n, bits = option("lcp-bits");
    unsigned __int128 base = option("lce-base");
    Index index = {x, sort_suffixes(x), NEW(int, n), NEW(int *, 32), NULL, NULL, option("modulus")};
    for (int r = 0; r < n; r++) index.isa[index.sa[r]] = r;
    index.lcp[0] = NEW(int, n);
    for (int i = 0, h = 0; i < n; i++, h -= h > 0) {
        int r = index.isa[i], j = r ? index.sa[r - 1] : n;
        if (!r) h = 0;
        while (i + h < n && j + h < n && x.at[i + h] == x.at[j + h]) h++;
        index.lcp[0][r] = bits ? h & ((1 << bits) - 1) : h;
    }
    for (int e = 1; 1 << e <= n; e++) {
        int *row = index.lcp[e] = NEW(int, n), *half = index.lcp[e - 1], step = 1 << (e - 1);
        for (int r = 0; r + 2 * step <= n; r++)
            row[r] = half[r] < half[r + step] ? half[r] : half[r + step];
    }
    if (base) {
        index.hash = NEW(u64, n), index.power = NEW(u64, n), index.power[0] = 1;
        for (int i = 0; i < n; i++) {
            index.hash[i + 1] = reduce(&index, index.hash[i] * base + x.at[i] + 1);
            index.power[i + 1] = reduce(&index, index.power[i] * base);
        }
    }
    return index;
}

static u64 hash_of(Index *index, int i, int length) {
    u64 front = reduce(index, (unsigned __int128)index->hash[i] * index->power[length]);
    return reduce(index, index->hash[i + length] + index->modulus - front);
}

int lce(Index *index, int i, int j) {
    int most = index->x.n - (i > j ? i : j);
    if (i == j) return most;
    if (index->hash) {
        int least = 0;
        while (least < most) {
            int middle = (least + most + 1) / 2;
            if (hash_of(index, i, middle) == hash_of(index, j, middle)) least = middle;
            else most = middle - 1;
        }
        return least;
    }
    int a = index->isa[i], b = index->isa[j], low = (a < b ? a : b) + 1, high = (a < b ? b : a) + 1;
    int e = 31 - __builtin_clz(high - low), *row = index->lcp[e];
    return row[low] < row[high - (1 << e)] ? row[low] : row[high - (1 << e)];
}

/* The least rank above that of x[i:] whose suffix is not less than x[i:]a. */
static int lower_bound(Index *index, int i, long a) {
    int length = index->x.n - i, low = index->isa[i] + 1, high = index->x.n;
    while (low < high) {
        int middle = (low + high) / 2, j = index->sa[middle];
        if (j < i && lce(index, i, j) >= length && index->x.at[j + length] < a) low = middle + 1;
        else high = middle;
    }
    return low;
}

void pattern_range(Index *index, int i, int a, int *low, int *high) {
    *low = lower_bound(index, i, a), *high = lower_bound(index, i, a + 1L);
}

int index_predict(Index *index, int i, int sigma) {
    Vote vote = open_vote(index->x.n, sigma);
    int end = lower_bound(index, i, sigma);
    for (int r = index->isa[i] + 1, next; r < end; r = next > r ? next : r + 1) {
        int a = index->sa[r] < i ? index->x.at[index->sa[r] + index->x.n - i] : 0;
        next = lower_bound(index, i, a + 1L);
        offer(&vote, a, next - r);
    }
    return vote.winner;
}
