/* Which aligned blocks are new, by interned tuples or by hashes; and from that, k-LZ77. */
#include "zoo.h"

int hashed;

/* Rename the blocks of a level to those of the level above, numbered in order of appearance. */
static void intern(int *names, int count, int k, int level, char *first) {
    int id_bits = option("id-bits"), key_bits = option("key-bits"), nodes = 0, named = 0;
    int field = key_bits / k, radix = level > 1 ? option("radix") : 0;
    Map prefixes = map_for((size_t)count * k), whole = map_for(count);
    for (int i = 0; i < count; i++) {
        u64 key = 0;
        for (int *part = names + (long)i * k, r = 0; r < k; r++) {
            if (field || (radix && k == 2)) {
                key = field ? key << field | part[r] : key * radix + part[r];
                continue;
            }
            int *node = slot(&prefixes, key << 32 | part[r]);
            key = *node ? *node : (*node = ++nodes);
        }
        int *name = slot(&whole, field && key_bits < 64 ? key % (1UL << key_bits) : key);
        if ((first[i] = !*name)) *name = ++named;
        names[i] = id_bits ? (*name - 1) % (1 << id_bits) : *name - 1;
    }
}

static struct { u64 base, modulus, bits, fnv; } h;

static u64 absorb(u64 hash, u64 value) {
    if (h.fnv) hash = (hash ^ value) * 16777619;
    else if (h.modulus) hash = ((unsigned __int128)hash * h.base + value) % h.modulus;
    else hash = hash * h.base + value;
    return h.bits ? hash & ((1UL << h.bits) - 1) : hash;
}

/* Blocks with one hash are chained, and compared unless the hash is trusted. */
static void compare_hashes(Word x, long size, int k, u64 *hashes, char *first) {
    int count = x.n / size, trust = option("trust"), of_hashes = option("hash-of-hashes");
    int *next = NEW(int, count);
    u64 slots = option("slots");
    long read = option("hashed-symbols") && option("hashed-symbols") < size ? option("hashed-symbols") : size;
    Map newest = map_for(count);
    for (int i = 0; i < count; i++) {
        int *block = x.at + i * size;
        u64 hash = h.fnv ? 2166136261 : 0;
        if (of_hashes && size > k)
            for (int r = 0; r < k; r++) hash = absorb(hash, hashes[(long)i * k + r]);
        else
            for (int r = 0; r < read; r++) hash = absorb(hash, block[r] + 1);
        hashes[i] = hash;
        int *head = slot(&newest, slots ? mix(hash) % slots : hash), j = *head;
        while (j && !trust && memcmp(block, x.at + (j - 1) * size, size * sizeof(int))) j = next[j];
        if ((first[i] = !j)) next[i + 1] = slots ? 0 : *head, *head = i + 1;
    }
}

Blocks find_blocks(Word x, int k) {
    int most_levels = option("levels"), always_new = option("always-new");
    h.base = option("base") ? option("base") : 0x1b873593cc9e2d51;
    h.modulus = option("modulus"), h.bits = option("hash-bits"), h.fnv = option("fnv");
    Blocks blocks = {1, {1}, {NULL}};
    int *names = memcpy(NEW(int, x.n), x.at, x.n * sizeof(int));
    u64 *hashes = NEW(u64, x.n);
    for (long size = k; size <= x.n && blocks.levels != most_levels; size *= k) {
        char *first = blocks.first[blocks.levels] = NEW(char, x.n / size);
        blocks.size[blocks.levels++] = size;
        if (hashed) compare_hashes(x, size, k, hashes, first);
        else intern(names, x.n / size, k, blocks.levels - 1, first);
        if ((always_new && size >= always_new) || size == option("new-at")) memset(first, 1, x.n / size);
    }
    return blocks;
}

static int seen(Word x, Blocks *blocks, int level, int t) {
    long size = blocks->size[level];
    if (t + size <= x.n) return !blocks->first[level][t / size];
    if (option("no-cut-off")) return 0;
    for (long i = 0; i < t; i += size)
        if (!memcmp(x.at + i, x.at + t, (x.n - t) * sizeof(int))) return 1;
    return 0;
}

void klz77(Word x, int sigma, int k, Word *out) {
    Blocks blocks = find_blocks(x, k);
    for (int t = 0; t < x.n;) {
        int j = blocks.levels - 1;
        while (j && (t % blocks.size[j] || !seen(x, &blocks, j, t))) j--;
        t += out->at[out->n++] = blocks.size[j] < x.n - t ? blocks.size[j] : x.n - t;
    }
}
