(** Proofs: an inequality may be rewritten inside a sum or a product. *)

From Coq Require Export Morphisms.
From Stringpred Require Export WordFacts.

#[export] Instance add_monotone : Proper (le ==> le ==> le) Nat.add.
Proof. intros ? ? ? ? ? ?. now apply Nat.add_le_mono. Qed.

#[export] Instance mul_monotone : Proper (le ==> le ==> le) Nat.mul.
Proof. intros ? ? ? ? ? ?. now apply Nat.mul_le_mono. Qed.
