(** Statements: the model of LZP (appendix D). *)

From Stringpred Require Export Predictors.

(** Theorem 4.1, part 1, as equation 84: M <= z (log n + 1). *)
Definition lzp_mistake_bound : Prop :=
  forall sigma x guess,
    word_over sigma x -> follows (lzp sigma) x guess ->
    2 ^ mistakes x guess <= (2 * length x) ^ lzc x.

(** The same, with each factor's share rounded down to whole mistakes. *)
Definition lzp_mistake_bound_rounded : Prop :=
  forall sigma x guess,
    word_over sigma x -> follows (lzp sigma) x guess ->
    mistakes x guess <= lzc x * (Nat.log2 (length x) + 1).

(** Not in the paper: M >= z - d - 1, for a word with d distinct letters. *)
Definition lzp_mistake_lower_bound : Prop :=
  forall sigma x guess,
    word_over sigma x -> follows (lzp sigma) x guess ->
    lzc x <= mistakes x guess + length (nodup Nat.eq_dec x) + 1.
