(** Proofs: Example 3.2.

    A block no longer than a run is fixed by its last letter, and by the offset at which that
    letter starts. With an odd block size B, the first 2B runs take every pair of the two. *)

From Stringpred Require Export PowerFacts ThueMorseProofs.
From Stringpred Require Import NewBlockProofs.

Lemma example_length k : length (example_word k) = 2 ^ k * (2 ^ k * 2).
Proof. unfold example_word. rewrite word_power_length, app_length, !repeat_length. lia. Qed.

(** Equation 86. *)
Lemma example_symbol k t : t < length (example_word k) -> (example_word k).[t] = t / 2 ^ k mod 2.
Proof.
  rewrite example_length. unfold example_word. pose proof (pow_pos (le_n 2) k). set (n := 2 ^ k) in *.
  assert (L : length (repeat 0 n ++ repeat 1 n) = n * 2) by (rewrite app_length, !repeat_length; lia).
  intros Ht. rewrite word_power_symbol, L, Nat.mod_mul_r by (rewrite ?L; lia).
  pose proof (Nat.mod_upper_bound t n). pose proof (Nat.mod_upper_bound (t / n) 2).
  destruct (t / n mod 2) as [|[|]]; [| |lia].
  - rewrite app_nth1 by (rewrite repeat_length; lia). apply nth_repeat.
  - rewrite app_nth2, (nth_indep _ 0 1) by (rewrite !repeat_length; lia). apply nth_repeat.
Qed.

Lemma base_2_skips k l : forall t, l <= k -> reach (base_2_automaton k) (digits 2 l t) = l.
Proof.
  induction l; intros; auto. cbn [digits]. rewrite reach_snoc, IHl by lia.
  cbn [delta base_2_automaton]. destruct (Nat.ltb_spec l k); lia.
Qed.

Lemma base_2_reads k h : forall t,
  reach (base_2_automaton k) (digits 2 (S (h + k)) t) = k + 1 + t / 2 ^ h mod 2.
Proof.
  induction h as [|h IH]; intros t.
  - cbn [plus digits]. rewrite reach_snoc, base_2_skips by lia. cbn [delta base_2_automaton Nat.pow].
    now rewrite Nat.ltb_irrefl, Nat.eqb_refl, Nat.div_1_r.
  - change (digits 2 (S (S h + k)) t) with (digits 2 (S (h + k)) (t / 2) ++ [t mod 2]).
    pose proof (pow_pos (le_n 2) h). rewrite reach_snoc, IH, Nat.div_div by lia.
    cbn [delta base_2_automaton Nat.pow]. set (q := k + 1 + _).
    destruct (Nat.ltb_spec q k), (Nat.eqb_spec q k); auto; subst q; lia.
Qed.

Theorem base_two_upper_bound_proof : base_two_upper_bound.
Proof.
  intros k. replace (2 * k + 1) with (S (k + k)) by lia. repeat split.
  - simpl. lia.
  - intros q d. cbn [states delta base_2_automaton]. destruct (Nat.ltb_spec q k), (q =? k); lia.
  - rewrite example_length, Nat.pow_succ_r', Nat.pow_add_r. lia.
  - intros t Ht. unfold output. rewrite example_symbol, base_2_reads by auto.
    pose proof (Nat.mod_upper_bound (t / 2 ^ k) 2). cbn [tau base_2_automaton].
    destruct (Nat.eqb_spec (k + 1 + t / 2 ^ k mod 2) (k + 2)); lia.
Qed.

Lemma in_dictionary k x j w : 2 <= k ->
  In w (dictionary k x j) <-> exists i, k ^ j * (i + 1) <= length x /\ w = block k x j i.
Proof.
  intros Hk. unfold dictionary. rewrite nodup_In, in_map_iff. pose proof (pow_pos Hk j).
  pose proof (block_around Hk j (length x)).
  split; intros (i & A & B); exists i; rewrite in_seq in *; split; auto; nia.
Qed.

Lemma complete_blocks_are_new k x j : 2 <= k -> length (dictionary k x j) <= length (new_blocks k x j).
Proof.
  intros Hk. rewrite <- (map_length (block k x j) (new_blocks k x j)).
  apply NoDup_incl_length; [apply NoDup_nodup|]. intros w (i & Hi & ->)%in_dictionary; auto.
  destruct (first_occurrence Hk _ _ _ Hi) as (e & He & ->). now apply in_map.
Qed.

Theorem base_three_states_for_blocks_proof : base_three_states_for_blocks.
Proof.
  intros k m M L G. rewrite complete_blocks_are_new by lia. eapply new_blocks_le_states; eauto.
Qed.

(** [size] symbols: the other letter [r] times, and then the letter [a]. *)
Definition two_runs (size a r : nat) : word := map (fun p => if p <? r then 1 - a else a) (seq 0 size).

Lemma two_runs_symbol size a r p : p < size -> (two_runs size a r).[p] = if p <? r then 1 - a else a.
Proof.
  intros H. unfold two_runs. set (f p := if p <? r then _ else _).
  rewrite (nth_indep _ 0 (f 0)), map_nth, seq_nth; auto. now rewrite map_length, seq_length.
Qed.

Lemma two_runs_injective size a b r s :
  r < size -> s < size -> two_runs size a r = two_runs size b s -> a = b /\ r = s.
Proof.
  intros R S E. assert (H : forall p, p < size -> (if p <? r then 1 - a else a) = if p <? s then 1 - b else b).
  { intros. now rewrite <- !(two_runs_symbol size), E. }
  pose proof (H r R) as A. pose proof (H s S) as B. specialize (H (max r s) ltac:(lia)).
  rewrite Nat.ltb_irrefl in *. rewrite !(proj2 (Nat.ltb_ge (max r s) _)) in H by lia.
  destruct (Nat.ltb_spec r s), (Nat.ltb_spec s r); lia.
Qed.

(** Run number [j] holds the last symbol of block [i]. *)
Lemma example_block k m i j : 3 ^ m <= 2 ^ k -> 3 ^ m * (i + 1) <= length (example_word k) ->
  2 ^ k * j < 3 ^ m * (i + 1) <= 2 ^ k * (j + 1) ->
  block 3 (example_word k) m i = two_runs (3 ^ m) (j mod 2) (2 ^ k * j - 3 ^ m * i).
Proof.
  intros Fit Hi Hj. unfold block. apply word_ext; rewrite length_slice.
  { unfold two_runs. rewrite map_length, seq_length. lia. }
  intros p Hp. rewrite nth_slice, example_symbol, two_runs_symbol by lia.
  destruct (Nat.ltb_spec p (2 ^ k * j - 3 ^ m * i)).
  - destruct j as [|j]; [lia|]. rewrite (block_index (le_n 2) k j), parity_succ by lia.
    pose proof (Nat.mod_upper_bound j 2). lia.
  - now rewrite (block_index (le_n 2) k j) by lia.
Qed.

Lemma power_of_three_is_odd m : exists h, 3 ^ m = 2 * h + 1.
Proof. induction m as [|m [h E]]; [now exists 0|]. exists (3 * h + 1). cbn [Nat.pow]. lia. Qed.

Lemma odd_divisor h k d : Nat.divide (2 * h + 1) (2 ^ k * d) -> Nat.divide (2 * h + 1) d.
Proof.
  induction k as [|k IH]; cbn [Nat.pow]; [now rewrite Nat.mul_1_l|]. intros [z E]. apply IH.
  destruct (Nat.Even_or_Odd z) as [[y ->]|[y ->]]; exists y; lia.
Qed.

(** Equation 89: the offsets of the runs of one letter differ. *)
Lemma offsets_differ k m i j : i <= j < 2 * 3 ^ m -> i mod 2 = j mod 2 ->
  (2 ^ k * i) mod 3 ^ m = (2 ^ k * j) mod 3 ^ m -> i = j.
Proof.
  destruct (power_of_three_is_odd m) as [h ->]. intros H Letter Offset.
  destruct (odd_divisor h k (j - i)) as [z E].
  - exists (2 ^ k * j / (2 * h + 1) - 2 ^ k * i / (2 * h + 1)).
    rewrite Nat.mul_sub_distr_l, Nat.mul_sub_distr_r.
    pose proof (Nat.div_mod (2 ^ k * i) (2 * h + 1)). pose proof (Nat.div_mod (2 ^ k * j) (2 * h + 1)). lia.
  - pose proof (Nat.div_mod i 2). pose proof (Nat.div_mod j 2). destruct z as [|[|z]]; lia.
Qed.

Theorem base_three_block_count_proof : base_three_block_count.
Proof.
  intros k m Fit. assert (Three : 2 <= 3) by lia. pose proof (pow_pos Three m) as Pos.
  apply Nat.le_antisymm.
  - transitivity (length (map (fun '(a, r) => two_runs (3 ^ m) a r) (list_prod (seq 0 2) (seq 0 (3 ^ m))))).
    2: now rewrite map_length, prod_length, !seq_length.
    apply NoDup_incl_length; [apply NoDup_nodup|]. intros w (i & Hi & ->)%in_dictionary; auto.
    pose proof (block_around (le_n 2) k (3 ^ m * (i + 1) - 1)) as J. set (j := _ / 2 ^ k) in J.
    rewrite (example_block k m i j) by lia. apply in_map_iff. eexists (_, _). split; [reflexivity|].
    pose proof (Nat.mod_upper_bound j 2). apply in_prod; apply in_seq; lia.
  - rewrite <- (seq_length (2 * 3 ^ m) 0) at 1.
    apply (pigeonhole (fun j w => j < 2 * 3 ^ m /\ w = two_runs (3 ^ m) (j mod 2) ((2 ^ k * j) mod 3 ^ m)));
      [apply seq_NoDup| |].
    + intros j J%in_seq. pose proof (block_around Three m (2 ^ k * j)) as I.
      pose proof (Nat.div_mod (2 ^ k * j) (3 ^ m)) as D. set (i := _ / 3 ^ m) in *.
      assert (3 ^ m * (i + 1) <= length (example_word k)).
      { rewrite example_length. transitivity (2 ^ k * (j + 1)); [|apply Nat.mul_le_mono_l]; lia. }
      exists (block 3 (example_word k) m i). split; [apply in_dictionary; eauto|]. split; [lia|].
      rewrite (example_block k m i j) by lia. f_equal. lia.
    + intros i j w [I ->] [J [A B]%two_runs_injective]; try (apply Nat.mod_upper_bound; lia).
      destruct (Nat.le_ge_cases i j); [|symmetry]; now apply (offsets_differ k m).
Qed.

Theorem base_three_lower_bound_proof : base_three_lower_bound.
Proof.
  intros k m [Fit Top]. rewrite Nat.add_1_r, Nat.pow_succ_r' in Top. repeat split; [|lia|].
  - rewrite <- complete_blocks_are_new, base_three_block_count_proof; lia.
  - intros M L G. eapply new_blocks_le_states; eauto.
Qed.

Theorem base_three_automaticity_proof : base_three_automaticity.
Proof.
  intros k M L G. assert (exists m, 3 ^ m <= 2 ^ k < 3 * 3 ^ m) as (m & Fit & Top).
  { clear. induction k as [|k [m H]]; [exists 0; cbn; lia|].
    destruct (le_dec (3 * 3 ^ m) (2 * 2 ^ k)); [exists (S m)|exists m]; cbn [Nat.pow]; lia. }
  pose proof (base_three_states_for_blocks_proof k m M L G) as H.
  rewrite base_three_block_count_proof in H by auto. rewrite Nat.pow_add_r, Nat.pow_1_r. lia.
Qed.
