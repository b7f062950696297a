(** Statements: the number of queries in Lemma D.1, of the translated Python. *)

From Stringpred Require Export QueryCounts.
From Stringpred Require Py_index_search.

(** IPC and IPM each make at most 6 floor(log n) + 10 calls of RA, SA, ISA and LCE, a repeated one
    included. Counting changes no result, and [ipc_ipm_correct] says what the results are. *)
Definition pattern_query_count : Prop :=
  forall index x i a fuel, indexes index x -> i < length x ->
    let ipc := counted_ipc fuel index (Z.of_nat i) a in
    let ipm := counted_ipm fuel index (Z.of_nat i) a in
    fst ipc = Py_index_search.ipc fuel index (Z.of_nat i) a /\
    fst ipm = Py_index_search.ipm fuel index (Z.of_nat i) a /\
    snd ipc <= 6 * Nat.log2 (length x) + 10 /\ snd ipm <= 6 * Nat.log2 (length x) + 10.

(** The counter does count: on some word, IPM makes just that many. *)
Definition pattern_query_count_is_attained : Prop :=
  exists index x i a fuel, indexes index x /\ i < length x /\
    snd (counted_ipm fuel index (Z.of_nat i) a) = 6 * Nat.log2 (length x) + 10.
