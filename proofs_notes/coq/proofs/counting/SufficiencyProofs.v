(** Proofs: the mistake bound of Algorithm 1.

    The sum of the mistakes so far and log |V| never grows within a phase. The number
    log l + log c grows with each new phase, which bounds how many there are. *)

From Stringpred Require Export RoundProofs.

Definition doublings (C : word -> nat) (x : word) : nat :=
  Nat.log2 (length_bound x) + Nat.log2 (complexity_bound C x).

Lemma same_phase_iff C u v : same_phase C u v = true <->
  complexity_bound C u = complexity_bound C v /\ length_bound u = length_bound v.
Proof. unfold same_phase. now rewrite andb_true_iff, !Nat.eqb_eq. Qed.

Lemma phase_step C x t : t < length x ->
  if same_phase C x.[0 : S t] x.[0 : t] then doublings C x.[0 : S t] = doublings C x.[0 : t]
  else doublings C x.[0 : t] < doublings C x.[0 : S t].
Proof.
  intros Ht. rewrite slice_snoc by lia. generalize x.[0 : t] x.[t]. clear. intros x a.
  unfold doublings. destruct (same_phase _ _ _) eqn:E; [now apply same_phase_iff in E as [-> ->]|].
  rewrite <- not_true_iff_false, same_phase_iff in E. rewrite length_bound_snoc, complexity_bound_snoc in *.
  pose proof (complexity_bound_pos C x) as Hc.
  assert (Hl : 0 < length_bound x) by (destruct (length_bound_power x); lia).
  pose proof (Nat.log2_le_mono _ _ (Nat.le_max_l (2 * complexity_bound C x) (C (x ++ [a])))) as H.
  rewrite Nat.log2_double in H by auto.
  do 2 destruct (_ <=? _); rewrite ?Nat.log2_double by auto; lia.
Qed.

Lemma doublings_mono C x i j : i <= j -> j <= length x -> doublings C x.[0 : i] <= doublings C x.[0 : j].
Proof.
  induction 1 as [|j H IH]; auto. intros J. pose proof (phase_step C x j J). destruct (same_phase _ _ _); lia.
Qed.

(** The phases that start in the first [n] rounds. *)
Definition starts_before (C : word -> nat) (x : word) (n : nat) : list nat :=
  filter (fun t => (t =? 0) || negb (same_phase C x.[0 : t] x.[0 : t - 1])) (seq 0 n).

Lemma starts_before_S C x t : starts_before C x (S (S t)) =
  starts_before C x (S t) ++ if same_phase C x.[0 : S t] x.[0 : t] then [] else [S t].
Proof.
  unfold starts_before. rewrite (seq_S (S t)), filter_app. f_equal. cbn [plus filter Nat.eqb orb].
  replace (S t - 1) with t by lia. now destruct (same_phase _ _ _).
Qed.

Theorem phase_count_proof : phase_count.
Proof.
  intros C x m_star Hm P. change (phase_starts C x) with (starts_before C x (length x)).
  assert (H : forall t, t < length x -> length (starts_before C x (S t)) <= S (doublings C x.[0 : t])).
  { induction t as [|t IH]; intros Ht; [apply le_n|]. rewrite starts_before_S, app_length.
    pose proof (phase_step C x t). destruct (same_phase _ _ _); cbn [length]; lia. }
  destruct (length x) as [|t] eqn:N; [apply Nat.le_0_l|]. rewrite H by lia.
  apply le_n_S, Nat.add_le_mono; [|apply Nat.log2_le_mono, complexity_bound_le; auto; lia].
  rewrite <- (Nat.log2_pow2 (Nat.log2_up (S t))) by lia. apply Nat.log2_le_mono, length_bound_le.
  rewrite length_slice. lia.
Qed.

Section Run.
  Context {sigma C x guess} (O : word_over sigma x) (F : follows (plurality sigma C) x guess).

  Definition version_bits (t : nat) : nat := Nat.log2 (length (plurality_versions sigma C x.[0 : t])).

  Lemma within_a_phase t : t < length x -> same_phase C x.[0 : S t] x.[0 : t] = true ->
    (if guess t =? x.[t] then 0 else 1) + version_bits (S t) <= version_bits t.
  Proof.
    intros Ht [Ec El]%same_phase_iff. pose proof (O _ (nth_In _ 0 Ht)) as Ha. unfold version_bits.
    rewrite slice_snoc in * by lia.
    assert (Alive : 0 < length (plurality_versions sigma C (x.[0 : t] ++ [x.[t]]))).
    { pose proof (history_is_a_version_proof sigma C (x.[0 : t] ++ [x.[t]]) ltac:(now destruct x.[0 : t])).
      destruct (plurality_versions _ _ _); [easy|simpl; lia]. }
    unfold plurality_versions in *. rewrite Ec, El in *.
    destruct (Nat.eqb_spec (guess t) x.[t]) as [_|Wrong]; cbn [plus].
    - apply Nat.log2_le_mono. rewrite surviving_versions, votes_le by auto. apply next_symbols_le.
    - rewrite <- Nat.log2_double by auto.
      apply Nat.log2_le_mono, (plurality_halving_proof _ _ _ (guess t)); auto.
  Qed.

  Lemma since_round i d : i + d < length x -> doublings C x.[0 : i + d] <= doublings C x.[0 : i] ->
    length (filter (fun t => negb (guess t =? x.[t])) (seq i d)) + version_bits (i + d) <= version_bits i.
  Proof.
    induction d as [|d IH]; [now rewrite Nat.add_0_r|]. rewrite Nat.add_succ_r. intros L D.
    pose proof (doublings_mono C x i (i + d)). pose proof (phase_step C x (i + d)).
    pose proof (within_a_phase (i + d) ltac:(lia)) as W. destruct (same_phase _ _ _); [|lia].
    specialize (W eq_refl). rewrite seq_S, filter_app, app_length. cbn [filter].
    destruct (_ =? _); cbn [negb length]; lia.
  Qed.

  Lemma over_phases t : t < length x -> errors x guess t + version_bits t <
    list_sum (map (fun t => Nat.log2 (within_bounds sigma C x.[0 : t]) + 1) (starts_before C x (S t))).
  Proof.
    assert (Small : forall t, version_bits t <= Nat.log2 (within_bounds sigma C x.[0 : t])).
    { intros. now apply Nat.log2_le_mono, initial_versions_proof, word_over_history. }
    induction t as [|t IH]; intros Ht.
    - specialize (Small 0). cbn [errors starts_before seq filter Nat.eqb orb length map list_sum fold_right]. lia.
    - specialize (Small (S t)). specialize (IH ltac:(lia)). pose proof (within_a_phase t ltac:(lia)) as W.
      rewrite errors_S, starts_before_S, map_app, list_sum_app.
      destruct (same_phase _ _ _); [specialize (W eq_refl); lia|].
      change (list_sum (map ?f [S t])) with (f (S t) + 0). cbv beta. destruct (_ =? _); lia.
  Qed.
End Run.

Theorem phase_mistakes_proof : phase_mistakes.
Proof.
  intros sigma C x guess i j O F J [Ec El]%same_phase_iff. pose proof (since_round O F i (j - i)) as H.
  replace (i + (j - i)) with j in H by lia. unfold doublings, version_bits in H. rewrite Ec, El in H.
  replace (j + 1 - i) with (S (j - i)) by lia. rewrite seq_S, filter_app, app_length.
  rewrite (filter_length_le _ [_]). cbn [length]. lia.
Qed.

Theorem mistakes_over_phases_proof : mistakes_over_phases.
Proof.
  intros sigma C x guess O F. pose proof (over_phases O F) as H.
  change (phase_starts C x) with (starts_before C x (length x)).
  change (mistakes x guess) with (errors x guess (length x)).
  destruct (length x) as [|t]; [apply Nat.le_0_l|].
  rewrite errors_S. specialize (H t (le_n _)). destruct (_ =? _); lia.
Qed.

Theorem counting_criterion_sufficient_proof : counting_criterion_sufficient.
Proof.
  intros sigma C x guess m_star count O F Hm P Few. rewrite (mistakes_over_phases_proof sigma C) by auto.
  unfold plurality_bound. rewrite <- (phase_count_proof C x m_star Hm P). apply sum_at_most.
  intros t [T%in_seq _]%filter_In. apply Nat.add_le_mono_r, Nat.log2_le_mono.
  assert (L : length_bound x.[0 : t] <= longest_candidate (length x)).
  { apply length_bound_le. rewrite length_slice. lia. }
  unfold within_bounds. rewrite (sum_at_most _ count), seq_length; [now rewrite L|].
  intros j J%in_seq. rewrite <- (Few j) by lia. apply count_mono. intros u _. rewrite !Nat.leb_le.
  pose proof (complexity_bound_le C x m_star Hm P t). lia.
Qed.

Theorem counting_criterion_sufficient_applies_proof : counting_criterion_sufficient_applies.
Proof.
  intros sigma C x Hs. destruct (some_maximum (fun t => C x.[0 : t]) (length x)) as (t & _ & T).
  set (m_star := S (C x.[0 : t])).
  destruct (some_maximum (fun j => simple_words sigma C j (2 * m_star)) (longest_candidate (length x)))
    as (j & _ & J).
  eexists _, m_star, _. repeat split; [now apply canonical_follows_proof|lia| |exact J].
  intros i Hi. now apply le_S, T.
Qed.

Theorem mistake_bound_is_quasilinear_proof : mistake_bound_is_quasilinear.
Proof.
  intros n m q p count Hn Hq m_star r Few. split; [|apply Nat.mul_le_mono_r; lia].
  unfold plurality_bound, longest_candidate, r. rewrite (Nat.log2_up_double n) by lia.
  rewrite Nat.mul_assoc, (Nat.mul_comm (1 + _ + _)). apply Nat.mul_le_mono.
  - pose proof (pow_pos (le_n 2) (Nat.log2_up n)).
    rewrite (Nat.log2_le_mono _ _ (Nat.mul_le_mono_l _ _ _ Few)), Nat.log2_mul_pow2 by lia.
    assert (Nat.log2 (2 ^ Nat.log2_up n + 1) <= S (Nat.log2_up n)).
    { rewrite <- (Nat.log2_pow2 (S (Nat.log2_up n))) by lia. apply Nat.log2_le_mono. cbn [Nat.pow]. lia. }
    lia.
  - pose proof (Nat.le_log2_log2_up (2 * m_star)). lia.
Qed.
