(** Proofs: the bounds of Algorithm 1, and what one round does to its version space. *)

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
