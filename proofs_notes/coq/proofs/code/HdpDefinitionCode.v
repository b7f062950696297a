(** Proofs: hdp.distinct_blocks and hdp.votes_by_definition, which use no dictionary. *)

From Stringpred Require Export AlignedLz77Code HdpPredictCode HdpRuns.

Lemma distinct_blocks_firsts k x j :
  distinct_blocks k x j = firsts word_eq_dec (map (block k x j) (seq 0 (length x / k ^ j))).
Proof.
  pose proof (distinct_firsts word_eq_dec (f := fun w => w) word_eqb_iff) as E.
  unfold distinct_blocks. now rewrite <- (map_id (firsts _ _)), <- E, map_id.
Qed.

Section ByDefinition.
  Context {k : nat} (Hk : 2 <= k) (x : word) (fuel : nat).

  Lemma distinct_blocks_ok j : Py_hdp.distinct_blocks fuel x (Z.of_nat (k ^ j)) = Ok (distinct_blocks k x j).
  Proof.
    unfold Py_hdp.distinct_blocks. rewrite (complete_blocks_ok Hk), distinct_blocks_firsts. cbn [bind].
    rewrite map_id, enumerate_seq, filter_of_map, map_map. f_equal. set (n := length x / k ^ j).
    rewrite (filter_ext_in _ (fun i => negb (contains (list_eqb Nat.eqb) (map (block k x j) (seq 0 i)) (block k x j i)))).
    - induction n as [|n IH]; auto. rewrite seq_S, filter_app, !map_app, IH. cbn [map filter plus].
      rewrite firsts_snoc. unfold add_new. destruct in_dec as [Old|New]; rewrite firsts_In in *;
        rewrite <- (contains_in _ _ _ (list_eqb_eq _ Nat.eqb_eq)) in *.
      + rewrite Old. apply app_nil_r.
      + now destruct contains.
    - intros i [_ Hi]%in_seq. rewrite slice_to_nat. replace n with (i + (n - i)) by lia.
      rewrite seq_app, map_app, firstn_app, firstn_all2, map_length, seq_length, Nat.sub_diag, app_nil_r;
        rewrite ?map_length, ?seq_length; auto.
  Qed.

  Let going_on j := map (fun v => v.[length x mod k ^ j]) (filter (prefixb (unfinished k x j)) (distinct_blocks k x j)).
  Let has_version j := 0 <? length (versions k x j).

  Lemma going_on_versions j : Permutation (going_on j) (map (fun v => v.[length x mod k ^ j]) (versions k x j)).
  Proof.
    apply Permutation_map. rewrite distinct_blocks_firsts.
    apply NoDup_Permutation; try apply NoDup_filter; [apply firsts_NoDup|apply NoDup_nodup|].
    intros v. unfold versions, dictionary. now rewrite !filter_In, firsts_In, nodup_In.
  Qed.

  Lemma highest_below_height : highest has_version (height k (length x) - 1) = hdp_level k x.
  Proof.
    pose proof (level_lt_height Hk (x := x)). apply Nat.le_antisymm.
    - destruct (highest_passes has_version (height k (length x) - 1)) as [->|P%Nat.ltb_lt]; [lia|].
      now apply hdp_level_max.
    - destruct (Nat.eq_dec (hdp_level k x) 0); [lia|]. apply highest_max; [lia|].
      apply Nat.ltb_lt, hdp_level_votes. lia.
  Qed.

  Lemma votes_by_definition_ok alphabet sigma :
    NoDup alphabet -> word_over sigma alphabet -> height k (length x) < fuel ->
    Py_hdp.votes_by_definition fuel x (Z.of_nat k) alphabet =
    Ok (map (fun a => Z.of_nat (votes (hdp_ballots sigma k x) a)) alphabet).
  Proof.
    intros Once Small Fuel. unfold Py_hdp.votes_by_definition. rewrite require_base_ok, exact_ok by auto.
    cbn [bind]. pose (ballots j := if j =? 0 then alphabet else going_on j).
    pose (after j := (ballots (highest has_version j), Z.of_nat (k ^ S j))).
    replace (alphabet, Z.of_nat k) with (after 0) by (unfold after; now rewrite Nat.pow_1_r).
    rewrite (while_seq after (height k (length x) - 1)); unfold after, len; [|lia| |].
    - cbn [bind]. f_equal. apply map_ext_in. intros a Ha.
      rewrite (count_ballots (fun b => b)), map_id, highest_below_height. f_equal.
      unfold ballots, hdp_ballots, votes. destruct (_ =? 0); [|apply Permutation_count_occ, going_on_versions].
      rewrite !(proj1 (NoDup_count_occ' _ _)); auto using seq_NoDup. apply in_seq. specialize (Small a Ha). lia.
    - intros j Hj. pose proof (height_le k Hk (length x) (S j)). pose proof (WordFacts.pow_pos Hk (S j)) as Pos.
      split; [f_equal; apply Z.leb_le; lia|]. rewrite remainder_nat, distinct_blocks_ok by auto. cbn [bind].
      replace (slice_from x _) with (unfinished k x (S j)).
      2: { rewrite <- Nat2Z.inj_sub, slice_from_nat, (unfinished_slice Hk) by (apply Nat.mod_le; lia).
           unfold slice. rewrite firstn_all2 by now rewrite skipn_length.
           pose proof (Nat.div_mod (length x) (k ^ S j)). f_equal. lia. }
      replace (flatM _ _) with (Ok (going_on (S j))).
      + cbn [bind highest]. unfold has_version at 2. rewrite <- (map_length (fun v => v.[length x mod k ^ S j])).
        rewrite <- (Permutation_length (going_on_versions (S j))), <- Nat2Z.inj_mul, Nat.mul_comm.
        destruct (going_on (S j)) eqn:E; auto. now rewrite <- E at 2.
      + symmetry. unfold going_on. rewrite <- flat_map_if. apply flatM_ok. rewrite distinct_blocks_firsts.
        intros w (i & <- & Hi%in_seq)%firsts_In%in_map_iff. rewrite is_prefix_ok. cbn [bind].
        destruct prefixb; auto. rewrite (getitem_nat 0); auto. pose proof (block_around Hk (S j) (length x)).
        rewrite (length_block Hk) by nia. apply Nat.mod_upper_bound. lia.
    - f_equal. apply Z.leb_gt, inj_lt, (height_le k Hk). lia.
  Qed.
End ByDefinition.
