/* LZP and LZ77 as a compressor finds matches: a chain of the earlier places of each symbol, newest
 * first, gives a factor's candidates, and each further symbol filters them. */
#include "zoo.h"

static void run(Word x, int sigma, Word *predictions, Word *lengths) {
    int chain = option("chain"), window = option("window"), longest = option("longest");
    int *before = NEW(int, x.n), *candidates = NEW(int, x.n), *tally = NEW(int, sigma);
    int alive = 0, length = 0;
    Map newest = map_for(x.n);
    for (int t = 0; t < x.n; t++) {
        if (predictions) {
            Vote vote = open_vote(t, sigma);
            for (int i = 0; i < alive; i++) tally[x.at[candidates[i] + length]]++;
            for (int i = 0; i < alive; i++) {
                int a = x.at[candidates[i] + length];
                if (tally[a]) offer(&vote, a, tally[a]), tally[a] = 0;
            }
            predictions->at[predictions->n++] = vote.winner;
        }
        int kept = 0, *head = slot(&newest, x.at[t]);
        before[t] = *head - 1, *head = t + 1;
        for (int i = 0; i < alive; i++)
            if (x.at[candidates[i] + length] == x.at[t]) candidates[kept++] = candidates[i];
        alive = longest && length == longest ? 0 : kept;
        length = alive ? length + 1 : 1;
        if (length == 1)
            for (int j = before[t]; j >= 0; j = before[j]) {
                if ((chain && alive == chain) || (window && t - j > window)) break;
                candidates[alive++] = j;
            }
        if (lengths) lengths->n += length == 1, lengths->at[lengths->n - 1] = length;
    }
}

void chains_lzp(Word x, int sigma, int k, Word *out) { run(x, sigma, out, NULL); }
void chains_lz77(Word x, int sigma, int k, Word *out) { run(x, sigma, NULL, out); }
