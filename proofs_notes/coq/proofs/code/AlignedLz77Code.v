(** Proofs: aligned_lz77.py returns the lengths of the model's k-LZ77 factors. *)

From Stringpred Require Export AlignedProofs ArithmeticCode ProtocolCode.
From Stringpred Require Py_aligned_lz77.

Lemma is_empty_filter {A B} (f : A -> B) p l : negb (is_empty (map f (filter p l))) = existsb p l.
Proof. induction l as [|a l IH]; simpl; auto. now destruct (p a). Qed.

Section Aligned.
  Context {k : nat} (Hk : 2 <= k) (fuel : nat).

  Lemma complete_blocks_ok x j :
    Py_aligned_lz77.complete_blocks fuel x (Z.of_nat (k ^ j)) = Ok (map (block k x j) (seq 0 (length x / k ^ j))).
  Proof.
    unfold Py_aligned_lz77.complete_blocks, len. pose proof (WordFacts.pow_pos Hk j). rewrite exact_ok. cbn [bind].
    rewrite (proj2 (Z.ltb_ge _ _)), floordiv_nat by lia. cbn [bind]. rewrite range_nat, map_map. f_equal.
    apply map_ext. intros i. now rewrite succ_nat, <- !Nat2Z.inj_mul, slice_between_nat, <- Nat.add_1_r.
  Qed.

  Lemma aligned_sources_ok x L j : L <= length x ->
    Py_aligned_lz77.aligned_sources fuel x (Z.of_nat L) (Z.of_nat (k ^ j)) (Z.of_nat (k ^ j)) =
    Ok (ints (filter (fun i => prefixb x.[L : L + k ^ j] (block k x j i)) (seq 0 (L / k ^ j)))).
  Proof.
    intros HL. unfold Py_aligned_lz77.aligned_sources. rewrite !exact_ok. cbn [bind].
    rewrite complete_blocks_ok, <- Nat2Z.inj_add, slice_between_nat, slice_to_nat, firstn_length_le by auto.
    cbn [bind]. rewrite enumerate_seq, flatM_map, <- flat_map_if. apply flatM_ok. intros i [_ Hi]%in_seq.
    rewrite is_prefix_ok. unfold block. pose proof (block_around Hk j L).
    rewrite <- (slice_app_l (firstn L x) (skipn L x)), firstn_skipn; auto. rewrite firstn_length_le; nia.
  Qed.

  Lemma largest_repeat x L : L < length x ->
    max_or 1 (map (fun m => Z.of_nat (k ^ m)) (filter (copyable k x L) (seq 0 (ceil_log k (length x))))) =
    Z.of_nat (k ^ level k x L).
  Proof.
    intros HL. set (levels := filter _ _).
    assert (Low : forall m, In m levels -> 0 < k ^ m <= k ^ level k x L).
    { intros m [_ H%(copyable_iff k Hk)%(level_max k Hk)]%filter_In.
      split; [now apply WordFacts.pow_pos|apply Nat.pow_le_mono_r; lia]. }
    assert (Top : level k x L = 0 \/ In (level k x L) levels).
    { destruct (level_old k Hk x L) as [|Old]; auto. right. apply filter_In.
      split; [|now apply copyable_iff]. apply in_seq. apply (old_at_le k Hk) in Old.
      pose proof (level_lt_ceil_log Hk (level k x L) (length x)). lia. }
    destruct levels as [|first l]; [now destruct Top as [->|[]]|]. cbn [map max_or].
    assert (Max : exists top, In top (first :: l) /\ (forall m, In m (first :: l) -> k ^ m <= k ^ top) /\
      fold_right Z.max (Z.of_nat (k ^ first)) (map (fun m => Z.of_nat (k ^ m)) l) = Z.of_nat (k ^ top)).
    { destruct (maxZ_counts (Nat.pow k) (first :: l)) as (top & H%most_voted_iff & [= E]); [easy|].
      exists top. tauto. }
    destruct Max as (top & Ht%Low & Most & ->). destruct Top as [E|H%Most]; [rewrite E in *; simpl in *|]; lia.
  Qed.

  Lemma aligned_lz77_ok x : length x < fuel ->
    Py_aligned_lz77.aligned_lz77 fuel x (Z.of_nat k) = Ok (map len (klz77 k x)).
  Proof.
    intros Fuel. unfold Py_aligned_lz77.aligned_lz77. rewrite require_base_ok, exact_ok by auto. cbn [bind].
    pose proof (klz77_greedy k Hk x) as Greedy. set (fs := klz77 k x) in *. pose proof (proj1 Greedy) as F.
    pose (before j := (map (fun i => len (factor fs i)) (seq 0 j), Z.of_nat (start fs j))).
    change ([] : list Z, 0%Z) with (before 0). rewrite (while_seq before (length fs)); unfold before.
    - cbn [bind]. unfold factor. now rewrite <- (map_map _ len), map_nth_seq.
    - enough (forall j, j <= length fs -> j <= start fs j)
        by (pose proof (H _ (le_n _)); pose proof (start_le F (length fs)); lia).
      induction j; intros; [lia|]. pose proof (start_strict F j (S j)). lia.
    - intros j Hj. pose proof (proj1 (start_lt F j) Hj) as Inside. rewrite seq_S, map_app, start_S.
      cbn [map plus]. rewrite (greedy_by_level k Hk x fs Greedy j Hj). set (L := start fs j) in *. unfold len.
      split; [f_equal; apply Z.ltb_lt; lia|]. rewrite ceil_log_ok by auto. cbn [bind].
      rewrite range_nat, mapM_map, (mapM_ok (fun m => Z.of_nat (k ^ m))) by auto using power_nat. cbn [bind].
      rewrite flatM_map, (flatM_ok (fun m => if copyable k x L m then [Z.of_nat (k ^ m)] else [])).
      + cbn [bind]. rewrite flat_map_if, largest_repeat, length_factor_at by auto. repeat f_equal; lia.
      + intros m _. rewrite remainder_nat by now apply WordFacts.pow_pos. cbn [bind]. rewrite eqb_zero. unfold copyable.
        destruct (_ =? 0); auto. rewrite aligned_sources_ok by lia. cbn [bind]. now rewrite is_empty_filter.
    - rewrite (start_end F), Z.ltb_irrefl; auto.
  Qed.
End Aligned.
