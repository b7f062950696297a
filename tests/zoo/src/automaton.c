/* LZP and LZ77 on an online suffix automaton. A link-cut tree over the suffix links counts the
 * occurrences of each state. State 0 is none, and state 1 the root. */
#include "zoo.h"

typedef struct { int len, link, edges, count, pending, up, child[2]; } State;
typedef struct { int symbol, target, next; } Edge;
static State *s;
static Edge *edge;
static Map edge_of;
static int states, edges, last;
static int symbol_bits, most_states, count_hops, clone_count_zero, stay_after_split;
static int clone_oldest, clone_newest, clone_count_bits, length_bits, key_bits, key_hash_bits;

static int is_top(int v) { return s[s[v].up].child[0] != v && s[s[v].up].child[1] != v; }

static void add(int v, int amount) {
    if (v) s[v].count += amount, s[v].pending += amount;
}

static void push(int v) {
    add(s[v].child[0], s[v].pending);
    add(s[v].child[1], s[v].pending);
    s[v].pending = 0;
}

static void rotate(int v) {
    int p = s[v].up, g = s[p].up, side = s[p].child[1] == v, inner = s[v].child[!side];
    if (!is_top(p)) s[g].child[s[g].child[1] == p] = v;
    s[v].up = g, s[v].child[!side] = p, s[p].up = v, s[p].child[side] = inner;
    if (inner) s[inner].up = p;
}

static void splay(int v) {
    while (!is_top(v)) {
        int p = s[v].up, g = s[p].up, deep = !is_top(p);
        if (deep) push(g);
        push(p), push(v);
        if (deep) rotate((s[g].child[1] == p) == (s[p].child[1] == v) ? p : v);
        rotate(v);
    }
    push(v);
}

static void expose(int v) {
    for (int u = v, below = 0; u; below = u, u = s[u].up) splay(u), s[u].child[1] = below;
    splay(v);
}

static void set_link(int v, int link) {
    if (s[v].link) {
        expose(v);
        s[s[v].child[0]].up = 0, s[v].child[0] = 0;
    }
    s[v].link = s[v].up = link;
}

static int occurrences(int v) { return splay(v), s[v].count; }

static u64 low_bits(u64 value, int bits) { return bits ? value & ((1UL << bits) - 1) : value; }

static u64 key(int v, int a) {
    u64 packed = low_bits((u64)v << symbol_bits | a, key_bits);
    return key_hash_bits ? low_bits(mix(packed), key_hash_bits) : packed;
}

static Edge *find(int v, int a) { return &edge[peek(&edge_of, key(v, a))]; }

static void add_edge(int v, int a, int target) {
    edge[++edges] = (Edge){a, target, s[v].edges};
    s[v].edges = *slot(&edge_of, key(v, a)) = edges;
}

static int split(int p, int a, int q) {
    int clone = ++states;
    s[clone].len = s[p].len + 1;
    s[clone].count = clone_count_zero ? 0 : low_bits(occurrences(q), clone_count_bits);
    int older = 0, newer = 0;
    for (int e = s[q].edges; e; e = edge[e].next) older++;
    for (int e = s[q].edges; e; e = edge[e].next, newer++, older--)
        if ((!clone_oldest || older <= clone_oldest) && (!clone_newest || newer < clone_newest))
            add_edge(clone, edge[e].symbol, edge[e].target);
    set_link(clone, s[q].link);
    set_link(q, clone);
    for (; p && find(p, a)->target == q; p = s[p].link) find(p, a)->target = clone;
    return clone;
}

static void extend(int a, int counting) {
    if (most_states && states + 2 > most_states) return;
    int v = ++states, p = last;
    s[v].len = low_bits(s[last].len + 1, length_bits);
    for (; p && !find(p, a)->target; p = s[p].link) add_edge(p, a, v);
    int q = p ? find(p, a)->target : 1;
    set_link(v, !p || s[q].len == s[p].len + 1 ? q : split(p, a, q));
    last = v;
    if (!counting) return;
    if (count_hops)
        for (int hops = 0; v && hops < count_hops; hops++, v = s[v].link) s[v].count++;
    else
        expose(v), add(v, 1);
}

static void run(Word x, int sigma, Word *predictions, Word *lengths) {
    symbol_bits = option("symbol-bits") ? option("symbol-bits") : 32;
    most_states = option("most-states");
    count_hops = option("count-hops");
    clone_count_zero = option("clone-count-zero");
    stay_after_split = option("stay-after-split");
    clone_oldest = option("clone-oldest"), clone_newest = option("clone-newest");
    clone_count_bits = option("clone-count-bits"), length_bits = option("length-bits");
    key_bits = option("key-bits"), key_hash_bits = option("key-hash-bits");
    s = NEW(State, 2 * x.n + 2), edge = NEW(Edge, 3 * x.n + 2), edge_of = map_for(3 * x.n + 2);
    states = last = 1, edges = 0;
    for (int t = 0, v = 0, length = 0; t < x.n; t++) {
        int a = x.at[t];
        if (predictions) {
            Vote vote = open_vote(t, sigma);
            for (int e = s[v].edges; e; e = edge[e].next)
                offer(&vote, edge[e].symbol, occurrences(edge[e].target));
            predictions->at[predictions->n++] = vote.winner;
        }
        v = v ? find(v, a)->target : 0;
        extend(a, predictions != NULL);
        if (v) length++;
        else v = find(1, a)->target, length = 1;
        if (v && !stay_after_split && length <= s[s[v].link].len) v = s[v].link;
        if (lengths) lengths->n += length == 1, lengths->at[lengths->n - 1] = length;
    }
}

void automaton_lzp(Word x, int sigma, int k, Word *out) { run(x, sigma, out, NULL); }
void automaton_lz77(Word x, int sigma, int k, Word *out) { run(x, sigma, NULL, out); }
