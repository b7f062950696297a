(** Proofs: equations 58 and 59, from the number of bits that each level takes. *)

From Stringpred Require Export HdpBlocks HdpProofs.

Definition level_bits (k : nat) (alphabet x : word) (j : nat) : nat :=
  let buffered := length (buffer k alphabet x j) in
  let stored := length (entries k alphabet x j) in
  (2 * Nat.log2 (buffered + 1) + 1) + (2 * Nat.log2 (stored + 1) + 1) +
  (buffered + stored * k) * ceil_log 2 (size k alphabet x j).

Definition state_bits (k : nat) (alphabet x : word) : nat :=
  list_sum (map (level_bits k alphabet x) (seq 0 (height k (length x)))).

Lemma ceil_log_mono k a b : 2 <= k -> a <= b -> ceil_log k a <= ceil_log k b.
Proof. intros Hk H. apply (ceil_log_le Hk). rewrite H. now apply (ceil_log_le Hk). Qed.

Section Size.
  Context {k : nat} (Hk : 2 <= k) {alphabet x whole : word} (Once : NoDup alphabet) (Over : incl x alphabet).
  Context (Before : prefix x whole) (Shorter : length x < length whole).
  Let b := most_blocks k whole.

  Lemma level_bits_le j width : ceil_log 2 (size k alphabet x j) <= width ->
    level_bits k alphabet x j <= (2 * Nat.log2 k + 2 * Nat.log2 (b + 1) + 2) + (k * b + k - 1) * width.
  Proof.
    intros Narrow. unfold level_bits. pose proof (buffer_short k alphabet Hk x j).
    assert (Few : length (entries k alphabet x j) <= b) by apply (size_few Hk Once Over whole j Before).
    pose proof (Nat.log2_le_mono (length (buffer k alphabet x j) + 1) k).
    pose proof (Nat.log2_le_mono (length (entries k alphabet x j) + 1) (b + 1)).
    apply Nat.add_le_mono; [lia|]. apply Nat.mul_le_mono; [nia|auto].
  Qed.

  Lemma height_few : height k (length x) <= most_levels k (length whole).
  Proof. apply Nat.max_le_compat_l, ceil_log_mono; lia. Qed.

  Lemma state_bits_le : state_bits k alphabet x <= state_bound k b (length whole) (length alphabet).
  Proof.
    unfold state_bits, state_bound. pose proof height_few as Few.
    pose proof (height_pos k Hk (length x)). destruct (height k _) as [|h]; [lia|].
    cbn [seq]. rewrite <- seq_shift. cbn [map]. rewrite map_map. etransitivity.
    - apply Nat.add_le_mono; [apply level_bits_le, le_n|apply sum_bounded].
      intros j. apply (level_bits_le _ (ceil_log 2 b)), ceil_log_mono, (size_few Hk Once Over); auto.
    - rewrite seq_length. cbn [size]. destruct (most_levels _ _) as [|g]; [lia|].
      replace (S g - 1) with g by lia. set (each := _ + _ * ceil_log 2 b).
      pose proof (Nat.mul_le_mono_r h g each). unfold each in *. lia.
  Qed.
End Size.

Lemma log2_half n : 2 * Nat.log2 n <= n.
Proof.
  destruct n; auto. rewrite <- (proj1 (Nat.log2_spec (S n) ltac:(lia))) at 2.
  destruct (Nat.log2 _) as [|l]; [simpl; lia|]. pose proof (Nat.pow_gt_lin_r 2 l). simpl. lia.
Qed.

Lemma state_bound_mono k b m n sigma : b <= m -> state_bound k b n sigma <= state_bound k m n sigma.
Proof.
  intros H. unfold state_bound. pose proof (Nat.log2_le_mono (b + 1) (m + 1)).
  pose proof (ceil_log_mono 2 b m). apply Nat.add_le_mono; apply Nat.mul_le_mono; try nia.
Qed.

Lemma state_bound_simplifies k m n sigma : 2 <= k -> 1 <= m ->
  state_bound k m n sigma <= state_bound_in_states k m n sigma.
Proof.
  intros Hk Hm. unfold state_bound, state_bound_in_states.
  pose proof (log2_half k). pose proof (log2_half (m + 1)).
  set (h := most_levels k n). transitivity (h * (3 * k * m) + 3 * k * m * (ceil_log 2 sigma + h * ceil_log 2 m)); [|lia].
  apply Nat.add_le_mono; apply Nat.mul_le_mono; nia.
Qed.
