(** Proofs: the climb of Algorithm 3 finds the versions of section C.1.3.

    At level j, the pair (q, b) is in V if entry q starts as the current block does, and goes on
    with b. A version of level j + 1 has a version of level j as its current child. *)

From Coq Require Export Permutation.
From Stringpred Require Export HdpBlocks HdpProofs.

(** Lines 4 to 7. *)
Definition climb_step (D : list word) (u : word) (V : list (nat * symbol)) : list (nat * symbol) :=
  flat_map (fun v =>
    map (fun idx => (idx, snd v))
      (filter (fun idx => prefixb (u ++ [fst v]) (nth idx D [])) (seq 0 (length D))))
  V.

Fixpoint climb (k : nat) (alphabet x : word) (j : nat) : list (nat * symbol) :=
  match j with
  | 0 => map (fun q => (q, alphabet.[q])) (seq 0 (length alphabet))
  | S j => climb_step (entries k alphabet x j) (buffer k alphabet x j) (climb k alphabet x j)
  end.

Lemma climb_step_In D u V idx b : In (idx, b) (climb_step D u V) <->
  idx < length D /\ exists q, In (q, b) V /\ prefix (u ++ [q]) (nth idx D []).
Proof.
  unfold climb_step. rewrite in_flat_map. setoid_rewrite in_map_iff. setoid_rewrite filter_In.
  setoid_rewrite in_seq. setoid_rewrite prefixb_iff. split.
  - intros ([q c] & Hv & i & [= -> ->] & Hi & P). split; [lia|eauto].
  - intros (Hi & q & Hv & P). exists (q, b). split; auto. exists idx. repeat split; auto; lia.
Qed.

Lemma NoDup_app_disjoint {A} (l r : list A) :
  NoDup l -> NoDup r -> (forall a, In a l -> ~ In a r) -> NoDup (l ++ r).
Proof.
  induction 1; simpl; auto. intros Hr Apart. constructor; auto.
  rewrite in_app_iff. specialize (Apart x). tauto.
Qed.

Lemma climb_step_NoDup D u V : NoDup (map fst V) -> NoDup (map fst (climb_step D u V)).
Proof.
  induction V as [|[q b] V IH]; auto. intros [New Once]%NoDup_cons_iff.
  change (climb_step D u (_ :: V)) with (climb_step D u ([(q, b)] ++ V)).
  cbn [climb_step flat_map app]. rewrite map_app, map_map, map_id.
  apply NoDup_app_disjoint; [apply NoDup_filter, seq_NoDup|now apply IH|].
  intros i [_ [w P]%prefixb_iff]%filter_In ([i' c] & <- & (_ & p & Hp & v & Q)%climb_step_In)%in_map_iff.
  simpl in *. rewrite P, <- !app_assoc in Q. apply app_inv_head in Q as [= -> _].
  apply New, (in_map fst _ _ Hp).
Qed.

Lemma climb_NoDup k alphabet x j : NoDup (map fst (climb k alphabet x j)).
Proof. induction j; [|now apply climb_step_NoDup]. simpl. rewrite map_map, map_id. apply seq_NoDup. Qed.

Section Climb.
  Context {k : nat} (Hk : 2 <= k) {alphabet x : word} (Once : NoDup alphabet) (Over : incl x alphabet).
  Notation expand := (expand k alphabet x).
  Notation size := (size k alphabet x).
  Notation climb := (climb k alphabet x).

  Definition is_version (j q : nat) (b : symbol) : Prop :=
    q < size j /\ prefix (unfinished k x j ++ [b]) (expand j q).

  Lemma version_child j idx b : is_version (S j) idx b <->
    idx < size (S j) /\
    exists q, is_version j q b /\ prefix (buffer k alphabet x j ++ [q]) (nth idx (entries k alphabet x j) []).
  Proof.
    unfold is_version. rewrite (unfinished_S Hk Over). cbn [HdpBlocks.expand]. split.
    - intros [Hi [w P]]. split; auto. apply (nth_In _ []) in Hi. set (e := nth idx _ _) in *.
      pose proof (entry_over k alphabet Hk x Over j e Hi) as Small.
      destruct (nth_split e 0 (n := length (buffer k alphabet x j))) as (before & after & E & Len).
      { rewrite (length_entry k alphabet Hk x j e Hi). now apply buffer_short. }
      set (q := e.[_]) in *. clearbody q e. subst e. unfold word_over in Small.
      assert (Hq : q < size j) by auto with datatypes.
      assert (Before : word_over (size j) before) by (intros a Ha; auto with datatypes).
      pose proof (buffer_over k alphabet Hk x Over j) as Buffer.
      rewrite flat_map_app, <- !app_assoc in P.
      apply app_same_length in P as [Same P]; [|now rewrite !(length_expansion Hk Over), Len].
      apply (expansion_injective Hk Over j (expand_injective Hk Once Over j)) in Same as ->; auto.
      exists q. repeat split; auto; [|exists after; now rewrite <- app_assoc].
      cbn [flat_map] in P. rewrite app_assoc in P. set (u := _ ++ [b]) in *.
      assert (Fit : length u <= length (expand j q)).
      { unfold u. rewrite app_length, (length_unfinished Hk), (length_expand Hk Over) by auto.
        pose proof (pow_pos Hk j). pose proof (Nat.mod_upper_bound (length x) (k ^ j)). simpl. lia. }
      apply prefix_iff. split; auto. intros p Hp.
      now rewrite <- (app_nth1 u w), <- P, app_nth1 by lia.
    - intros (Hi & q & [Hq [w P]] & v & ->). split; auto.
      rewrite !flat_map_app. cbn [flat_map]. rewrite P. eexists. now rewrite <- !app_assoc.
  Qed.

  Lemma climb_In j : forall q b, In (q, b) (climb j) <-> is_version j q b.
  Proof.
    induction j as [|j IH]; intros q b.
    - unfold is_version. rewrite (unfinished_0 Hk). simpl. rewrite in_map_iff. setoid_rewrite in_seq.
      split; [intros (a & [= -> <-] & H); split; [lia|apply prefix_refl]|].
      intros [H [w [= <-]]]. exists q. split; [auto|lia].
    - cbn [HdpClimb.climb]. rewrite climb_step_In, version_child. now setoid_rewrite IH.
  Qed.

  Lemma is_version_iff j q b : is_version j q b <->
    q < size j /\ prefix (unfinished k x j) (expand j q) /\ (expand j q).[length x mod k ^ j] = b.
  Proof.
    unfold is_version. rewrite <- (length_unfinished Hk).
    enough (q < size j -> length (unfinished k x j) < length (expand j q))
      by (pose proof (prefix_snoc (unfinished k x j) b (expand j q)); tauto).
    intros. rewrite (length_unfinished Hk), (length_expand Hk Over) by auto.
    pose proof (pow_pos Hk j). apply Nat.mod_upper_bound. lia.
  Qed.

  Lemma climb_versions j :
    Permutation (map (fun v => expand (S j) (fst v)) (climb (S j))) (versions k x (S j)).
  Proof.
    assert (Entry : forall w, In w (dictionary k x (S j)) <-> exists q, expand (S j) q = w /\ q < size (S j)).
    { intros w. unfold dictionary.
      rewrite nodup_In, <- (firsts_In word_eq_dec), <- (expand_entries Hk Once Over), in_map_iff.
      setoid_rewrite in_seq. split; intros (q & E & H); exists q; (split; [auto|lia]). }
    apply NoDup_Permutation.
    - rewrite <- (map_map fst). assert (Small : forall q, In q (map fst (climb (S j))) -> q < size (S j)).
      { now intros q ([p b] & <- & [H _]%climb_In)%in_map_iff. }
      rewrite <- (firsts_once Nat.eq_dec _ (climb_NoDup k alphabet x (S j))).
      rewrite <- (firsts_map _ word_eq_dec); [apply firsts_NoDup|].
      intros. apply (expand_injective Hk Once Over (S j)); auto.
    - apply NoDup_filter, NoDup_nodup.
    - intros w. unfold versions. rewrite filter_In, Entry, prefixb_iff, in_map_iff. split.
      + intros ([q b] & <- & (Hq & P & _)%climb_In%is_version_iff). eauto.
      + intros [(q & <- & Hq) P]. eexists (q, _). split; auto. now apply climb_In, is_version_iff.
  Qed.

  Lemma length_climb j : length (climb (S j)) = length (versions k x (S j)).
  Proof. now rewrite <- climb_versions, map_length. Qed.

  Lemma climb_stops : climb (S (hdp_level k x)) = [].
  Proof. apply length_zero_iff_nil. now rewrite length_climb, hdp_level_is_highest_proof by auto. Qed.

  Lemma climb_goes_on j : j < hdp_level k x -> climb (S j) <> [].
  Proof.
    intros Low Empty. assert (Above : forall g, j <= g -> climb (S g) = []).
    { induction 1 as [|g _ IH]; auto. change (climb_step (entries k alphabet x (S g)) (buffer k alphabet x (S g)) (climb (S g)) = []). now rewrite IH. }
    pose proof (hdp_level_votes k x ltac:(lia)) as Some. destruct (hdp_level k x) as [|g]; [lia|].
    rewrite <- length_climb, Above in Some by lia. inversion Some.
  Qed.

  Lemma level_lt_height : hdp_level k x < height k (length x).
  Proof.
    pose proof (height_le k Hk (length x) (hdp_level k x)). pose proof (hdp_level_votes k x).
    pose proof (versions_fit k x (hdp_level k x)). lia.
  Qed.

  Lemma climb_votes sigma a : word_over sigma alphabet -> In a alphabet ->
    votes (map snd (climb (hdp_level k x))) a = votes (hdp_ballots sigma k x) a.
  Proof.
    intros Small Ha. unfold hdp_ballots, votes. destruct (hdp_level k x) as [|j].
    - simpl. rewrite map_map. simpl. rewrite map_nth_seq, !(proj1 (NoDup_count_occ' _ _)); auto using seq_NoDup.
      apply in_seq. specialize (Small a Ha). lia.
    - apply Permutation_count_occ. cbn [Nat.eqb]. rewrite <- climb_versions, map_map.
      erewrite map_ext_in; [reflexivity|]. now intros [q b] (_ & _ & <-)%climb_In%is_version_iff.
  Qed.
End Climb.

Lemma In_slice y i j a : In a y.[i : j] -> In a y.
Proof.
  intros H. rewrite <- (firstn_skipn i y), <- (firstn_skipn (j - i) (skipn i y)). auto with datatypes.
Qed.

(** The model's alphabet is 0 .. sigma - 1. A winner among some of its symbols wins there too. *)
Lemma winner_in_model k sigma alphabet x a : 2 <= k -> incl x alphabet -> word_over sigma alphabet ->
  In a alphabet ->
  (forall b, In b alphabet -> votes (hdp_ballots sigma k x) b <= votes (hdp_ballots sigma k x) a) ->
  In a (hdp sigma k x).
Proof.
  intros Hk Over Small Ha Most. apply winners_iff. split; auto. intros b Hb.
  destruct (in_dec Nat.eq_dec b alphabet) as [|Foreign]; auto. unfold hdp_ballots, votes.
  specialize (Small a Ha). set (j := hdp_level k x). destruct (j =? 0).
  - rewrite !(proj1 (NoDup_count_occ' _ _)); auto using seq_NoDup; apply in_seq; lia.
  - rewrite (proj1 (count_occ_not_In _ _ b)); [lia|].
    intros (v & <- & [(i & <- & Hi%in_seq)%nodup_In%in_map_iff _]%filter_In)%in_map_iff.
    apply Foreign, Over, (In_slice x (k ^ j * i) (k ^ j * (i + 1))), nth_In.
    pose proof (block_around Hk j (length x)). fold (block k x j i). rewrite (length_block Hk) by nia.
    apply Nat.mod_upper_bound. lia.
Qed.
