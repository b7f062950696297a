(** Proofs: HDP makes at most k b h (log b + 1) mistakes.

    A mistake gets four labels: the level j that voted; the current block of level j + 1, which
    has no version and so is new; which of its k children is current; and the number of bits in
    the count of voters. Within one child a mistake halves the voters, so no two mistakes get
    the same labels. *)

From Stringpred Require Export HdpProofs.

Section Sharp.
  Context (sigma k : nat) (x : word) (guess : nat -> symbol).
  Context (Hk : 2 <= k) (Over : word_over sigma x) (Follows : follows (hdp sigma k) x guess).

  Let b := most_blocks k x.
  Let level t := hdp_level k x.[0 : t].
  Let voters j t := length (alive k x j (t / k ^ j) t).

  Lemma level_voters t : t < length x -> 0 < level t -> 0 < voters (level t) t.
  Proof. intros Ht H%hdp_level_votes. now rewrite versions_alive in H by lia. Qed.

  Lemma level_low t : t < length x -> level t < most_levels k (length x).
  Proof.
    intros Ht. unfold most_levels. destruct (Nat.eq_dec (level t) 0) as [|Pos]; [lia|].
    pose proof (versions_fit _ _ _ (hdp_level_votes k x.[0 : t] ltac:(fold (level t); lia))) as Fit.
    rewrite length_slice in Fit. fold (level t) in Fit.
    pose proof (level_lt_ceil_log Hk (level t) (length x)). lia.
  Qed.

  Lemma parent_is_new t j : t < length x -> level t < j -> In (t / k ^ j) (new_blocks k x j).
  Proof.
    intros Ht None%(hdp_level_is_highest_proof k _ _ Hk). rewrite versions_alive in None by lia.
    pose proof (block_around Hk j t). apply (new_blocks_iff Hk). split; [lia|]. intros e He P.
    apply (@in_nil _ (block k x j e)). rewrite <- None. apply filter_In. split.
    - apply (earlier_iff k x Hk). now exists e.
    - apply prefixb_iff. eapply prefix_trans; [|exact P].
      rewrite block_slice, (slice_split x _ t (_ + _)) by lia. now eexists.
  Qed.

  Lemma alive_shrinks j t s : t <= s -> s < length x -> t / k ^ j = s / k ^ j ->
    voters j s <= voters j t.
  Proof.
    induction 1 as [|s Le IH]; intros Hs Same; auto. pose proof (pow_pos Hk j).
    pose proof (Nat.div_le_mono t s (k ^ j)). pose proof (Nat.div_le_mono s (S s) (k ^ j)).
    rewrite <- IH by lia. unfold voters. replace (S s / k ^ j) with (s / k ^ j) by lia.
    now rewrite (alive_step k x Hk), votes_le, map_length by lia.
  Qed.

  Lemma mistake_halves t s : t < s -> s < length x -> guess t <> x.[t] ->
    t / k ^ level t = s / k ^ level t -> 0 < level t /\ 2 * voters (level t) s <= voters (level t) t.
  Proof.
    intros Lt Hs Wrong Same. assert (Ht : t < length x) by lia.
    pose proof (halving _ _ _ _ (Follows t Ht) (Over _ (nth_In _ _ Ht)) Wrong) as Half.
    unfold hdp_ballots in Half. fold (level t) in Half. set (j := level t) in *.
    destruct (Nat.eqb_spec j 0) as [E|]; [rewrite E, !Nat.div_1_r in Same; lia|]. split; [lia|].
    rewrite map_length, versions_alive, length_slice in Half by lia.
    replace (min t (length x) - 0) with t in Half by lia.
    rewrite <- (alive_step k x Hk) in Half by auto. pose proof (pow_pos Hk j).
    pose proof (Nat.div_le_mono t (S t) (k ^ j)). pose proof (Nat.div_le_mono (S t) s (k ^ j)).
    pose proof (alive_shrinks j (S t) s Lt Hs ltac:(lia)) as Less. unfold voters in *.
    replace (S t / k ^ j) with (t / k ^ j) in Less by lia. lia.
  Qed.

  Let labels t :=
    let j := level t in (j, (t / k ^ j / k, ((t / k ^ j) mod k, Nat.log2 (voters j t)))).

  Lemma labels_differ t s : t < s -> s < length x -> guess t <> x.[t] -> labels t <> labels s.
  Proof.
    intros Lt Hs Wrong [= Level Parent Child Bits]. rewrite <- Level in *.
    destruct (mistake_halves t s) as [Pos Half%Nat.log2_le_mono]; auto.
    { rewrite (Nat.div_mod (t / _) k), Parent, Child, <- Nat.div_mod; lia. }
    pose proof (level_voters s Hs) as Some. rewrite <- Level in Some.
    rewrite Nat.log2_double in Half; lia.
  Qed.

  Lemma hdp_sharp : mistakes x guess <= k * b * most_levels k (length x) * (Nat.log2 b + 1).
  Proof.
    set (within := list_prod (seq 0 k) (seq 0 (Nat.log2 b + 1))).
    transitivity (length (children (k := k) x within)).
    - apply (pigeonhole (fun t c => t < length x /\ guess t <> x.[t] /\ c = labels t)).
      + apply NoDup_filter, seq_NoDup.
      + intros t [[_ Ht]%in_seq Wrong%negb_true_iff%Nat.eqb_neq]%filter_In.
        exists (labels t). split; auto. apply (in_children Hk); [now apply level_low| |apply in_prod].
        * rewrite <- (div_next Hk). apply parent_is_new; auto.
        * apply in_seq. pose proof (Nat.mod_upper_bound (t / k ^ level t) k). lia.
        * apply in_seq. enough (Nat.log2 (voters (level t) t) <= Nat.log2 b) by lia.
          apply Nat.log2_le_mono, (alive_few k x Hk). pose proof (block_around Hk (level t) t). lia.
      + intros t s c (Ht & Wt & ->) (Hs & Ws & E).
        destruct (lt_eq_lt_dec t s) as [[Lt|]|Lt]; auto;
          [destruct (labels_differ t s)|destruct (labels_differ s t)]; auto.
    - rewrite (count_children Hk x within _ (prod_length _ _)), !seq_length. fold b. lia.
  Qed.
End Sharp.

Theorem hdp_mistake_bound_sharp_model_proof : hdp_mistake_bound_sharp_model.
Proof. intros sigma k x guess Hk Over Follows. now apply (hdp_sharp sigma). Qed.
