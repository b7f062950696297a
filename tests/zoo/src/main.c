/* The protocol: switches, requests and replies. Requests are trusted to be valid. */
#define _XOPEN_SOURCE 700
#include <sys/time.h>

#include "zoo.h"

static const struct { const char *name, *ops; Op *lzp, *lz77; } PROGRAMS[] = {
    {"automaton", "\"lz77\":{},\"lzp\":{}", automaton_lzp, automaton_lz77},
    {"chains", "\"lz77\":{\"max_length\":70000},\"lzp\":{\"max_length\":70000}", chains_lzp, chains_lz77},
    {"array",
     "\"lz77\":{},\"lzp\":{},\"index\":{\"max_length\":1000000},\"lzp_step\":{\"max_length\":1000000}",
     array_lzp, array_lz77},
    {"tuples", "\"klz77\":{},\"hdp\":{}", NULL, NULL},
    {"hashes", "\"klz77\":{},\"hdp\":{}", NULL, NULL},
};
static char **switches, *line;
static void *held[4096];
static int holding;

u64 option(const char *name) {
    size_t n = strlen(name);
    for (char **s = switches; *s; s++)
        if (!strncmp(*s, name, n) && (*s)[n] == '=') return strtoull(*s + n + 1, NULL, 0);
    return 0;
}

void *fresh(size_t count, size_t size) { return held[holding++] = calloc(count, size); }

/* What follows a key of the request, or NULL. */
static char *field(const char *key) {
    char pattern[32];
    char *at = strstr(line, (sprintf(pattern, "\"%s\":", key), pattern));
    return at ? at + strlen(pattern) + strspn(at + strlen(pattern), " ") : NULL;
}

static long number(const char *key) { return field(key) ? atol(field(key)) : 0; }
static int starts(const char *at, const char *text) { return !strncmp(at, text, strlen(text)); }
/* Move to the next item of a list, or past its end. */
static int more(char **at) { return *(*at += strspn(*at, ", ")) != ']' || (++*at, 0); }
static int item(char **at) { return more(at), strtol(*at, at, 10); }

static Word list(const char *key) {
    char *at = field(key) + 1;
    Word x = {NEW(int, strlen(at) / 2), 0};
    while (more(&at)) x.at[x.n++] = item(&at);
    return x;
}

static void print_list(const char *key, Word x) {
    printf("\"%s\":[", key);
    for (int i = 0; i < x.n; i++) printf(i ? ",%d" : "%d", x.at[i]);
    printf("]");
}

/* The word that `factors` stands for. *last is the text of the last factor, and *start its place. */
static Word expand(char **last, int *start) {
    Word x = {NEW(int, 1000000), 0};
    for (char *at = field("factors") + 1; more(&at);) {
        *last = at, *start = x.n;
        if (*at != '[') {
            x.at[x.n++] = item(&at);
            continue;
        }
        at++;
        for (int source = item(&at), length = item(&at); length--;) x.at[x.n++] = x.at[source++];
        more(&at);
    }
    return x;
}

static void answer_queries(void) {
    char *last;
    int start, low, high;
    Index index = build_index(expand(&last, &start));
    const char *comma = "";
    printf("\"answers\":[");
    for (char *at = field("queries") + 1; more(&at); more(&at), comma = ",") {
        char *kind = strchr(at, '"') + 1;
        at = strchr(kind, '"') + 1;
        int i = item(&at), result;
        if (starts(kind, "ra")) result = index.x.at[i];
        else if (starts(kind, "sa")) result = index.sa[i];
        else if (starts(kind, "isa")) result = index.isa[i];
        else if (starts(kind, "lce")) result = lce(&index, i, item(&at));
        else {
            pattern_range(&index, i, item(&at), &low, &high);
            result = starts(kind, "ipc") ? high - low : low < high ? index.sa[low] : -1;
        }
        printf(result < 0 ? "%snull" : "%s%d", comma, result);
    }
    printf("]");
}

static void answer_lzp_step(void) {
    char *last = NULL, *factors = field("factors");
    int start, low, high, a = number("symbol"), sigma = number("sigma");
    Index index = build_index(expand(&last, &start));
    if (!last) {
        printf("\"prediction\":%d,\"factors\":[%d]", open_vote(0, sigma).winner, a);
        return;
    }
    pattern_range(&index, start, a, &low, &high);
    printf("\"prediction\":%d,\"factors\":", index_predict(&index, start, sigma));
    printf("%.*s", (int)(last - factors), factors);
    if (low < high) printf("[%d,%d]]", index.sa[low], index.x.n - start + 1);
    else printf("%.*s,%d]", (int)strcspn(last, "]") + (*last == '['), last, a);
}

static void answer_word(Op *op, const char *key) {
    Word x = list("word"), out = {NEW(int, x.n), 0};
    op(x, number("sigma"), number("k"), &out);
    print_list(key, out);
}

int main(int argc, char **argv) {
    int p = 0, programs = sizeof PROGRAMS / sizeof *PROGRAMS;
    while (argc > 1 && p < programs && strcmp(argv[1], PROGRAMS[p].name)) p++;
    if (argc < 2 || p == programs) return fputs("usage: zoo PROGRAM [SWITCH=NUMBER]...\n", stderr), 2;
    switches = argv + 2, hashed = !strcmp(argv[1], "hashes");
    for (size_t room = 0; getline(&line, &room, stdin) > 0;) {
        /* A damaged structure can hold a cycle. End after 30 s of CPU time, whoever is waiting. */
        setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value = {30, 0}}, NULL);
        char *op = field("op") + 1;
        printf("{\"id\":%ld,", number("id"));
        if (starts(op, "hello"))
            printf("\"protocol\":1,\"name\":\"%s\",\"ops\":{%s}", argv[1], PROGRAMS[p].ops);
        else if (starts(op, "index")) answer_queries();
        else if (starts(op, "lzp_step")) answer_lzp_step();
        else if (starts(op, "lzp")) answer_word(PROGRAMS[p].lzp, "predictions");
        else if (starts(op, "hdp")) answer_word(hdp, "predictions");
        else answer_word(starts(op, "lz77") ? PROGRAMS[p].lz77 : klz77, "lengths");
        puts("}"), fflush(stdout);
        while (holding) free(held[--holding]);
    }
}
