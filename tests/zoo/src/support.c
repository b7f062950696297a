/* Hash maps and votes. */
#include "zoo.h"

u64 mix(u64 x) {
    x = (x ^ x >> 31) * 0x9e3779b97f4a7c15;
    x = (x ^ x >> 29) * 0xd6e8feb86659fd93;
    return x ^ x >> 32;
}

Map map_for(size_t keys) {
    u64 size = 4;
    while (size < keys + keys / 2) size *= 2;
    return (Map){NEW(u64, size), size - 1, NEW(int, size)};
}

static u64 place(Map *map, u64 key) {
    u64 i = mix(key) & map->mask;
    while (map->values[i] && map->keys[i] != key) i = (i + 1) & map->mask;
    return i;
}

int *slot(Map *map, u64 key) {
    u64 i = place(map, key);
    map->keys[i] = key;
    return &map->values[i];
}

int peek(Map *map, u64 key) { return map->values[place(map, key)]; }

static int tie = -1, count_bits, count_signed;
static long count_most;

Vote open_vote(int t, int sigma) {
    if (tie < 0) {
        tie = option("tie");
        count_bits = option("count-bits");
        count_signed = option("count-signed");
        count_most = option("count-most");
    }
    return (Vote){t, tie == 0 ? 0 : tie == 1 ? sigma - 1 : (int)(mix(t) % sigma), 0};
}

static u64 priority(Vote *vote, int symbol) {
    return tie == 0 ? ~(u64)symbol : tie == 1 ? (u64)symbol : mix((u64)vote->t << 32 | symbol);
}

void offer(Vote *vote, int symbol, long count) {
    if (count_bits) count &= (1L << count_bits) - 1;
    if (count_signed && count >> (count_bits - 1)) count -= 1L << count_bits;
    if (count_most && count > count_most) count = count_most;
    if (count <= 0 || count < vote->count) return;
    if (count > vote->count || priority(vote, symbol) > priority(vote, vote->winner))
        vote->winner = symbol, vote->count = count;
}
