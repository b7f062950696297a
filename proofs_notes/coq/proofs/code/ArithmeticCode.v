(** Proofs: arithmetic.py computes the model's logarithms. *)

From Stringpred Require Export NatCodeFacts.
From Stringpred Require Py_arithmetic.

Lemma exact_ok fuel n : Py_arithmetic.exact fuel n = Ok n.
Proof. now unfold Py_arithmetic.exact. Qed.

Lemma require_base_ok fuel k : 2 <= k -> Py_arithmetic.require_base fuel (Z.of_nat k) = Ok tt.
Proof. intros. unfold Py_arithmetic.require_base. now rewrite (proj2 (Z.ltb_ge _ _)) by lia. Qed.

Lemma ceil_log_small k n : 2 <= k -> ceil_log k n <= n.
Proof. intros Hk. apply (ceil_log_le Hk), Nat.lt_le_incl, Nat.pow_gt_lin_r. lia. Qed.

Lemma ceil_log_ok fuel k n : 2 <= k -> n < fuel ->
  Py_arithmetic.ceil_log fuel (Z.of_nat k) (Z.of_nat n) = Ok (Z.of_nat (ceil_log k n)).
Proof.
  intros Hk F. unfold Py_arithmetic.ceil_log. rewrite require_base_ok, exact_ok by auto. cbn [bind].
  apply (while_seq Z.of_nat).
  - pose proof (ceil_log_small k n Hk). lia.
  - intros m Hm. rewrite power_nat, succ_nat. cbn [bind]. split; auto. f_equal.
    pose proof (ceil_log_le Hk n m). apply Z.ltb_lt. lia.
  - rewrite power_nat. cbn [bind]. f_equal. now apply Z.ltb_ge, inj_le, (ceil_log_le Hk).
Qed.

Lemma ceil_log_2_ok fuel n : n < fuel ->
  Py_arithmetic.ceil_log fuel 2 (Z.of_nat n) = Ok (Z.of_nat (ceil_log 2 n)).
Proof. now apply (ceil_log_ok fuel 2). Qed.

Lemma ceil_log_succ n : 0 < n -> ceil_log 2 (S n) = S (Nat.log2 n).
Proof.
  intros H%Nat.log2_spec. pose proof (ceil_log_le (le_n 2) (S n) (S (Nat.log2 n))).
  pose proof (ceil_log_le (le_n 2) (S n) (Nat.log2 n)). lia.
Qed.

Lemma floor_log_ok fuel k n : 2 <= k -> 0 < n -> S n < fuel ->
  Py_arithmetic.floor_log fuel (Z.of_nat k) (Z.of_nat n) = Ok (Z.of_nat (ceil_log k (S n) - 1)).
Proof.
  intros Hk Pos F. unfold Py_arithmetic.floor_log. rewrite (proj2 (Z.ltb_ge _ _)), exact_ok by lia.
  cbn [bind]. rewrite succ_nat, ceil_log_ok by auto. cbn [bind]. f_equal.
  pose proof (ceil_log_le Hk (S n) 0). simpl in *. lia.
Qed.

Lemma floor_log_2_ok fuel n : 0 < n -> S n < fuel ->
  Py_arithmetic.floor_log fuel 2 (Z.of_nat n) = Ok (Z.of_nat (Nat.log2 n)).
Proof.
  intros. rewrite (floor_log_ok fuel 2 n : _ -> _ -> _ -> Py_arithmetic.floor_log _ 2 _ = _), ceil_log_succ by auto.
  do 2 f_equal. lia.
Qed.
