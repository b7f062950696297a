(** Statements: the translated LZP, measured against SLC (section 4.1). *)

From Stringpred Require Export Programs LzpRuns.

(** By equation 21, M <= SLC(x) (log n + 1). [slc_at_most_length] meets the hypothesis on s. *)
Definition lzp_efficient_for_slc_code : Prop :=
  of_lzp (fun _ x fuel P => forall s, 2 <= length x -> slc_at_most x s ->
    exists M, errs_at_most fuel P x M /\ 2 ^ M <= (2 * length x) ^ s).
