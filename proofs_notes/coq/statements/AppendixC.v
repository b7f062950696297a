(** Statements: automata and the model of HDP (appendix C). *)

From Stringpred Require Export Automata NewBlocks Predictors.

(** Lemma C.1, corrected: the later block is a prefix of the earlier one, and
    equals it unless the word ends inside the later block. *)
Definition same_state_same_block : Prop :=
  forall k M m x l i j,
    2 <= k -> generates k M m x ->
    l <= m -> i <= j -> k ^ (m - l) * j < length x ->
    reach M (digits k l i) = reach M (digits k l j) ->
    prefix (block k x (m - l) j) (block k x (m - l) i) /\
    (k ^ (m - l) * (j + 1) <= length x -> block k x (m - l) j = block k x (m - l) i).

(** Lemma C.1 as printed (equation 52) is false. *)
Definition equation_52_fails : Prop :=
  exists k M m x l i j,
    2 <= k /\ generates k M m x /\ l <= m /\ i < k ^ l /\ j < k ^ l /\
    k ^ (m - l) * i < length x /\ k ^ (m - l) * j < length x /\
    reach M (digits k l i) = reach M (digits k l j) /\
    block k x (m - l) i <> block k x (m - l) j.

(** Section C.2: b <= AC_k(x). So a bound that grows with b holds with AC_k(x) in its place. *)
Definition blocks_at_most_automaticity : Prop :=
  forall k M m x, 2 <= k -> generates k M m x -> most_blocks k x <= states M.

(** Lemma C.2 (equation 60), in new blocks and then in states. *)
Definition aligned_factor_bound_by_blocks_model : Prop :=
  forall k x fs,
    2 <= k -> greedy_klz77 k x fs -> length fs <= k * most_blocks k x * (ceil_log k (length x) + 1).

Definition aligned_factor_bound_model : Prop :=
  forall k M m x fs,
    2 <= k -> generates k M m x -> greedy_klz77 k x fs ->
    length fs <= k * states M * (ceil_log k (length x) + 1).

(** Theorem 3.1, part 1: equation 65 with its constant, in new blocks and then in states. *)
Definition hdp_mistake_bound_by_blocks_model : Prop :=
  forall sigma k x guess,
    2 <= k -> word_over sigma x -> follows (hdp sigma k) x guess ->
    let z := length (klz77 k x) in
    mistakes x guess <= z * most_levels k (length x) * (Nat.log2 (most_blocks k x) + 1).

Definition hdp_mistake_bound_model : Prop :=
  forall sigma k M m x guess,
    2 <= k -> word_over sigma x -> generates k M m x -> follows (hdp sigma k) x guess ->
    let z := length (klz77 k x) in
    let H := ceil_log k (length x) in
    mistakes x guess <= z * max 1 H * (Nat.log2 (states M) + 1).

(** Theorem 3.1, part 1: equation 66 with its constant. *)
Definition hdp_mistake_bound_in_states_model : Prop :=
  forall sigma k M m x guess,
    2 <= k -> word_over sigma x -> generates k M m x -> follows (hdp sigma k) x guess ->
    let H := ceil_log k (length x) in
    mistakes x guess <= k * states M * (H + 1) * max 1 H * (Nat.log2 (states M) + 1).

(** Beyond the paper: equation 66 with one factor log n less. *)
Definition hdp_mistake_bound_sharp_model : Prop :=
  forall sigma k x guess,
    2 <= k -> word_over sigma x -> follows (hdp sigma k) x guess ->
    let b := most_blocks k x in
    mistakes x guess <= k * b * most_levels k (length x) * (Nat.log2 b + 1).

Definition ceil_log_is_least : Prop :=
  forall k n h, 2 <= k -> (ceil_log k n <= h <-> n <= k ^ h).

(** Stopping the search at log_2 of the length loses no level. *)
Definition hdp_level_is_highest : Prop :=
  forall k history j, 2 <= k -> hdp_level k history < j -> versions k history j = [].

Definition every_word_is_generated : Prop :=
  forall k x, 2 <= k -> exists M m, generates k M m x.
