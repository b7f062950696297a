(** Statements: LZ77 and k-LZ77 (appendix B). *)

From Stringpred Require Export Factorizations.

(** Theorem B.1. *)
Definition greedy_lz77_minimal : Prop :=
  forall x greedy other,
    greedy_lz77 x greedy -> lz77_type x other -> length greedy <= length other.

Definition is_lz77_type_decides : Prop :=
  forall x fs, is_lz77_type x fs = true <-> lz77_type x fs.

(** Each greedy factorization exists, is unique, and is what its program returns. *)
Definition lz77_is_the_greedy : Prop :=
  forall x fs, greedy_lz77 x fs <-> fs = lz77 x.

Definition klz77_is_the_greedy : Prop :=
  forall k x fs, 2 <= k -> (greedy_klz77 k x fs <-> fs = klz77 k x).
