(** Statements: the translated Python of LZP (appendix D).

    A symbol is any natural number, and an alphabet lists its symbols in any order. *)

From Coq Require Import Permutation.
From Stringpred Require Export LzpRuns.
From Stringpred Require Py_factors Py_index_search Py_lz77 Py_lzp Py_protocol.

(** * The greedy factorization (Definition 4.3) *)

(** lz77 gives the lengths of a factorization that meets Definition B.2, and lzc their number. *)
Definition lz77_is_greedy : Prop :=
  forall x fuel, length x < fuel ->
    greedy_lz77 x (lz77 x) /\
    Py_lz77.lz77 fuel x = Ok (map len (lz77 x)) /\ Py_lz77.lzc fuel x = Ok (Z.of_nat (lzc x)).

(** * The index (section D.1.2) *)

(** The ranks are a permutation, and the naive index answers as the definitions do. [R] may list
    any LZ77-type factorization, such as the word symbol by symbol. *)
Definition index_queries_correct : Prop :=
  (forall x, Permutation (map (rank x) (seq 0 (length x))) (seq 0 (length x))) /\
  forall (limits : Limits) R fs fuel, let x := concat fs in
    lists R fs -> (len x <= limit 10000)%Z -> length x < fuel ->
    exists index, naive_index fuel R = Ok index /\ indexes index x.

(** The hypotheses of this file can be met at every length: each word has a state and an index,
    and some builder serves all words up to that length. *)
Definition lzp_hypotheses_can_be_met : Prop :=
  forall x, (exists R, represents R x) /\ (exists index, indexes index x) /\ exists build, builds build (length x).

(** Algorithm 4 gives the first and the last of the ranks of the matches, which have no gap. *)
Definition pattern_range_correct : Prop :=
  forall index x i a fuel, indexes index x -> i < length x -> length x < fuel ->
    let ranks := map (rank x) (pattern_matches x i a) in
    let found := Py_index_search.pattern_range fuel index (Z.of_nat i) a in
    (found = Ok None /\ ranks = []) \/
    exists first last, found = Ok (Some (Z.of_nat first, Z.of_nat last)) /\ first <= last /\
      forall r, In r ranks <-> first <= r <= last.

(** Algorithm 5 meets Definitions D.1 and D.2. *)
Definition ipc_ipm_correct : Prop :=
  forall index x i a fuel, indexes index x -> i < length x -> length x < fuel ->
    let matches := pattern_matches x i a in
    let found := Py_index_search.ipm fuel index (Z.of_nat i) a in
    Py_index_search.ipc fuel index (Z.of_nat i) a = Ok (len matches) /\
    ((found = Ok None /\ matches = []) \/ exists j, found = Ok (Some (Z.of_nat j)) /\ In j matches).

(** * Algorithms 6 and 7, from any state that section D.1.1 allows *)

(** The result is a state for xa. It has no new entry just if the last factor, and then [a], occurs in [x]. *)
Definition lzp_update_correct : Prop :=
  forall R x a, represents R x ->
    on_any_index x
      (fun fuel build => Py_lzp.update fuel R a build (Py_index_search.ipm fuel))
      (fun limits fuel => @Py_lzp.update'defaults limits fuel R a)
      (fun _ after => represents after (x ++ [a]) /\
         (length after = length R <-> exists u v, x = u ++ (last (lz77 x) [] ++ [a]) ++ v)).

(** IPC[pos, a] is N_a of equation 72. The Python's votes are those numbers, and Algorithm 7 names
    the first symbol that has most. *)
Definition lzp_predict_correct : Prop :=
  forall R x alphabet, represents R x -> alphabet <> [] ->
    let N := votes (lzp_ballots x) in
    let counts := map (fun a => Z.of_nat (N a)) alphabet in
    let pos := length x - length (last (lz77 x) []) in
    (forall a, length (pattern_matches x pos a) = N a) /\
    eventually (fun fuel => Py_lzp.votes_by_definition fuel x alphabet = Ok counts /\
                            Py_protocol.winners fuel counts alphabet = Ok (most_voted N alphabet)) /\
    on_any_index x
      (fun fuel build => Py_lzp.votes fuel R alphabet build (Py_index_search.ipc fuel))
      (fun limits fuel => @Py_lzp.votes'defaults limits fuel R alphabet)
      (fun _ result => result = counts) /\
    on_any_index x
      (fun fuel build => Py_lzp.predict fuel R alphabet build (Py_index_search.ipc fuel))
      (fun limits fuel => @Py_lzp.predict'defaults limits fuel R alphabet)
      (fun _ result => result = hd 0 (most_voted N alphabet)).

(** * Whole runs *)

(** A run passes through states for the prefixes of [x], and has the model's votes in each round. *)
Definition lzp_refines_the_model : Prop :=
  of_lzp (fun alphabet x fuel P => exists s,
    let allowed t := most_voted (votes (lzp_ballots x.[0 : t])) alphabet in
    Py_protocol.states fuel P x = Ok (map s (seq 0 (S (length x)))) /\
    Py_protocol.run fuel P x =
      Ok (map (fun t => Py_protocol.Round'mk (Z.of_nat t) (s t) (hd 0 (allowed t)) x.[t]) (seq 0 (length x))) /\
    forall t, t <= length x ->
      represents (s t) x.[0 : t] /\ Py_protocol.Predictor'allowed fuel P (s t) = Ok (allowed t)).

(** The last state lists the greedy factors and spells [x]. Its code is a bit string, and decodes to it. *)
Definition lzp_state_represents_history : Prop :=
  of_lzp (fun _ x fuel P => exists R bits,
    Py_protocol.final_state fuel P x = Ok R /\ represents R x /\
    (forall limits : Limits, (len x <= limit 10000000)%Z -> Py_factors.expand fuel R = Ok x) /\
    Py_protocol.Predictor'encode P R = Ok (map bit_char bits) /\
    Py_protocol.Predictor'decode P (map bit_char bits) = Ok R).

(** Theorem 4.1, part 1, as equation 84: M <= z (log n + 1). *)
Definition lzp_mistake_bound_code : Prop :=
  of_lzp (fun _ x fuel P => exists M, errs_at_most fuel P x M /\ 2 ^ M <= (2 * length x) ^ lzc x).

(** The same, with each factor's share rounded down. *)
Definition lzp_mistake_bound_rounded_code : Prop :=
  of_lzp (fun _ x fuel P => errs_at_most fuel P x (lzc x * (Nat.log2 (length x) + 1))).

(** Equations 28 and 75: M <= 2 z log n, for n >= 2. *)
Definition lzp_mistake_order : Prop :=
  of_lzp (fun _ x fuel P =>
    2 <= length x -> exists M, errs_at_most fuel P x M /\ 2 ^ M <= length x ^ (2 * lzc x)).

(** Not in the paper: M >= z - d - 1 under the luckiest tie-break, with d distinct letters. *)
Definition lzp_mistake_lower_bound_code : Prop :=
  of_lzp (fun _ x fuel P => exists M,
    Py_protocol.best_mistakes fuel P x = Ok (Z.of_nat M) /\ lzc x <= M + length (nodup Nat.eq_dec x) + 1).

(** Theorem 4.1, part 2: equation 29 with its constant, for the length of the bit string. *)
Definition lzp_state_bound : Prop :=
  of_lzp (fun alphabet x fuel P =>
    let n := length x in
    stores_at_most fuel P x (lzc x * (1 + max (ceil_log 2 (length alphabet)) (2 * Nat.log2 n + ceil_log 2 n)))).
