(** Statements: the counting criterion (section 2.4). AppendixA.v has its constants. *)

From Stringpred Require Export Counting.

(** Theorem 2.1, for every alphabet and every word complexity measure. *)
Definition counting_criterion : Prop :=
  forall sigma C, 0 < sigma -> complexity_measure sigma C ->
    ((exists P, predicts_in sigma P /\ statistically_efficient sigma C P) <->
     few_simple_words sigma C).

(** Both cases occur. LZC is a measure that meets the criterion. *)
Definition lzc_meets_the_criterion : Prop :=
  forall sigma, 0 < sigma -> complexity_measure sigma lzc /\ few_simple_words sigma lzc.

(** On two letters, the measure that is 0 everywhere does not. *)
Definition zero_fails_the_criterion : Prop :=
  complexity_measure 2 (fun _ => 0) /\ ~ few_simple_words 2 (fun _ => 0).
