(** Proofs: the translated LZP is efficient for SLC. *)

From Stringpred Require Import Section4Code SlcProofs LzpRunProofs.

Theorem lzp_efficient_for_slc_code_proof : lzp_efficient_for_slc_code.
Proof.
  apply of_lzp_intro. intros alphabet x fuel P states Alphabet Over Run s Long Small. eexists.
  split; [apply (lzp_errs Alphabet Over Run)|]. rewrite (rounded_implies_84 _ (lzc x) (length x)) by lia.
  apply Nat.pow_le_mono_r, lzc_at_most_slc_proof; auto; lia.
Qed.
