(** Proofs: a characteristic word as a rotation, and Euclid's algorithm on it.

    Up to any point a slope is a fraction b / (a + b). Its word is then the image of that of
    (a - b, b) under 0 -> 0, 1 -> 01, or of that of (a, b - a) under 0 -> 10, 1 -> 1. *)

From Stringpred Require Export AppendixG PowerFacts.

Lemma fraction_bounds p q m : 0 < q -> q * fraction p q m <= m * p < q * (fraction p q m + 1).
Proof.
  intros. unfold fraction. pose proof (Nat.div_mod (m * p) q). pose proof (Nat.mod_upper_bound (m * p) q). lia.
Qed.

Lemma fraction_unique p q m f : q * f <= m * p < q * (f + 1) -> f = fraction p q m.
Proof. intros. apply Nat.div_unique with (m * p - q * f); lia. Qed.

Theorem fractions_are_slopes_proof : fractions_are_slopes.
Proof.
  intros p q H. split; [symmetry; apply fraction_unique; lia|]. intros i j I J.
  destruct (fraction_bounds p q i) as [A _], (fraction_bounds p q j) as [_ B]; try lia.
  apply (Nat.mul_le_mono_r _ _ j) in A. apply (Nat.mul_lt_mono_pos_r i) in B; auto.
  apply (Nat.mul_lt_mono_pos_l q); lia.
Qed.

Theorem an_irrational_is_a_slope_proof : an_irrational_is_a_slope.
Proof.
  split; auto. intros i j I J.
  assert (H : forall m, let f := Nat.sqrt (m * m / 2) in 2 * (f * f) <= m * m < 2 * (S f * S f)).
  { intros m f. pose proof (Nat.sqrt_spec' (m * m / 2)) as H. fold f in H.
    pose proof (Nat.div_mod (m * m) 2). pose proof (Nat.mod_upper_bound (m * m) 2). lia. }
  destruct (H i) as [A _], (H j) as [_ B]. clear H.
  apply (Nat.mul_le_mono_r _ _ (j * j)) in A. apply (Nat.mul_lt_mono_pos_r (i * i)) in B; [|nia].
  apply Nat.square_lt_simpl_nonneg; lia.
Qed.

(** The fraction is the greatest of the floors m / m. *)
Theorem slopes_begin_as_fractions_proof : slopes_begin_as_fractions.
Proof.
  intros floors n [One Below].
  assert (exists q, 1 <= q /\ forall m, 1 <= m <= n -> q * floors m <= m * floors q) as (q & Q & Top).
  { induction n as [|n (q & Q & Top)]; [exists 1; split; intros; lia|].
    destruct (le_dec (q * floors (S n)) (S n * floors q)) as [H|H]; [exists q|exists (S n)];
      (split; [lia|]); intros m Hm; (destruct (Nat.eq_dec m (S n)) as [->|]; [lia|]);
      specialize (Top m ltac:(lia)); auto.
    apply (Nat.mul_le_mono_l _ _ (S n)) in Top. apply Nat.nle_gt, Nat.lt_le_incl in H.
    apply (Nat.mul_le_mono_l _ _ m) in H. apply (Nat.mul_le_mono_pos_l _ _ q); lia. }
  exists (floors q), q. split; [specialize (Below q 1); lia|].
  intros m Hm. apply fraction_unique. specialize (Below q m). specialize (Top m). lia.
Qed.

(** [n] steps of adding [b] to [e] modulo a + b. A step that wraps around writes 1. *)
Fixpoint rotation (a b e n : nat) : word :=
  match n with
  | 0 => []
  | S n => if e <? a then 0 :: rotation a b (e + b) n else 1 :: rotation a b (e - a) n
  end.

Lemma rotation_length a b n : forall e, length (rotation a b e n) = n.
Proof. induction n; intros; cbn [rotation]; auto. destruct (e <? a); simpl; auto. Qed.

Lemma fraction_is_a_rotation a b n : forall t e f, e < a + b -> (t + 1) * b = (a + b) * f + e ->
  map (fun t => fraction b (a + b) (t + 2) - fraction b (a + b) (t + 1)) (seq t n) = rotation a b e n.
Proof.
  induction n as [|n IH]; intros t e f He E; auto. cbn [seq map rotation].
  rewrite <- (fraction_unique b (a + b) (t + 1) f) by lia. destruct (Nat.ltb_spec e a).
  - rewrite <- (fraction_unique b (a + b) (t + 2) f), (IH _ (e + b) f) by lia. f_equal. lia.
  - rewrite <- (fraction_unique b (a + b) (t + 2) (S f)), (IH _ (e - a) (S f)) by lia. f_equal. lia.
Qed.

Lemma characteristic_is_a_rotation floors n :
  slope floors -> exists a b, 1 <= a /\ characteristic_word floors n = rotation a b b n.
Proof.
  intros (p & q & H & Same)%(slopes_begin_as_fractions_proof _ (n + 1)).
  exists (q - p), p. split; [lia|]. rewrite <- (fraction_is_a_rotation _ _ _ 0 _ 0) by lia.
  apply map_ext_in. intros t T%in_seq. now rewrite Nat.sub_add, !Same by lia.
Qed.

(** The image of [z] under 0 -> U, 1 -> V. *)
Definition image (U V z : word) : word := flat_map (fun a => if a =? 0 then U else V) z.

Lemma prefix_nil u : prefix [] u.
Proof. now exists u. Qed.

Lemma prefix_after w u v : prefix u v -> prefix (w ++ u) (w ++ v).
Proof. intros [r ->]. exists r. apply app_assoc. Qed.

Lemma prefix_chain u v w : prefix u v -> prefix v w -> prefix u w.
Proof. intros [r ->] [s ->]. exists (r ++ s). symmetry. apply app_assoc. Qed.

Lemma fewer_zeros U V a b n : forall m e, m <= n -> e < a + b ->
  prefix (image U V (rotation (a + b) b e m)) (image U (U ++ V) (rotation a b e n)).
Proof.
  induction n as [|n IH]; intros [|m] e Hm He; try lia; try apply prefix_nil.
  cbn [rotation]. rewrite (proj2 (Nat.ltb_lt _ _) He).
  destruct (Nat.ltb_spec e a); cbn [image flat_map Nat.eqb]; rewrite <- ?app_assoc; apply prefix_after.
  - apply IH; lia.
  - destruct m as [|m]; [apply prefix_nil|]. cbn [rotation]. rewrite (proj2 (Nat.ltb_ge _ _)) by lia.
    apply prefix_after. replace (e + b - (a + b)) with (e - a) by lia. apply IH; lia.
Qed.

Lemma fewer_ones U V a b n : forall m e, m <= n ->
  prefix (image U V (rotation a (a + b) (a + e) m)) (image (V ++ U) V (rotation a b e n)).
Proof.
  induction n as [|n IH]; intros [|m] e Hm; try lia; try apply prefix_nil.
  cbn [rotation]. rewrite (proj2 (Nat.ltb_ge (a + e) a)) by lia. replace (a + e - a) with e by lia.
  destruct (Nat.ltb_spec e a) as [H|H]; cbn [image flat_map Nat.eqb]; rewrite <- ?app_assoc; apply prefix_after.
  - destruct m as [|m]; [apply prefix_nil|]. cbn [rotation]. rewrite (proj2 (Nat.ltb_lt _ _) H).
    apply prefix_after. replace (e + (a + b)) with (a + (e + b)) by lia. apply IH; lia.
  - replace e with (a + (e - a)) at 1 by lia. apply IH; lia.
Qed.

(** [w] begins a characteristic word written in the blocks [X] and [Y], of which [X] comes first. *)
Definition tiled (w X Y : word) : Prop :=
  exists a b, 1 <= a /\
    prefix w (if b <? a then image X Y (rotation a b b (length w)) else image Y X (rotation a b b (length w))).

Lemma tiled_intro w U V a b :
  1 <= a -> prefix w (image U V (rotation a b b (length w))) -> tiled w U V \/ tiled w V U.
Proof. intros A P. destruct (b <? a) eqn:E; [left|right]; exists a, b; now rewrite E. Qed.

Lemma tiled_step w X Y : tiled w X Y -> tiled w X (X ++ Y) \/ tiled w (X ++ Y) X.
Proof.
  intros (a & b & A & P). destruct (Nat.ltb_spec b a).
  - apply (tiled_intro _ _ _ (a - b) b); [lia|]. apply (prefix_chain _ _ _ P).
    replace a with (a - b + b) at 1 by lia. apply fewer_zeros; lia.
  - apply or_comm, (tiled_intro _ _ _ a (b - a)); auto. apply (prefix_chain _ _ _ P).
    replace b with (a + (b - a)) at 1 2 by lia. now apply fewer_ones.
Qed.

Lemma characteristic_is_tiled floors n : slope floors ->
  let w := characteristic_word floors n in tiled w [0] [1] \/ tiled w [1] [0].
Proof.
  intros (a & b & A & E)%(characteristic_is_a_rotation _ n) w. apply (tiled_intro _ _ _ a b A).
  unfold w. rewrite E, rotation_length. exists []. rewrite app_nil_r. clear. generalize b at 2 4.
  induction n; intros e; auto. cbn [rotation]. destruct (e <? a); simpl; now rewrite IHn.
Qed.

Lemma prefix_of_shorter u v w : prefix u w -> prefix v w -> length u <= length v -> prefix u v.
Proof.
  rewrite !prefix_iff. intros [_ U] [_ V] L. split; auto. intros. now rewrite U, V by lia.
Qed.

(** If the second block starts with X^r, the word starts with X^(r+1). *)
Lemma tiled_power w X Y r : tiled w X (word_power X r ++ Y) ->
  r < length w <= length (word_power X (S r)) -> prefix w (word_power X (S r)).
Proof.
  intros (a & b & _ & P) [R L]. apply (prefix_of_shorter _ _ _ P); auto. clear P L.
  assert (H : forall z j, j <= r -> j <= length z ->
    prefix (word_power X j) (image X (word_power X r ++ Y) z) /\
    prefix (word_power X j) (image (word_power X r ++ Y) X z)).
  { induction z as [|c z IH]; intros [|j] J Z; auto using prefix_nil; simpl in Z; [lia|].
    destruct (IH j) as [A B]; try lia. cbn [image flat_map]. rewrite <- ?app_assoc.
    assert (forall rest, prefix (word_power X (S j)) ((word_power X r ++ Y) ++ rest)).
    { intros. apply (prefix_chain _ _ _ (word_power_le X _ _ J)). rewrite <- app_assoc. now eexists. }
    destruct (c =? 0); split; auto; now apply (prefix_after X). }
  destruct (length w) as [|n]; [lia|]. cbn [rotation].
  destruct (b <? a); apply (prefix_after X), H; rewrite ?rotation_length; lia.
Qed.
