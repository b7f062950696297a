(** Proofs: Lemma C.1, and the state that an aligned block is entered in. *)

From Stringpred Require Export AppendixC WordFacts.

(** Equation 54. *)
Lemma digits_app k l i : 2 <= k -> forall h p,
  p < k ^ h -> digits k (h + l) (k ^ h * i + p) = digits k l i ++ digits k h p.
Proof.
  intros Hk. induction h as [|h IH]; intros p Hp.
  - simpl in *. rewrite app_nil_r. f_equal. lia.
  - cbn [plus digits]. replace (k ^ S h * i + p) with (p + k ^ h * i * k) by (simpl; lia).
    rewrite Nat.div_add, Nat.mod_add, (Nat.add_comm (p / k)), IH, app_assoc; auto; try lia.
    apply Nat.div_lt_upper_bound; [lia|exact Hp].
Qed.

Lemma reach_snoc M input d : reach M (input ++ [d]) = delta M (reach M input) d.
Proof. apply fold_left_app. Qed.

Section Generated.
  Context {k M m x} (Hk : 2 <= k) (G : generates k M m x).

  Definition entry (h i : nat) : nat := reach M (digits k (m - h) i).

  Lemma entry_lt h i : entry h i < states M.
  Proof.
    unfold entry. destruct (proj1 G) as [Init Step]. revert i.
    induction (m - h); intros i; simpl; auto.
    rewrite reach_snoc. apply Step; auto. apply Nat.mod_upper_bound. lia.
  Qed.

  Lemma same_entry_prefix h i j : i <= j -> k ^ h * j < length x ->
    entry h i = entry h j -> prefix (block k x h j) (block k x h i).
  Proof.
    intros Hij Hj E. destruct G as (_ & Fit & Out).
    assert (k ^ h * i <= k ^ h * j) by now apply Nat.mul_le_mono_l.
    rewrite !block_slice. apply prefix_slices; auto. intros p Hp Hn.
    destruct (le_dec h m).
    - rewrite !Out by lia. replace m with (h + (m - h)) by lia. rewrite !digits_app by auto.
      unfold output, entry, reach in *. now rewrite !fold_left_app, E.
    - assert (k ^ m <= k ^ h) by (apply Nat.pow_le_mono_r; lia).
      assert (j = 0) by nia. now replace i with j by lia.
  Qed.

  Lemma same_entry_equal h i j : i <= j -> k ^ h * (j + 1) <= length x ->
    entry h i = entry h j -> block k x h j = block k x h i.
  Proof.
    intros Hij Hj E. pose proof (pow_pos Hk h).
    destruct (proj1 (prefix_iff _ _) (same_entry_prefix h i j Hij ltac:(lia) E)) as [Le Same].
    apply word_ext; auto. rewrite !block_slice, !length_slice in *. lia.
  Qed.
End Generated.
Arguments entry : clear implicits.

Theorem same_state_same_block_proof : same_state_same_block.
Proof.
  intros k M m x l i j Hk G Hl Hij Hj E.
  assert (entry k M m (m - l) i = entry k M m (m - l) j).
  { unfold entry. now replace (m - (m - l)) with l by lia. }
  split; [|intros]; [apply (same_entry_prefix Hk G)|apply (same_entry_equal Hk G)]; auto.
Qed.

(** The word 000 and one state: the blocks are 00 and 0. *)
Theorem equation_52_fails_proof : equation_52_fails.
Proof.
  exists 2, {| states := 1; q0 := 0; delta _ _ := 0; tau _ := 0 |}, 2, [0; 0; 0], 1, 0, 1.
  repeat split; try (simpl; lia); [|discriminate]. now intros [|[|[|[|t]]]].
Qed.

(** The state is the number read so far. *)
Theorem every_word_is_generated_proof : every_word_is_generated.
Proof.
  intros k x Hk. set (n := length x).
  set (M := {| states := S n; q0 := 0; delta q d := min n (k * q + d); tau q := x.[q] |}).
  assert (Big : n < k ^ n) by (apply Nat.pow_gt_lin_r; lia).
  assert (Read : forall m t, t < k ^ m -> t <= n -> reach M (digits k m t) = t).
  { induction m as [|m IH]; intros t Ht Hn; [cbn in *; lia|].
    pose proof (Nat.div_mod t k ltac:(lia)). cbn [digits]. rewrite reach_snoc, IH.
    - cbn [delta M]. lia.
    - apply Nat.div_lt_upper_bound; [lia|exact Ht].
    - nia. }
  exists M, n. repeat split; cbn [states q0 delta M]; try lia.
  intros t Ht. unfold output. now rewrite Read by lia.
Qed.

Theorem ceil_log_is_least_proof : ceil_log_is_least.
Proof. intros k n h Hk. now apply ceil_log_le. Qed.
