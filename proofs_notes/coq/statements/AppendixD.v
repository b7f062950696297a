(** Statements: the model of LZP (appendix D). *)

From Stringpred Require Export Predictors.

(** Theorem 4.1, part 1, as equation 84: M <= z (log n + 1). *)
Definition lzp_mistake_bound : Prop :=
  forall sigma x guess,
    word_over sigma x -> follows (lzp sigma) x guess ->
    2 ^ mistakes x guess <= (2 * length x) ^ lzc x.
