/* HDP on a trie of the distinct blocks of each level. The versions of a level are the blocks below
 * the node that spells its unfinished block. A path that only one block takes is not written out:
 * its first node says where that block lies in the word. */
#include "zoo.h"

typedef struct { int symbol, count, block, children, sibling, fan_out; } Node;
typedef struct { Node *node; int nodes; Map child; } Trie;
static int fan_out, versions, entries, deepest;

static int child(Trie *trie, int v, int a) { return peek(&trie->child, (u64)v << 32 | a); }

static int add_child(Trie *trie, int v, int a, int block) {
    Node *parent = &trie->node[v];
    trie->node[++trie->nodes] = (Node){a, 1, block, 0, parent->children, 0};
    parent->fan_out++;
    return parent->children = *slot(&trie->child, (u64)v << 32 | a) = trie->nodes;
}

static void insert(Trie *trie, Word x, int block, long size) {
    if (entries && trie->node[1].count == entries) return;
    if (!trie->node[1].count++) {
        trie->node[1].block = block;
        return;
    }
    for (int v = 1, depth = 0, counted = 1; depth < size; depth++) {
        Node *node = &trie->node[v];
        if (!node->children) add_child(trie, v, x.at[node->block + depth], node->block);
        int a = x.at[block + depth], next = child(trie, v, a);
        counted = !versions || node->count <= versions;
        if (!next) {
            if (!fan_out || node->fan_out < fan_out) add_child(trie, v, a, block);
            return;
        }
        trie->node[v = next].count += counted;
    }
}

/* Put the votes of one level, and return whether it has a version. */
static int predict(Trie *trie, Word x, int v, int depth, Vote *vote) {
    Node *node = &trie->node[v];
    if (!node->count) return 0;
    if (!node->children) offer(vote, x.at[node->block + depth], 1);
    for (int c = node->children; c; c = trie->node[c].sibling)
        offer(vote, trie->node[c].symbol, trie->node[c].count);
    return 1;
}

void hdp(Word x, int sigma, int k, Word *out) {
    fan_out = option("fan-out"), versions = option("versions");
    entries = option("entries"), deepest = option("depth");
    Blocks blocks = find_blocks(x, k);
    char *settled = NEW(char, x.n);
    Trie trie = {NEW(Node, x.n + 2), 0, map_for(x.n)};
    for (out->n = 0; out->n < x.n; out->n++) out->at[out->n] = open_vote(out->n, sigma).winner;
    for (int j = 1; j < blocks.levels; j++) {
        long size = blocks.size[j];
        memset(trie.child.values, 0, (trie.child.mask + 1) * sizeof(int));
        trie.node[trie.nodes = 1] = (Node){0};
        for (int t = 0, v = 1, depth = 0; t < x.n; t++) {
            Vote vote = open_vote(t, sigma);
            int open = !settled[t] && (!deepest || depth < deepest);
            if (open && predict(&trie, x, v, depth, &vote)) out->at[t] = vote.winner;
            else settled[t] = 1;
            Node *node = &trie.node[v];
            if (node->children) v = child(&trie, v, x.at[t]);
            else if (v && x.at[node->block + depth] != x.at[t]) v = 0;
            if (++depth < size) continue;
            if (blocks.first[j][t / size]) insert(&trie, x, t + 1 - size, size);
            v = 1, depth = 0;
        }
    }
}
