/* Fast implementations of the oracle's ops, with bugs behind switches.
 *
 *     zoo PROGRAM [SWITCH=NUMBER]...
 *
 * With no switch, each program is correct. tie=1 and tie=2 choose other winners of a tied vote, and
 * are correct too. ../bugs.py says what every other switch stands for.
 */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef uint64_t u64;
typedef struct { int *at, n; } Word;

/* The number given for a switch, or 0. */
u64 option(const char *name);
/* Zeroed memory that lasts until the reply is sent. */
void *fresh(size_t count, size_t size);
#define NEW(type, count) ((type *)fresh((count) + 1, sizeof(type)))

/* Open addressing. slot() finds or adds a key, whose value starts at 0; peek() adds none. */
typedef struct { u64 *keys, mask; int *values; } Map;
Map map_for(size_t keys);
int *slot(Map *map, u64 key);
int peek(Map *map, u64 key);
u64 mix(u64 x);

/* A vote in round t: offer() each candidate once, then read `winner`. */
typedef struct { int t, winner; long count; } Vote;
Vote open_vote(int t, int sigma);
void offer(Vote *vote, int symbol, long count);

/* Each op fills `out`, which has room for a number a symbol. */
typedef void Op(Word x, int sigma, int k, Word *out);
Op automaton_lzp, automaton_lz77, chains_lzp, chains_lz77, array_lzp, array_lz77, hdp, klz77;

/* For each complete block of each level from 1, whether it is the first of its kind. */
typedef struct { int levels; long size[34]; char *first[34]; } Blocks;
Blocks find_blocks(Word x, int k);
extern int hashed; /* Blocks are named by a hash of their symbols, not by interning tuples. */

typedef struct { Word x; int *sa, *isa, **lcp; u64 *hash, *power, modulus; } Index;
Index build_index(Word x);
int lce(Index *index, int i, int j);
/* The ranks [*low, *high) of the suffixes that start with x[i:]a. */
void pattern_range(Index *index, int i, int a, int *low, int *high);
int index_predict(Index *index, int i, int sigma);
