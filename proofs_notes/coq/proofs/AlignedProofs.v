(** Proofs: the greedy k-LZ77 factorization exists and is unique, and Lemma C.2.

    The paper deduces from maximality that the parent block of a factor is new.
    Maximality speaks only of a parent's first child; [ancestors_new] carries
    the fact on to the others. *)

From Stringpred Require Export AppendixB NewBlockProofs.

Section Aligned.
  Context (k : nat) (Hk : 2 <= k) (x : word).

  (** Block [l] of level [m] is a prefix of an earlier block of that level. *)
  Definition old (m l : nat) : Prop :=
    exists i, i < l /\ prefix (block k x m l) (block k x m i).

  (** Such a block starts at [L]. *)
  Definition old_at (L m : nat) : Prop := exists l, L = k ^ m * l /\ old m l.

  Lemma old_iff m l : old m l <-> exists i, i < l /\
    forall p, p < k ^ m -> k ^ m * l + p < length x -> x.[k ^ m * l + p] = x.[k ^ m * i + p].
  Proof.
    split; intros (i & Hi & H); exists i; split; auto; rewrite !block_slice in *;
      [rewrite prefix_slices in H|rewrite prefix_slices]; auto; nia.
  Qed.

  Lemma old_at_down L g h : h <= g -> old_at L g -> old_at L h.
  Proof.
    intros Hg (l & -> & (i & Hi & H)%old_iff). rewrite (pow_split Hk g h Hg) in *.
    pose proof (pow_pos Hk (g - h)). exists (k ^ (g - h) * l). split; [lia|].
    apply old_iff. exists (k ^ (g - h) * i). split; [nia|].
    intros p Hp. rewrite !Nat.mul_assoc. apply H. nia.
  Qed.

  Lemma old_at_le L m : old_at L m -> k ^ m <= L.
  Proof. intros (l & -> & i & Hi & _). nia. Qed.

  Lemma copyable_iff L m : copyable k x L m = true <-> old_at L m.
  Proof.
    unfold copyable, old_at, old. pose proof (pow_pos Hk m).
    rewrite andb_true_iff, Nat.eqb_eq, existsb_exists, <- Nat.div_exact by lia. split.
    - intros (E & i & Hi%in_seq & P%prefixb_iff). exists (L / k ^ m). split; auto.
      exists i. split; [lia|]. now rewrite block_slice, <- E.
    - intros (l & -> & i & Hi & P). rewrite (block_index Hk m l) by lia. split; auto.
      exists i. split; [apply in_seq; lia|]. now rewrite prefixb_iff, <- block_slice.
  Qed.

  Definition level (L : nat) : nat := highest (copyable k x L) (Nat.log2 L).

  Lemma level_old L : level L = 0 \/ old_at L (level L).
  Proof. rewrite <- copyable_iff. apply highest_passes. Qed.

  Lemma level_max L m : old_at L m -> m <= level L.
  Proof.
    intros H. apply highest_max; [|now apply copyable_iff].
    now apply (level_le_log2 Hk), old_at_le.
  Qed.

  (** Equation 49. *)
  Lemma promotable_iff m l L : L = k ^ m * l ->
    (old_at L (m + 1) <-> l mod k = 0 /\
     exists i, i < l / k /\ prefix x.[L : L + k ^ (m + 1)] (block k x (m + 1) i)).
  Proof.
    intros HL. pose proof (pow_pos Hk m).
    assert (Pow : k ^ (m + 1) = k ^ m * k) by (rewrite Nat.pow_add_r; simpl; lia). split.
    - intros (q & E & i & Hi & P). assert (l = q * k) as -> by (rewrite Pow in E; nia).
      rewrite Nat.mod_mul, Nat.div_mul by lia. split; auto. exists i. split; auto.
      now rewrite E, <- block_slice.
    - intros (D%Nat.div_exact & i & Hi & P); [|lia].
      assert (E : L = k ^ (m + 1) * (l / k)) by (rewrite Pow; nia).
      exists (l / k). split; auto. exists i. split; auto. now rewrite block_slice, <- E.
  Qed.

  Lemma aligned_factor_block fs j m l : factorization x fs -> j < length fs ->
    aligned_factor k x fs j m l -> factor fs j = block k x m l.
  Proof.
    intros F Hj (E & Len & _). rewrite (factor_slice F), block_slice, <- E. apply slice_clip.
    pose proof (start_end F (S j)) as Last. rewrite start_S in Last. lia.
  Qed.

  (** A factorization is greedy exactly when it takes [factor_at] everywhere. *)
  Definition by_level fs := forall j, j < length fs -> factor fs j = factor_at k x (start fs j).

  Lemma greedy_by_level fs : greedy_klz77 k x fs -> by_level fs.
  Proof.
    intros [F H] j Hj. destruct (H j Hj) as (m & l & A & Max).
    pose proof (aligned_factor_block fs j m l F Hj A) as B. destruct A as (E & _ & Kind).
    unfold factor_at. fold (level (start fs j)).
    enough (level (start fs j) = m) as -> by now rewrite B, E, block_slice.
    apply Nat.le_antisymm.
    - destruct (level_old (start fs j)) as [|Old]; [lia|]. apply Nat.nlt_ge. intros Lt.
      apply (old_at_down _ _ (m + 1)) in Old; [|lia]. apply (promotable_iff m l _ E) in Old. tauto.
    - destruct Kind as [[-> _]|Copy]; [lia|]. apply level_max. exists l. now rewrite B in Copy.
  Qed.

  Lemma level_divides L : exists l, L = k ^ level L * l.
  Proof. destruct (level_old L) as [->|(l & E & _)]; [exists L; simpl; lia|now exists l]. Qed.

  Lemma length_factor_at L : length (factor_at k x L) = min (k ^ level L) (length x - L).
  Proof. unfold factor_at. fold (level L). rewrite length_slice. lia. Qed.

  Lemma by_level_greedy fs : factorization x fs -> by_level fs -> greedy_klz77 k x fs.
  Proof.
    intros F H. split; auto. intros j Hj. specialize (H j Hj).
    pose proof (start_lt F (S j)) as Last. rewrite start_S in Last.
    pose proof (start_le F j) as Fit. unfold aligned_factor. set (L := start fs j) in *.
    destruct (level_divides L) as [l E]. exists (level L), l. cbv zeta. repeat split; auto.
    - rewrite H, length_factor_at in *. lia.
    - assert (Copy : old_at L (level L) ->
                     exists i, i < l /\ prefix (factor fs j) (block k x (level L) i)).
      { intros (q & E' & Old). pose proof (pow_pos Hk (level L)). assert (q = l) as -> by nia.
        unfold old in Old. now rewrite H; rewrite block_slice, <- E in Old. }
      destruct (level_old L) as [Z|]; auto.
      destruct (in_dec Nat.eq_dec x.[L] x.[0 : L]) as [I|]; auto.
      apply in_history in I as (i & Hi & Same); auto. right. apply Copy. rewrite Z.
      exists L. split; [simpl; lia|]. apply old_iff. exists i. split; auto.
      simpl. intros p Hp _. replace p with 0 by lia. now rewrite !Nat.add_0_r.
    - intros D P. pose proof (level_max _ _ (proj2 (promotable_iff _ _ _ E) (conj D P))). lia.
  Qed.

  Lemma klz77_from_spec fuel : forall L, length x <= L + fuel ->
    let fs := klz77_from k x fuel L in
    concat fs = x.[L : length x] /\
    forall j, j < length fs ->
      0 < length (factor fs j) /\ factor fs j = factor_at k x (L + start fs j).
  Proof.
    induction fuel as [|fuel IH]; intros L Enough; cbn [klz77_from];
      [|destruct (Nat.ltb_spec L (length x))]; cbv zeta;
      try (split; [now rewrite slice_empty by lia|now intros j]).
    pose proof (length_factor_at L) as Len. pose proof (pow_pos Hk (level L)).
    destruct (IH (L + length (factor_at k x L)) ltac:(lia)) as [C Rest]. split.
    - cbn [concat]. rewrite C, (slice_split x L (L + length (factor_at k x L)) (length x)) by lia.
      f_equal. apply slice_clip. fold (level L). lia.
    - intros [|j] Hj.
      + cbn [factor nth]. change (start _ 0) with 0. rewrite Nat.add_0_r. split; [lia|auto].
      + rewrite start_cons, Nat.add_assoc. apply Rest. simpl in Hj. lia.
  Qed.

  Lemma klz77_greedy : greedy_klz77 k x (klz77 k x).
  Proof.
    destruct (klz77_from_spec (length x) 0 (le_n _)) as [C H]. rewrite slice_all in C.
    apply by_level_greedy; [split; auto|]; intros j Hj; now apply H.
  Qed.

  Lemma greedy_klz77_unique fs gs : greedy_klz77 k x fs -> greedy_klz77 k x gs -> fs = gs.
  Proof.
    intros Hf Hg. pose proof (proj1 Hf) as F. pose proof (proj1 Hg) as G.
    apply (same_starts x); auto. induction j as [|j IH]; auto.
    pose proof (start_lt F j). pose proof (start_lt G j). destruct (lt_dec j (length fs)).
    - now rewrite !start_S, (greedy_by_level fs), (greedy_by_level gs), IH by (auto; lia).
    - now rewrite (start_end F), (start_end G) by lia.
  Qed.

  (** * Lemma C.2 *)

  Lemma ancestors_new fs : greedy_klz77 k x fs -> forall j g,
    j < length fs -> level (start fs j) < g -> ~ old g (start fs j / k ^ g).
  Proof.
    intros Greedy. pose proof (proj1 Greedy) as F.
    assert (First : forall L g, level L < g -> L = k ^ g * (L / k ^ g) -> ~ old g (L / k ^ g)).
    { intros L g Hg E Old. pose proof (level_max L g (ex_intro _ _ (conj E Old))). lia. }
    induction j as [|j IH]; intros g Hj Hg; pose proof (pow_pos Hk g).
    { apply First; auto. change (start fs 0) with 0. rewrite Nat.div_0_l; lia. }
    set (L := start fs j) in *. set (L' := start fs (S j)) in *.
    destruct (Nat.eq_dec L' (k ^ g * (L' / k ^ g))) as [|Inside]; [now apply First|].
    destruct (level_divides L) as [l E]. pose proof (pow_pos Hk (level L)).
    assert (Next : L' = L + k ^ level L).
    { apply (start_lt F) in Hj as Fit. subst L'. rewrite start_S in *.
      rewrite (greedy_by_level fs Greedy j), length_factor_at in * by lia. fold L in Fit |- *. lia. }
    assert (Below : level L < g).
    { apply Nat.nle_gt. intros Above. apply Inside.
      rewrite (pow_split Hk _ _ Above) in E, Next.
      rewrite (block_index Hk g (k ^ (level L - g) * (l + 1))); lia. }
    replace (L' / k ^ g) with (L / k ^ g); [apply IH; lia|].
    rewrite E, <- (same_ancestor Hk (level L) g l (L' - 1)) by lia.
    apply (block_index Hk). pose proof (block_around Hk g L'). lia.
  Qed.

  (** A factor is known by its level, its parent and its place in the parent. *)
  Lemma factor_count fs : greedy_klz77 k x fs ->
    length fs <= most_levels k (length x) * (most_blocks k x * k).
  Proof.
    intros Greedy. pose proof (proj1 Greedy) as F. rewrite <- (seq_length (length fs) 0).
    pose (tag L := (level L, (L / k ^ level L / k, (L / k ^ level L) mod k))).
    rewrite <- (count_children Hk x (seq 0 k)) by apply seq_length.
    apply (pigeonhole (fun j c => j < length fs /\ c = tag (start fs j))); [apply seq_NoDup| |].
    - intros j [_ Hj]%in_seq. eexists. split; [|split; [exact Hj|reflexivity]].
      pose proof (ancestors_new fs Greedy j _ Hj (le_n _)) as New. apply (start_lt F) in Hj.
      set (L := start fs j) in *. apply (in_children Hk).
      + unfold most_levels. destruct (level_old L) as [|Old%old_at_le]; [lia|].
        pose proof (level_lt_ceil_log Hk (level L) (length x)). lia.
      + rewrite <- (div_next Hk). pose proof (block_around Hk (S (level L)) L).
        apply (new_blocks_iff Hk). split; [lia|]. intros e He P. apply New. now exists e.
      + apply in_seq. pose proof (Nat.mod_upper_bound (L / k ^ level L) k). lia.
    - intros i j c [Hi ->] [Hj [= Level Parent Place]].
      enough (start fs i = start fs j)
        by (pose proof (start_strict F i j); pose proof (start_strict F j i); lia).
      destruct (level_divides (start fs i)) as [a Ea], (level_divides (start fs j)) as [b Eb].
      rewrite Level in *. set (h := level (start fs j)) in *. pose proof (pow_pos Hk h).
      rewrite (block_index Hk h a), (block_index Hk h b (start fs j)) in * by lia.
      rewrite Ea, Eb, (Nat.div_mod a k), Parent, Place, <- Nat.div_mod; lia.
  Qed.
End Aligned.

Theorem klz77_is_the_greedy_proof : klz77_is_the_greedy.
Proof.
  intros k x fs Hk. pose proof (klz77_greedy k Hk x).
  split; [|now intros ->]. intros. now apply (greedy_klz77_unique k Hk x).
Qed.

Theorem aligned_factor_bound_by_blocks_model_proof : aligned_factor_bound_by_blocks_model.
Proof.
  intros k x fs Hk Greedy. rewrite (factor_count k Hk x fs Greedy), Nat.mul_comm, (Nat.mul_comm k).
  apply Nat.mul_le_mono_l. unfold most_levels. lia.
Qed.

Theorem aligned_factor_bound_model_proof : aligned_factor_bound_model.
Proof.
  intros k M m x fs Hk G Greedy. rewrite (aligned_factor_bound_by_blocks_model_proof k x fs Hk Greedy).
  now apply Nat.mul_le_mono_r, Nat.mul_le_mono_l, (blocks_at_most_automaticity_proof k M m).
Qed.
