(** Proofs: Theorem 2.1, from the two bounds of appendix A. *)

From Stringpred Require Export Section2 PolynomialFacts SufficiencyProofs NecessityProofs.
From Stringpred Require Import LzpProofs.

(** Every function of the history is a machine, whose state is the history in unary. *)
Fixpoint from_unary (a : nat) (s : list bool) : word :=
  match s with
  | [] => []
  | true :: s => from_unary (S a) s
  | false :: s => a :: from_unary 0 s
  end.

Definition remembering (predict : word -> symbol) : machine := {|
  initial_state := [];
  next_state s a := repeat true a ++ false :: s;
  prediction s := predict (rev (from_unary 0 s))
|}.

Lemma remembering_predicts predict x : prediction_after (remembering predict) x = predict x.
Proof.
  assert (Read : forall a b s, from_unary b (repeat true a ++ false :: s) = a + b :: from_unary 0 s).
  { induction a; intros; simpl; auto. rewrite IHa. f_equal. lia. }
  unfold prediction_after. simpl. f_equal. induction x using rev_ind; auto.
  rewrite fold_left_app. simpl. rewrite Read, Nat.add_0_r. simpl. now rewrite IHx.
Qed.

Lemma voting_machine sigma ballots : 0 < sigma -> exists P, predicts_in sigma P /\ forall x,
  follows (fun history => winners sigma (ballots history)) x (fun t => prediction_after P x.[0 : t]).
Proof.
  intros Hs. exists (remembering (fun history => hd 0 (winners sigma (ballots history)))). split.
  - intros s. simpl. set (B := ballots _). pose proof (winners_iff sigma B) as H.
    destruct (winners sigma B); auto. now apply H; left.
  - intros x t Ht. rewrite remembering_predicts. now apply (canonical_follows_proof sigma ballots).
Qed.

Lemma criterion_sufficient sigma C : 0 < sigma -> complexity_measure sigma C ->
  few_simple_words sigma C -> exists P, predicts_in sigma P /\ statistically_efficient sigma C P.
Proof.
  intros Hs [_ [q0 Q]] [p0 Few].
  destruct (voting_machine sigma (plurality_ballots sigma C) Hs) as (P & In & F).
  exists P. split; auto.
  pose (q m n := polylog q0 n m + 1). pose (m_star m n := (m + 1) * q m n).
  pose (p m n := polylog p0 (2 * m_star m n) (2 * n)).
  assert (slow (fun m n => 3 * q m n *
    ((p m n + Nat.log2_up (2 * n)) * (Nat.log2_up (2 * n) + Nat.log2_up (2 * m_star m n))))) as [r R].
  { unfold p, m_star, q. slow. }
  exists r. intros u O. set (m := C u). set (n := length u).
  destruct (Nat.eq_0_gt_0_cases n) as [->%length_zero_iff_nil|Hn]; [apply Nat.le_0_l|].
  assert (Hq : 1 <= q m n) by (unfold q; lia).
  destruct (mistake_bound_is_quasilinear_proof n m (q m n) (p m n) _ Hn Hq (le_n _)) as [A B].
  rewrite <- R, !(Nat.mul_assoc (m + 1) (3 * _)), (Nat.mul_assoc (m + 1) 3).
  etransitivity; [|exact B]. etransitivity; [|exact A].
  apply (counting_criterion_sufficient_proof sigma C); auto; [lia| |].
  - intros t Ht. rewrite Q by auto. unfold q, m, n. lia.
  - intros j Hj. rewrite Few. apply Nat.pow_le_mono_r, Nat.mul_le_mono_l, polylog_mono; auto.
    rewrite Hj. fold n. unfold longest_candidate.
    rewrite (Nat.pow_le_mono_r 2 _ _ ltac:(easy) (Nat.le_log2_up_succ_log2 n)).
    apply Nat.mul_le_mono_l. now apply Nat.log2_spec.
Qed.

Lemma criterion_necessary sigma C P :
  predicts_in sigma P -> statistically_efficient sigma C P -> few_simple_words sigma C.
Proof.
  intros In [p Few].
  assert (slow (fun m n => polylog p m n * Nat.log2_up (n * sigma))) as [r R].
  { slow. exists p. auto. }
  exists r. intros n m. destruct (Nat.eq_0_gt_0_cases n) as [->|Hn].
  { unfold simple_words. rewrite filter_length_le. apply (pow_pos (le_n 2)). }
  destruct (counting_criterion_necessary_proof sigma C (prediction_after P) n m
              ((m + 1) * polylog p m n)) as [-> ->]; auto.
  - intros history. apply In.
  - intros u O <- Hm. rewrite Few by auto. apply Nat.mul_le_mono; [lia|now apply polylog_mono].
  - transitivity ((2 ^ Nat.log2_up (n * sigma)) ^ ((m + 1) * polylog p m n)).
    + apply Nat.pow_le_mono_l, Nat.log2_log2_up_spec. specialize (In []). nia.
    + rewrite <- Nat.pow_mul_r. apply Nat.pow_le_mono_r; [easy|]. rewrite <- R. lia.
Qed.

Theorem counting_criterion_proof : counting_criterion.
Proof.
  intros sigma C Hs M. split; [|now apply criterion_sufficient].
  intros (P & In & E). now apply (criterion_necessary sigma C P).
Qed.

Lemma lzc_grows_slowly u v : lzc u <= lzc (u ++ v) <= lzc u + length v.
Proof.
  induction v as [|a v IH] using rev_ind; [rewrite app_nil_r; lia|].
  rewrite app_assoc, last_length. destruct (lzp_step (u ++ v) a); lia.
Qed.

Theorem lzc_meets_the_criterion_proof : lzc_meets_the_criterion.
Proof.
  intros sigma Hs. repeat split.
  - exists VarX. intros u _. apply (lzc_grows_slowly [] u).
  - exists (Coefficient 1). intros u k _ Hk. pose proof (lzc_grows_slowly u.[0 : k] u.[k : length u]) as H.
    rewrite <- slice_split, slice_all in H by lia. cbn [polylog evaluate]. lia.
  - destruct (voting_machine sigma lzp_ballots Hs) as (P & In & F).
    apply (criterion_necessary sigma lzc P In).
    assert (slow (fun _ n => Nat.log2 (2 * n) + 1)) as [r R] by slow.
    exists r. intros u O. rewrite <- R. apply (Nat.pow_le_mono_r_iff 2); [lia|].
    unfold mistakes_of. rewrite (lzp_mistake_bound_proof sigma u _ O (F u)).
    transitivity ((2 ^ (Nat.log2 (2 * length u) + 1)) ^ lzc u).
    + apply Nat.pow_le_mono_l. rewrite Nat.add_1_r.
      pose proof (Nat.log2_spec (2 * length u)). lia.
    + rewrite <- Nat.pow_mul_r. apply Nat.pow_le_mono_r; lia.
Qed.

Lemma all_binary_words_are_simple n m : simple_words 2 (fun _ => 0) n m = 2 ^ n.
Proof.
  unfold simple_words. induction n; auto. cbn [all_words]. rewrite count_flat_map.
  cbn [seq map list_sum fold_right Nat.pow]. rewrite !count_map, IHn. lia.
Qed.

Theorem zero_fails_the_criterion_proof : zero_fails_the_criterion.
Proof.
  split; [split; exists VarX; lia|]. intros [p Few]. destruct (exponential_wins p) as [k K].
  specialize (Few (2 ^ k) 0). rewrite all_binary_words_are_simple in Few.
  apply Nat.pow_le_mono_r_iff in Few; [|lia]. unfold polylog in Few.
  rewrite Nat.log2_pow2 in Few by lia. change (Nat.log2 0) with 0 in Few. lia.
Qed.
