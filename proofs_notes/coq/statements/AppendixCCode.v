(** Statements: HDP in the translated Python (appendix C and Theorem 3.1).

    A bound in [states M] holds for every automaton that generates x, and so with AC_k(x). *)

From Stringpred Require Export Automata HdpRuns NewBlocks.
From Stringpred Require Py_aligned_lz77.

(** * Algorithms 2 and 3 *)

(** Section C.1.1. After x, each dictionary lists the distinct blocks of its level, up to a level
    that has none. The buffers spell out x, and their lengths are the digits of |x|. *)
Definition hdp_update_correct : Prop :=
  forall k alphabet x, hdp_input k alphabet x -> of_hdp_after k alphabet x (fun fuel _ s =>
    let D := Py_dictionaries.State'D s in
    let u := Py_dictionaries.State'u s in
    length D = length u + 1 /\ length x < k ^ length u /\
    (forall j, 1 <= j < length D ->
       mapM (fun idx => Py_dictionaries.block fuel s (Z.of_nat j) idx alphabet) (range 0 (len (nth j D [])))
         = Ok (distinct_blocks k x j) /\
       Py_hdp.distinct_blocks fuel x (Z.of_nat (k ^ j)) = Ok (distinct_blocks k x j)) /\
    Py_dictionaries.history fuel s alphabet = Ok x /\
    map (@length Z) (rev u) = digits k (length u) (length x)).

(** Section C.1.3. Algorithm 3 counts the model's ballots, as does the definition in Python. It
    allows the winners, and predicts the first. [sigma] is any bound on the symbols. *)
Definition hdp_predict_correct : Prop :=
  forall k alphabet x sigma, hdp_input k alphabet x -> word_over sigma alphabet ->
    of_hdp_after k alphabet x (fun fuel P s =>
      let count := votes (hdp_ballots sigma k x) in
      let counts := map (fun a => Z.of_nat (count a)) alphabet in
      exists first others,
        Py_hdp.votes fuel s alphabet = Ok counts /\
        Py_hdp.votes_by_definition fuel x (Z.of_nat k) alphabet = Ok counts /\
        most_voted count alphabet = first :: others /\
        Py_protocol.winners fuel counts alphabet = Ok (first :: others) /\
        Py_protocol.Predictor'allowed fuel P s = Ok (first :: others) /\
        Py_protocol.Predictor'predict P s = Ok first).

(** No two versions of Algorithm 3 share an entry of their dictionary. *)
Definition hdp_versions_are_entries : Prop :=
  forall k alphabet x, hdp_input k alphabet x -> of_hdp_after k alphabet x (fun fuel _ s =>
    exists j V,
      Py_hdp.versions fuel s alphabet = Ok (Z.of_nat j, V) /\ NoDup (map fst V) /\
      let entries := if j =? 0 then len alphabet else len (nth j (Py_dictionaries.State'D s) []) in
      forall q b, In (q, b) V -> (0 <= q < entries)%Z).

(** Definition 2.1: each state is a bit string, from which it can be read back. *)
Definition hdp_encoding_correct : Prop :=
  forall k alphabet x, hdp_input k alphabet x -> of_hdp_after k alphabet x (fun _ P s =>
    exists bits,
      Py_protocol.Predictor'encode P s = Ok bits /\
      (forall c, In c bits -> exists b, c = bit_char b) /\
      Py_protocol.Predictor'decode P bits = Ok s).

(** * Section C.2.1: the size of the state *)

(** Above level 0, no dictionary has more than AC_k(x) entries. *)
Definition dictionary_size : Prop :=
  forall k alphabet x M m, hdp_input k alphabet x -> generates k M m x ->
    of_hdp_after k alphabet x (fun _ _ s =>
      forall entries, In entries (Py_dictionaries.State'D s) -> length entries <= states M).

(** Before the last of n symbols, at most max(1, ceil(log_k n)) buffers are in use. *)
Definition hdp_level_bound : Prop :=
  forall k alphabet x, hdp_input k alphabet x -> of_hdp_after k alphabet x (fun _ _ s =>
    length (Py_dictionaries.State'u s) <= most_levels k (length x + 1)).

(** Theorem 3.1, part 2: equation 59, and then equation 58. S is the length of the bit string. *)
Definition hdp_state_bound_by_blocks : Prop :=
  forall k alphabet x, hdp_input k alphabet x -> of_hdp k alphabet (fun fuel P =>
    stores_at_most fuel P x (state_bound k (most_blocks k x) (length x) (length alphabet))).

Definition hdp_state_bound : Prop :=
  forall k alphabet x M m, hdp_input k alphabet x -> generates k M m x ->
    of_hdp k alphabet (fun fuel P =>
      stores_at_most fuel P x (state_bound_in_states k (states M) (length x) (length alphabet))).

(** * Section C.2.2: mistakes *)

(** The Python returns the lengths of the greedy factors of Definition B.4. *)
Definition aligned_lz77_is_greedy : Prop :=
  forall k x, 2 <= k -> exists fs, greedy_klz77 k x fs /\
    Python.eventually (fun fuel => Py_aligned_lz77.aligned_lz77 fuel x (Z.of_nat k) = Ok (map len fs)).

(** Lemma C.2 (equation 60), in new blocks and then in states. *)
Definition aligned_factor_bound_by_blocks : Prop :=
  forall k x, 2 <= k -> Python.eventually (fun fuel => exists lengths,
    Py_aligned_lz77.aligned_lz77 fuel x (Z.of_nat k) = Ok lengths /\
    length lengths <= k * most_blocks k x * (ceil_log k (length x) + 1)).

Definition aligned_factor_bound : Prop :=
  forall k x M m, 2 <= k -> generates k M m x -> Python.eventually (fun fuel => exists lengths,
    Py_aligned_lz77.aligned_lz77 fuel x (Z.of_nat k) = Ok lengths /\
    length lengths <= k * states M * (ceil_log k (length x) + 1)).

(** Theorem 3.1, part 1: equation 65, in new blocks and then in states. *)
Definition hdp_mistake_bound_by_blocks : Prop :=
  forall k alphabet x, hdp_input k alphabet x -> of_hdp k alphabet (fun fuel P => exists lengths,
    Py_aligned_lz77.aligned_lz77 fuel x (Z.of_nat k) = Ok lengths /\
    errs_at_most fuel P x (length lengths * most_levels k (length x) * (Nat.log2 (most_blocks k x) + 1))).

Definition hdp_mistake_bound : Prop :=
  forall k alphabet x M m, hdp_input k alphabet x -> generates k M m x ->
    of_hdp k alphabet (fun fuel P => exists lengths,
      Py_aligned_lz77.aligned_lz77 fuel x (Z.of_nat k) = Ok lengths /\
      errs_at_most fuel P x (length lengths * most_levels k (length x) * (Nat.log2 (states M) + 1))).

(** Theorem 3.1, part 1: equations 16 and 66. *)
Definition hdp_mistake_bound_in_states : Prop :=
  forall k alphabet x M m, hdp_input k alphabet x -> generates k M m x ->
    let H := ceil_log k (length x) in
    of_hdp k alphabet (fun fuel P =>
      errs_at_most fuel P x (k * states M * (H + 1) * max 1 H * (Nat.log2 (states M) + 1))).

(** Beyond the paper: the same with one factor log n less. By [blocks_at_most_automaticity], it
    also holds with AC_k(x) for b. *)
Definition hdp_mistake_bound_sharp : Prop :=
  forall k alphabet x, hdp_input k alphabet x ->
    let b := most_blocks k x in
    of_hdp k alphabet (fun fuel P =>
      errs_at_most fuel P x (k * b * most_levels k (length x) * (Nat.log2 b + 1))).

(** * The hypotheses can be met. [every_word_is_generated] supplies the automaton. *)

Definition every_word_is_an_hdp_input : Prop :=
  forall k x, 2 <= k -> exists alphabet, hdp_input k alphabet x.

(** HDP meets the hypotheses of the statements about the protocol. *)
Definition hdp_runs : Prop :=
  forall k alphabet x, hdp_input k alphabet x -> of_hdp k alphabet (fun fuel P =>
    exists s guess code allowed, passes P x s /\ forall t, t < length x ->
      Py_protocol.Predictor'predict P (s t) = Ok (guess t) /\
      Py_protocol.Predictor'encode P (s t) = Ok (code t) /\
      Py_protocol.Predictor'allowed fuel P (s t) = Ok (allowed t) /\ is_alphabet (allowed t)).
