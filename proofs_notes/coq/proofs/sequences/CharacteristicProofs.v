(** Proofs: Proposition G.1.

    The blocks (X, Y) become (X^k Y, X), as in equation 102, until a power of X covers the prefix.
    A step costs at most 4 log 2k edges, and multiplies (|X| + |Y|)^2 by at least 2k. *)

From Stringpred Require Export RotationFacts.
From Stringpred Require Import Building OrderFacts.

Lemma tiled_steps w X Y r : tiled w X Y ->
  tiled w X (word_power X r ++ Y) \/ exists k, 1 <= k <= r /\ tiled w (word_power X k ++ Y) X.
Proof.
  intros T. induction r as [|r [H%tiled_step|(k & K & H)]]; auto.
  - rewrite app_assoc in H. destruct H; [now left|right]. exists (S r). split; [lia|easy].
  - right. exists k. split; [lia|easy].
Qed.

Lemma buildable_block X Y k s :
  buildable [X; Y] s -> buildable [word_power X k ++ Y; X] (s + 4 * Nat.log2 k + 2).
Proof.
  intros B. eapply buildable_weaken; [|apply le_n|].
  - apply (buildable_app [word_power X k; X; Y] _ (word_power X k) Y);
      [apply (buildable_power _ _ X k B)|..]; simpl; auto.
  - intros u [<-|[<-|[]]]; simpl; auto.
Qed.

Lemma block_growth k x y : y <= x -> 2 * k * ((x + y) * (x + y)) <= (k * x + y + x) * (k * x + y + x).
Proof.
  intros H. assert (A : (k + 2) * (x + y) <= 2 * (k * x + y + x)) by nia.
  apply (Nat.mul_le_mono _ _ _ _ A) in A as B.
  assert (K : 8 * k <= (k + 2) * (k + 2)) by (destruct k as [|[|k]]; lia).
  apply (Nat.mul_le_mono_r _ _ ((x + y) * (x + y))) in K. lia.
Qed.

(** [cost] is the product of the 2k so far. *)
Lemma covering_program w : let n := length w in 1 <= n -> forall fuel X Y cost,
  tiled w X Y -> buildable [X; Y] (4 * Nat.log2 cost) ->
  1 <= length Y <= length X -> n <= length X + fuel ->
  1 <= cost <= 2 * (n * n) -> 4 * cost <= (length X + length Y) * (length X + length Y) ->
  exists v, prefix w v /\ slc_at_most v (4 * Nat.log2 (2 * (n * n))).
Proof.
  intros n N. induction fuel as [fuel IH] using lt_wf_ind. intros X Y cost T B L F Cost Size.
  set (x := length X) in *.
  assert (exists r, r * x < n <= S r * x) as (r & R).
  { exists ((n - 1) / x). pose proof (Nat.div_mod (n - 1) x). pose proof (Nat.mod_upper_bound (n - 1) x). lia. }
  assert (Room : forall k, 1 <= k <= r -> cost * (2 * k) <= 2 * (n * n)).
  { intros k K. assert (cost <= x * x) as -> by (clear - Size L; nia).
    assert (A : k * x <= n) by (clear - R K; nia). assert (A' : x <= n) by (clear - A K; nia).
    pose proof (Nat.mul_le_mono _ _ _ _ A A'). lia. }
  destruct (tiled_steps w X Y r T) as [H|(k & K & H)].
  - exists (word_power X (S r)). split.
    + apply (tiled_power _ _ _ _ H). rewrite word_power_length. fold n x. clear - R L. nia.
    + eapply slc_weaken; [eapply buildable_slc; [apply (buildable_power _ _ X (S r) B)|]; now left|].
      rewrite <- Nat.mul_add_distr_l, Nat.log2_mul_below by lia. apply Nat.mul_le_mono_l, Nat.log2_le_mono.
      destruct r as [|r]; [lia|]. specialize (Room (S r)). lia.
  - assert (x <= k * x <= r * x) by (clear - K; nia).
    apply (IH (fuel - 1) ltac:(lia) _ _ (cost * (2 * k)) H); rewrite ?app_length, ?word_power_length; fold x; try lia.
    + eapply buildable_weaken; [apply (buildable_block _ _ k _ B)| |auto].
      pose proof (Nat.log2_mul_below cost (2 * k)) as M. rewrite Nat.log2_double in M; lia.
    + split; [clear - Cost K; nia|auto].
    + rewrite <- block_growth, <- Size by lia. lia.
Qed.

Theorem characteristic_slc_bound_sharp_proof : characteristic_slc_bound_sharp.
Proof.
  intros floors n T%(characteristic_is_tiled _ n) N. set (w := characteristic_word floors n) in *.
  assert (L : length w = n) by (unfold w, characteristic_word; now rewrite map_length, seq_length).
  assert (exists a b, tiled w [a] [b]) as (a & b & H) by (destruct T; eauto).
  assert (Pos : 0 < 2 * (n * n)) by nia.
  destruct (covering_program w ltac:(lia) n [a] [b] 1 H) as (v & P & S); rewrite ?L in *; try (cbn [length]; lia).
  { repeat apply buildable_short; auto using buildable_nil. }
  eexists. split; [apply (slc_prefix _ _ _ P S)|].
  replace (2 * (4 * _)) with (Nat.log2 (2 * (n * n)) * 8) by lia. rewrite Nat.pow_mul_r.
  rewrite (Nat.pow_le_mono_l _ _ 8 (proj1 (Nat.log2_spec _ Pos))).
  rewrite !Nat.pow_mul_l, <- (Nat.pow_add_r n). apply le_n.
Qed.

Theorem characteristic_slc_bound_proof : characteristic_slc_bound.
Proof.
  intros floors n S N. destruct (characteristic_slc_bound_sharp_proof floors n S N) as (s & P & B).
  exists s. split; [exact P|]. rewrite B. apply Nat.mul_le_mono_l, Nat.pow_le_mono_r; lia.
Qed.
