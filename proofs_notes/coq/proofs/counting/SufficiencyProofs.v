(** Proofs: the mistake bound of Algorithm 1.

    The sum of the mistakes so far and log |V| never grows within a phase. The number
    log l + log c grows with each new phase, which pays for a new version space. *)

From Stringpred Require Export VersionFacts.

Lemma length_bound_snoc x a : length_bound (x ++ [a]) =
  if length_bound x <=? S (length x) then 2 * length_bound x else length_bound x.
Proof. unfold length_bound. now rewrite last_length, seq_S, fold_left_app. Qed.

Lemma complexity_bound_snoc C x a : complexity_bound C (x ++ [a]) =
  if complexity_bound C x <=? C (x ++ [a])
  then max (2 * complexity_bound C x) (C (x ++ [a])) else complexity_bound C x.
Proof.
  unfold complexity_bound. rewrite last_length, seq_S, fold_left_app. cbn [fold_left plus].
  rewrite <- (last_length x a), slice_all.
  set (old := fold_left _ _ 1). set (new := fold_left _ _ 1). enough (old = new) as -> by easy.
  subst old new. rewrite <- !fold_left_rev_right.
  assert (H : forall t, In t (rev (seq 1 (length x))) -> t <= length x)
    by (intros t I%in_rev%in_seq; lia).
  induction (rev _) as [|t r IH]; cbn [fold_right]; auto.
  rewrite IH, slice_app_l; auto using in_eq, in_cons.
Qed.

(** l is the least power of two above the length of the history. *)
Lemma length_bound_power x :
  exists e, length_bound x = 2 ^ e /\ length x < 2 ^ e <= max 1 (2 * length x).
Proof.
  induction x as [|a x (e & E & H)] using rev_ind; [exists 0; cbn; lia|].
  rewrite length_bound_snoc, last_length, E.
  destruct (Nat.leb_spec (2 ^ e) (S (length x))); [exists (S e); cbn [Nat.pow]|exists e]; lia.
Qed.

Lemma length_bound_le x n : length x < n -> length_bound x <= longest_candidate n.
Proof.
  intros H. destruct (length_bound_power x) as ([|e] & -> & B); apply Nat.pow_le_mono_r; try lia.
  apply Nat.log2_up_lt_pow2; cbn [Nat.pow] in B; lia.
Qed.

Lemma complexity_bound_pos C x : 1 <= complexity_bound C x.
Proof.
  induction x using rev_ind; auto. rewrite complexity_bound_snoc. destruct (_ <=? _); lia.
Qed.

Lemma complexity_bound_le C x m_star : 1 <= m_star -> prefixes_within C x m_star ->
  forall t, t <= length x -> complexity_bound C x.[0 : t] <= 2 * m_star.
Proof.
  intros Hm P. induction t; intros Ht; [cbn; lia|]. specialize (P _ Ht).
  rewrite slice_snoc, complexity_bound_snoc in * by lia.
  destruct (Nat.leb_spec (complexity_bound C x.[0 : t]) (C (x.[0 : t] ++ [x.[t]]))); lia.
Qed.

Theorem final_bounds_proof : final_bounds.
Proof.
  intros C x m_star N Hm P. split.
  - destruct (length_bound_power x) as (e & -> & B). rewrite <- length_zero_iff_nil in N. lia.
  - rewrite <- (slice_all x). now apply complexity_bound_le.
Qed.

Theorem history_is_a_version_proof : history_is_a_version.
Proof.
  intros sigma C x N. apply in_version_space. repeat split.
  - exists []. now rewrite app_nil_r.
  - destruct (exists_last N) as (y & a & ->). rewrite complexity_bound_snoc.
    destruct (Nat.leb_spec (complexity_bound C y) (C (y ++ [a]))); lia.
  - destruct (length_bound_power x) as (e & -> & B). lia.
Qed.

Theorem plurality_halving_proof : plurality_halving.
Proof.
  intros sigma C x guess a W Ha Wrong V. rewrite <- (next_symbols_le (length x) (V x)).
  etransitivity; [|apply (halving _ _ _ _ W Ha Wrong)].
  now apply Nat.mul_le_mono_l, surviving_versions.
Qed.

Definition doublings (C : word -> nat) (x : word) : nat :=
  Nat.log2 (length_bound x) + Nat.log2 (complexity_bound C x).

Lemma phase_step C x a :
  (complexity_bound C (x ++ [a]) = complexity_bound C x /\ length_bound (x ++ [a]) = length_bound x)
  \/ doublings C x < doublings C (x ++ [a]).
Proof.
  unfold doublings. rewrite length_bound_snoc, complexity_bound_snoc.
  pose proof (complexity_bound_pos C x) as Hc.
  assert (Hl : 0 < length_bound x) by (destruct (length_bound_power x); lia).
  pose proof (Nat.log2_le_mono _ _ (Nat.le_max_l (2 * complexity_bound C x) (C (x ++ [a])))) as H.
  rewrite Nat.log2_double in H by auto.
  do 2 destruct (_ <=? _); rewrite ?Nat.log2_double by auto; lia.
Qed.

Lemma plurality_step sigma C x guess a : In guess (plurality sigma C x) -> a < sigma ->
  (if guess =? a then 0 else 1) + Nat.log2 (length (plurality_versions sigma C (x ++ [a])))
    <= Nat.log2 (length (plurality_versions sigma C x)) /\ doublings C (x ++ [a]) = doublings C x
  \/ doublings C x < doublings C (x ++ [a]).
Proof.
  intros W Ha. destruct (phase_step C x a) as [[Ec El]|]; [left|now right].
  assert (Alive : 0 < length (plurality_versions sigma C (x ++ [a]))).
  { pose proof (history_is_a_version_proof sigma C (x ++ [a]) ltac:(now destruct x)).
    destruct (plurality_versions _ _ _); [easy|simpl; lia]. }
  unfold doublings, plurality_versions in *. rewrite Ec, El in *. split; auto.
  destruct (Nat.eqb_spec guess a) as [_|Wrong]; cbn [plus].
  - apply Nat.log2_le_mono. rewrite surviving_versions, votes_le by auto. apply next_symbols_le.
  - rewrite <- Nat.log2_double by auto. now apply Nat.log2_le_mono, (plurality_halving_proof _ _ _ guess).
Qed.

Theorem counting_criterion_sufficient_proof : counting_criterion_sufficient.
Proof.
  intros sigma C x guess m_star count O F Hm P Few. unfold plurality_bound.
  set (B := Nat.log2 (_ * count) + 1). set (n := length x) in *.
  set (bits t := Nat.log2 (length (plurality_versions sigma C x.[0 : t]))).
  assert (L : forall t, t < n -> length_bound x.[0 : t] <= longest_candidate n).
  { intros. apply length_bound_le. rewrite length_slice. lia. }
  pose proof (complexity_bound_le C x m_star Hm P) as Hc. fold n in Hc.
  assert (Small : forall t, t < n -> bits t < B).
  { intros t Ht. unfold B. rewrite Nat.add_1_r. apply le_n_S, Nat.log2_le_mono.
    specialize (L t Ht). unfold plurality_versions.
    rewrite (version_space_size _ _ _ _ _ (2 * m_star) count); auto using word_over_history with arith.
    - apply Nat.mul_le_mono_r. lia.
    - intros. apply Few. lia. }
  assert (Inv : forall t, t < n -> errors x guess t + bits t < S (doublings C x.[0 : t]) * B).
  { induction t as [|t IH]; intros Ht; specialize (Small _ Ht); [cbn [errors seq filter length]; lia|].
    specialize (IH ltac:(lia)). rewrite errors_S. unfold bits in *. rewrite slice_snoc in * by lia.
    assert (T : t < n) by lia.
    destruct (plurality_step _ _ _ _ x.[t] (F t T) (O _ (nth_In _ _ T))) as [[H ->]|H]; [lia|].
    apply (Nat.mul_le_mono_r _ _ B) in H. destruct (_ =? _); lia. }
  change (mistakes x guess) with (errors x guess n). destruct n as [|t]; [apply Nat.le_0_l|].
  transitivity (S (doublings C x.[0 : t]) * B).
  - rewrite errors_S. specialize (Inv t (le_n _)). destruct (_ =? _); lia.
  - apply Nat.mul_le_mono_r, le_n_S, Nat.add_le_mono; [|apply Nat.log2_le_mono; auto].
    rewrite <- (Nat.log2_pow2 (Nat.log2_up (S t))) by lia. apply Nat.log2_le_mono, L, le_n.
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
