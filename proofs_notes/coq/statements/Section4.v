(** Statements: straight-line complexity (section 4).

    [slc_at_most x s] says SLC(x) <= s, so a bound in terms of every such s is a bound in terms of
    SLC(x). Words shorter than 2 have SLC 0. *)

From Stringpred Require Export Predictors Programs.

(** Definition 4.1: the recursion gives each SLP one value. *)
Definition slp_has_one_value : Prop :=
  forall P : program nat symbol, is_slp P -> exists! x, slp_for P x.

(** Definition 4.2 loses nothing by naming the elements of Q with numbers. *)
Definition slc_ignores_names : Prop :=
  forall name (P : program name symbol) x,
    (forall p q : name, {p = q} + {p <> q}) -> slp_for P x -> slc_at_most x (edges (rules P)).

(** SLC(x) <= |x|. So every word meets the hypotheses on SLC below. *)
Definition slc_at_most_length : Prop := forall x, slc_at_most x (length x).

(** Proposition 4.2. *)
Definition slc_prefix_bound : Prop :=
  forall x y s, prefix x y -> slc_at_most y s -> slc_at_most x (2 * s).

(** LZC meets equations 4 and 5. *)
Definition lzc_monotone : Prop :=
  forall y, lzc y <= length y /\ forall x, prefix x y -> lzc x <= lzc y.

(** Equation 21, the lower half, corrected: a single symbol has LZC 1 and SLC 0. *)
Definition lzc_at_most_slc : Prop :=
  forall x s, length x <> 1 -> slc_at_most x s -> lzc x <= s.

(** Equation 21, the upper half, with a constant. [Nat.log2] rounds down. *)
Definition slc_at_most_lzc_log : Prop :=
  forall x, slc_at_most x (16 * (lzc x - 1) * Nat.log2 (length x)).

(** LZP is efficient for SLC too: M <= SLC(x) (log n + 1). *)
Definition lzp_efficient_for_slc : Prop :=
  forall sigma x guess s,
    2 <= length x -> word_over sigma x -> follows (lzp sigma) x guess -> slc_at_most x s ->
    2 ^ mistakes x guess <= (2 * length x) ^ s.

(** Proposition 4.3, with its constant. [every_word_is_generated] meets the hypotheses. *)
Definition slc_automaticity_bound : Prop :=
  forall k M m x,
    2 <= k -> generates k M m x -> slc_at_most x (2 * k * states M * ceil_log k (length x)).

(** Example 4.1: each u_j is a prefix of the next, and they grow without bound. So the prefixes of
    the Fibonacci word are those of the u_j. *)
Definition fibonacci_blocks_converge : Prop :=
  forall j, prefix (fibonacci_block j) (fibonacci_block (S j)) /\ j < length (fibonacci_block j).

(** Example 4.1, corrected: |u_j| = F_(j+2), and the recurrence is an SLP for u_j of size 2j. *)
Definition fibonacci_length : Prop :=
  forall j, length (fibonacci_block j) = fibonacci_number (j + 2) /\
    let P := {| rules := fibonacci_rules j; root := Some (fibonacci_node (S j)) |} in
    slp_for P (fibonacci_block j) /\ edges (rules P) = 2 * j.

(** Equation 27, with its constant. Below 2 symbols the bound is 0. *)
Definition fibonacci_slc_bound : Prop :=
  forall x j, prefix x (fibonacci_block j) -> slc_at_most x (8 * ceil_log 2 (length x) - 4).
