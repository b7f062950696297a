(** Proofs: the functions of m and n that are at most poly(log m, log n). *)

From Stringpred Require Export Counting OrderFacts.

Lemma evaluate_mono p x y x' y' : x <= x' -> y <= y' -> evaluate p x y <= evaluate p x' y'.
Proof. intros. induction p; simpl; auto using Nat.add_le_mono, Nat.mul_le_mono. Qed.

Lemma polylog_mono p m n m' n' : m <= m' -> n <= n' -> polylog p m n <= polylog p m' n'.
Proof. intros. apply evaluate_mono; now apply Nat.log2_le_mono. Qed.

Definition slow (f : nat -> nat -> nat) : Prop := exists p, forall m n, f m n <= polylog p m n.

Lemma slow_le f g : slow g -> (forall m n, f m n <= g m n) -> slow f.
Proof. intros [p P] H. exists p. intros. now rewrite H. Qed.

Lemma slow_const c : slow (fun _ _ => c).
Proof. exists (Coefficient c). auto. Qed.

Lemma slow_log_m : slow (fun m _ => Nat.log2 m).
Proof. exists VarX. auto. Qed.

Lemma slow_log_n : slow (fun _ n => Nat.log2 n).
Proof. exists VarY. auto. Qed.

Lemma slow_add f g : slow f -> slow g -> slow (fun m n => f m n + g m n).
Proof. intros [p P] [q Q]. exists (Plus p q). intros. apply Nat.add_le_mono; [apply P|apply Q]. Qed.

Lemma slow_mul f g : slow f -> slow g -> slow (fun m n => f m n * g m n).
Proof. intros [p P] [q Q]. exists (Times p q). intros. apply Nat.mul_le_mono; [apply P|apply Q]. Qed.

Lemma slow_polylog p f g :
  slow (fun m n => Nat.log2 (f m n)) -> slow (fun m n => Nat.log2 (g m n)) ->
  slow (fun m n => polylog p (f m n) (g m n)).
Proof. intros F G. unfold polylog. induction p; simpl; auto using slow_const, slow_add, slow_mul. Qed.

Lemma slow_log f : slow f -> slow (fun m n => Nat.log2 (f m n)).
Proof. intros F. apply (slow_le _ _ F). intros. apply Nat.log2_le_lin. lia. Qed.

Lemma slow_log_mul f g :
  slow (fun m n => Nat.log2 (f m n)) -> slow (fun m n => Nat.log2 (g m n)) ->
  slow (fun m n => Nat.log2 (f m n * g m n)).
Proof.
  intros F G. apply (slow_le _ _ (slow_add _ _ (slow_add _ _ F G) (slow_const 1))).
  intros. apply Nat.log2_mul_above; lia.
Qed.

Lemma slow_log_succ_m : slow (fun m _ => Nat.log2 (m + 1)).
Proof. exists (Plus (Coefficient 1) VarX). intros. rewrite Nat.add_1_r. apply Nat.log2_succ_le. Qed.

Lemma slow_log_up f : slow (fun m n => Nat.log2 (f m n)) -> slow (fun m n => Nat.log2_up (f m n)).
Proof.
  intros F. apply (slow_le _ _ (slow_add _ _ (slow_const 1) F)). intros. apply Nat.le_log2_up_succ_log2.
Qed.

(** Follows the shape of the function. *)
Ltac slow := repeat first
  [ apply slow_const | apply slow_log_m | apply slow_log_n | apply slow_log_succ_m
  | lazymatch goal with
    | |- slow (fun _ _ => _ + _) => apply slow_add
    | |- slow (fun _ _ => _ * _) => apply slow_mul
    | |- slow (fun _ _ => polylog _ _ _) => apply slow_polylog
    | |- slow (fun _ _ => Nat.log2_up _) => apply slow_log_up
    | |- slow (fun _ _ => Nat.log2 (_ * _)) => apply slow_log_mul
    | |- slow (fun _ _ => Nat.log2 _) => apply slow_log
    end ].

(** No polynomial keeps up with 2^k. *)
Lemma exponential_wins p : exists k, evaluate p 0 k < 2 ^ k.
Proof.
  assert (exists d, forall j, 1 <= j -> evaluate p 0 (2 ^ j) <= 2 ^ (d * j)) as [d D].
  { induction p as [c| | |p [d D] q [e E]|p [d D] q [e E]]; cbn [evaluate].
    - exists c. intros j J. transitivity (2 ^ c); [apply Nat.lt_le_incl, Nat.pow_gt_lin_r; lia|].
      apply Nat.pow_le_mono_r; nia.
    - exists 0. lia.
    - exists 1. intros. now rewrite Nat.mul_1_l.
    - exists (S (d + e)). intros j J. rewrite D, E by auto.
      rewrite (Nat.pow_le_mono_r 2 (d * j) ((d + e) * j)), (Nat.pow_le_mono_r 2 (e * j) ((d + e) * j)) by lia.
      transitivity (2 ^ S ((d + e) * j)); [cbn [Nat.pow]|apply Nat.pow_le_mono_r]; lia.
    - exists (d + e). intros j J. now rewrite D, E, Nat.mul_add_distr_r, Nat.pow_add_r. }
  set (i := 2 * d + 1). exists (2 ^ (i + i)). eapply Nat.le_lt_trans; [apply D; lia|].
  apply Nat.pow_lt_mono_r; [lia|]. rewrite Nat.pow_add_r.
  pose proof (Nat.pow_gt_lin_r 2 i (le_n _)). nia.
Qed.
