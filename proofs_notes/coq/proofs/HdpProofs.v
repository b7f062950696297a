(** Proofs: the HDP mistake bound.

    Inside a copied factor of level h, the vote is held at a level of at least
    h, and those dictionaries do not change. Add up, over these levels, the bits
    in the number of surviving versions: the sum starts at no more than
    H (log b + 1), never grows, and falls with every mistake. *)

From Stringpred Require Export VoteFacts AlignedProofs NewBlockProofs.

Definition bits (n : nat) : nat := if n =? 0 then 0 else Nat.log2 n + 1.

Lemma bits_le a b : a <= b -> bits a <= Nat.log2 b + 1.
Proof. intros H%Nat.log2_le_mono. unfold bits. destruct (a =? 0); lia. Qed.

Lemma bits_mono a b : a <= b -> bits a <= bits b.
Proof.
  intros H. pose proof (Nat.log2_le_mono a b H). unfold bits.
  destruct (Nat.eqb_spec a 0), (Nat.eqb_spec b 0); lia.
Qed.

Lemma bits_half a b : 0 < b -> 2 * a <= b -> bits a < bits b.
Proof.
  intros Hb H%Nat.log2_le_mono. unfold bits.
  destruct (Nat.eqb_spec a 0), (Nat.eqb_spec b 0); try lia. rewrite Nat.log2_double in H; lia.
Qed.

Lemma sum_le {A} (f g : A -> nat) l :
  (forall a, In a l -> f a <= g a) -> list_sum (map f l) <= list_sum (map g l).
Proof. induction l; simpl; auto. intros H. apply Nat.add_le_mono; auto. Qed.

Lemma sum_lt {A} (f g : A -> nat) l b :
  (forall a, In a l -> f a <= g a) -> In b l -> f b < g b ->
  list_sum (map f l) < list_sum (map g l).
Proof.
  induction l; simpl; [tauto|]. intros H [->|Hb] Lt.
  - apply Nat.add_lt_le_mono; auto using sum_le.
  - apply Nat.add_le_lt_mono; auto.
Qed.

Lemma sum_bounded {A} (f : A -> nat) l c :
  (forall a, f a <= c) -> list_sum (map f l) <= length l * c.
Proof. intros H. induction l; simpl; auto. specialize (H a). lia. Qed.

Lemma versions_fit k history j : 0 < length (versions k history j) -> k ^ j <= length history.
Proof.
  intros H. apply Nat.nlt_ge. intros Short.
  unfold versions, dictionary in H. rewrite Nat.div_small in H by auto. inversion H.
Qed.

Lemma hdp_level_max k history j :
  2 <= k -> 0 < length (versions k history j) -> j <= hdp_level k history.
Proof.
  intros Hk H. apply highest_max; [|now apply Nat.ltb_lt].
  now apply (level_le_log2 Hk), versions_fit.
Qed.

Lemma hdp_level_votes k history :
  0 < hdp_level k history -> 0 < length (versions k history (hdp_level k history)).
Proof.
  unfold hdp_level. set (test := fun j => _).
  destruct (highest_passes test (Nat.log2 (length history))) as [|P%Nat.ltb_lt]; lia.
Qed.

Theorem hdp_level_is_highest_proof : hdp_level_is_highest.
Proof.
  intros k history j Hk Hj. apply length_zero_iff_nil.
  pose proof (hdp_level_max k history j Hk). lia.
Qed.

Section Hdp.
  Context (sigma k : nat) (x : word) (guess : nat -> symbol).
  Context (Hk : 2 <= k) (Over : word_over sigma x).
  Context (Follows : follows (hdp sigma k) x guess).

  (** The distinct blocks before block [q] of level [j] that agree with it up to time [t]. *)
  Definition earlier (j q : nat) := nodup word_eq_dec (map (block k x j) (seq 0 q)).
  Definition alive (j q t : nat) := filter (prefixb x.[k ^ j * q : t]) (earlier j q).

  Lemma earlier_iff j q v : In v (earlier j q) <-> exists i, i < q /\ v = block k x j i.
  Proof.
    unfold earlier. rewrite nodup_In, in_map_iff.
    split; intros (i & H); exists i; rewrite in_seq in *; intuition (auto; lia).
  Qed.

  Lemma versions_alive j t : t <= length x -> versions k x.[0 : t] j = alive j (t / k ^ j) t.
  Proof.
    intros Ht. unfold versions, dictionary, alive, earlier. pose proof (block_around Hk j t).
    replace (length x.[0 : t]) with t by (rewrite length_slice; lia). f_equal.
    - unfold block. rewrite slice_of_history. do 2 f_equal. lia.
    - f_equal. apply map_ext_in. intros i Hi%in_seq. unfold block. rewrite slice_of_history.
      f_equal. apply Nat.min_l. nia.
  Qed.

  (** |D^(j)| <= b. *)
  Lemma alive_few j q t : k ^ j * q <= length x -> length (alive j q t) <= most_blocks k x.
  Proof.
    intros Hq. unfold alive. rewrite filter_length_le.
    apply (distinct_blocks_few Hk x j q); [auto|apply NoDup_nodup|apply earlier_iff].
  Qed.

  Lemma alive_step j t : t < length x -> let q := t / k ^ j in
    length (alive j q (S t)) = votes (map (fun v => v.[t mod k ^ j]) (alive j q t)) x.[t].
  Proof.
    intros Ht q. pose proof (block_around Hk j t) as Around. fold q in Around.
    apply survivors. intros v (i & Hi & ->)%earlier_iff.
    assert (Len : length x.[k ^ j * q : t] = t mod k ^ j).
    { rewrite length_slice, Nat.mod_eq by lia. fold q. lia. }
    rewrite !prefixb_iff, slice_snoc, prefix_snoc, Len; try easy.
    assert (k ^ j * (i + 1) <= k ^ j * q) by (apply Nat.mul_le_mono_l; lia).
    unfold block. rewrite !length_slice. lia.
  Qed.

  Let H := ceil_log k (length x).
  Let B := Nat.log2 (most_blocks k x) + 1.

  Section Copy.
    Context (h l i : nat) (Hh : 0 < h) (Hi : i < l).
    Context (Copy : prefix (block k x h l) (block k x h i)).
    Let L := k ^ h * l.

    Definition potential (t : nat) : nat :=
      list_sum (map (fun j => bits (length (alive j (L / k ^ j) t))) (seq h (H - h))).

    Lemma source_alive t : L <= t < L + k ^ h -> t < length x ->
      0 < length (versions k x.[0 : t] h).
    Proof.
      intros Inside Ht. rewrite versions_alive, (block_index Hk h l) by (auto; lia).
      enough (In (block k x h i) (alive h l t)) by (destruct (alive h l t); simpl in *; lia).
      apply filter_In. split; [apply earlier_iff; now exists i|]. apply prefixb_iff.
      destruct Copy as [w ->]. rewrite block_slice, (slice_split x _ t (_ + _)), <- app_assoc by lia.
      now eexists.
    Qed.

    Lemma potential_step t : L <= t < L + k ^ h -> t < length x ->
      errors x guess (S t) + potential (S t) <= errors x guess t + potential t.
    Proof.
      intros Inside Ht.
      assert (Shrink : forall j, In j (seq h (H - h)) ->
        bits (length (alive j (L / k ^ j) (S t))) <= bits (length (alive j (L / k ^ j) t))).
      { intros j [Hj _]%in_seq. unfold L. rewrite <- (same_ancestor Hk h j l t) by auto.
        apply bits_mono. now rewrite alive_step, votes_le, map_length. }
      rewrite errors_S. destruct (Nat.eqb_spec (guess t) x.[t]) as [|Wrong].
      { apply sum_le in Shrink. unfold potential. lia. }
      enough (potential (S t) < potential t) by lia.
      pose proof (halving _ _ _ _ (Follows t Ht) (Over _ (nth_In _ _ Ht)) Wrong) as Half.
      pose proof (hdp_level_max _ _ _ Hk (source_alive t Inside Ht)) as Above.
      assert (Len : length x.[0 : t] = t) by (rewrite length_slice; lia).
      unfold hdp_ballots in Half. set (j := hdp_level k x.[0 : t]) in *.
      assert (Voters : 0 < length (versions k x.[0 : t] j)).
      { apply hdp_level_votes. fold j. lia. }
      destruct (Nat.eqb_spec j 0); [lia|]. apply (sum_lt _ _ _ j Shrink).
      - apply versions_fit in Voters. pose proof (level_lt_ceil_log Hk j (length x)).
        apply in_seq. unfold H. lia.
      - unfold L. rewrite <- (same_ancestor Hk h j l t), alive_step by auto.
        rewrite map_length, Len in Half. rewrite versions_alive in * by lia. now apply bits_half.
    Qed.

    Lemma copy_errors n : n <= k ^ h -> L + n <= length x ->
      errors x guess (L + n) <= errors x guess L + H * B.
    Proof.
      intros Hn Fit.
      assert (errors x guess (L + n) + potential (L + n) <= errors x guess L + potential L).
      { induction n as [|n IH]; [now rewrite Nat.add_0_r|].
        rewrite Nat.add_succ_r, potential_step by lia. apply IH; lia. }
      enough (potential L <= H * B) by lia.
      unfold potential. rewrite (sum_bounded _ _ B).
      - rewrite seq_length. apply Nat.mul_le_mono_r. lia.
      - intros j. apply bits_le, alive_few. pose proof (block_around Hk j L). lia.
    Qed.
  End Copy.

  (** Equations 64 and 65, for any aligned factorization. *)
  Lemma hdp_errors fs : klz77_type k x fs -> mistakes x guess <= length fs * max 1 H * B.
  Proof.
    intros [F Aligned].
    enough (K : forall j, j <= length fs -> errors x guess (start fs j) <= j * (max 1 H * B)).
    { specialize (K _ (le_n _)). now rewrite (start_end F), Nat.mul_assoc in K. }
    induction j as [|j IH]; intros Hj; auto. specialize (IH ltac:(lia)).
    enough (errors x guess (start fs (S j)) <= errors x guess (start fs j) + max 1 H * B) by lia.
    destruct (Aligned j Hj) as (h & l & A).
    pose proof (aligned_factor_block k Hk x fs j h l F Hj A) as Block.
    destruct A as (E & Len & Kind). pose proof (proj2 F j Hj). pose proof (factor_fits F j).
    rewrite start_S. destruct (Nat.eq_dec h 0) as [->|].
    - simpl in Len. replace (_ + length (factor fs j)) with (S (start fs j)) by lia.
      rewrite errors_S. unfold B. destruct (_ =? _); lia.
    - destruct Kind as [|(i & Hi & Copy)]; [lia|]. rewrite Block in Copy.
      rewrite E, (copy_errors h l i) by (auto; lia).
      apply Nat.add_le_mono_l, Nat.mul_le_mono_r. lia.
  Qed.
End Hdp.

Theorem hdp_mistake_bound_by_blocks_model_proof : hdp_mistake_bound_by_blocks_model.
Proof.
  intros sigma k x guess Hk Over Follows. apply (hdp_errors sigma k); auto.
  destruct (klz77_greedy k Hk x) as [F H]. split; auto.
  intros j Hj. destruct (H j Hj) as (h & l & A & _). now exists h, l.
Qed.

Theorem hdp_mistake_bound_model_proof : hdp_mistake_bound_model.
Proof.
  intros sigma k M m x guess Hk Over G Follows z H.
  rewrite (hdp_mistake_bound_by_blocks_model_proof sigma k x guess Hk Over Follows).
  apply Nat.mul_le_mono_l, Nat.add_le_mono_r, Nat.log2_le_mono.
  now apply (blocks_at_most_automaticity_proof k M m).
Qed.

Theorem hdp_mistake_bound_in_states_model_proof : hdp_mistake_bound_in_states_model.
Proof.
  intros sigma k M m x guess Hk Over G Follows H.
  rewrite (hdp_mistake_bound_model_proof sigma k M m x guess Hk Over G Follows).
  do 2 apply Nat.mul_le_mono_r. now apply (aligned_factor_bound_model_proof k M m), klz77_greedy.
Qed.
