(** Definitions: new blocks (the proof of Lemma C.2), and the bounds of Theorem 3.1. *)

From Stringpred Require Export Words.

(** The numbers of the aligned blocks of level [j] that are a prefix of no earlier one. So a
    complete block is new where it first occurs, and the block in which [x] ends is new only if
    no complete block starts with it. *)
Definition new_blocks (k : nat) (x : word) (j : nat) : list nat :=
  filter (fun i =>
    (k ^ j * i <? length x) &&
    negb (existsb (fun earlier => prefixb (block k x j i) (block k x j earlier)) (seq 0 i)))
  (seq 0 (length x)).

(** b: the most new blocks on any level, and at least 1. *)
Definition most_blocks (k : nat) (x : word) : nat :=
  list_max (1 :: map (fun j => length (new_blocks k x j)) (seq 0 (ceil_log k (length x)))).

(** h = max(1, ceil(log_k n)): the most levels in use before the last of [n] symbols. *)
Definition most_levels (k n : nat) : nat := max 1 (ceil_log k n).

(** Equation 59 with nothing left out. A level has two sizes, fewer than [k] indices in its
    buffer, and at most [k * b] in the dictionary above it. *)
Definition state_bound (k b n sigma : nat) : nat :=
  let h := most_levels k n in
  h * (2 * Nat.log2 k + 2 * Nat.log2 (b + 1) + 2) +
  (k * b + k - 1) * (ceil_log 2 sigma + (h - 1) * ceil_log 2 b).

(** Equations 17 and 58 with their constant. *)
Definition state_bound_in_states (k m n sigma : nat) : nat :=
  3 * k * m * ((ceil_log 2 m + 1) * most_levels k n + ceil_log 2 sigma).
