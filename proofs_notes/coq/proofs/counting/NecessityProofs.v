(** Proofs: how many words cost a predictor few mistakes.

    One first symbol is the prediction, and sigma - 1 are mistakes. That is Pascal's rule. *)

From Stringpred Require Export VersionFacts.

Lemma mistakes_of_cons predict a u : mistakes_of predict (a :: u) =
  (if predict [] =? a then 0 else 1) + mistakes_of (fun history => predict (a :: history)) u.
Proof.
  unfold mistakes_of, mistakes. cbn [length seq filter]. rewrite <- seq_shift.
  change (a :: u).[0 : 0] with (@nil nat). cbn [nth].
  destruct (predict [] =? a); cbn [negb length plus]; [|f_equal];
    rewrite count_map; f_equal; apply filter_ext; intros t; unfold slice; now rewrite !Nat.sub_0_r.
Qed.

Lemma sum_with_exception (f : nat -> nat) g hit miss sigma :
  (forall a, f a = if g =? a then hit else miss) ->
  list_sum (map f (seq 0 sigma)) = if g <? sigma then hit + (sigma - 1) * miss else sigma * miss.
Proof.
  intros F. induction sigma as [|s IH]; auto.
  rewrite seq_S, map_app, list_sum_app, IH. cbn [map list_sum fold_right plus]. rewrite F.
  destruct (Nat.ltb_spec g s), (Nat.ltb_spec g (S s)), (Nat.eqb_spec g s); try lia.
  destruct s; lia.
Qed.

Theorem mistake_distribution_proof : mistake_distribution.
Proof.
  intros sigma predict n. revert predict. induction n as [|n IH]; intros predict k In; [now destruct k|].
  cbn [all_words]. rewrite count_flat_map.
  rewrite (sum_with_exception _ (predict []) (binomial n k * (sigma - 1) ^ k)
             (match k with 0 => 0 | S j => binomial n j * (sigma - 1) ^ j end)).
  - rewrite (proj2 (Nat.ltb_lt _ _) (In [])). destruct k; cbn [binomial Nat.pow]; [|lia].
    destruct n; cbn; lia.
  - intros a. rewrite count_map. erewrite filter_ext by (intros; rewrite mistakes_of_cons; reflexivity).
    destruct (predict [] =? a); [now apply IH|]. destruct k; [|now apply IH].
    clear. induction (all_words sigma n); auto.
Qed.

Lemma count_bound_S n sigma k :
  count_bound n sigma (S k) = count_bound n sigma k + binomial n (S k) * (sigma - 1) ^ S k.
Proof.
  unfold count_bound. rewrite !Nat.add_1_r, (seq_S (S k)), map_app, list_sum_app.
  f_equal. apply Nat.add_0_r.
Qed.

Theorem count_bound_is_attained_proof : count_bound_is_attained.
Proof.
  intros sigma predict n k In. unfold simple_words. induction k as [|k IH].
  - unfold count_bound. cbn [plus seq map list_sum fold_right].
    rewrite Nat.add_0_r, <- (mistake_distribution_proof sigma predict) by auto.
    f_equal. apply filter_ext. intros u. now destruct (mistakes_of predict u).
  - rewrite count_bound_S, <- IH, <- (mistake_distribution_proof sigma predict) by auto. clear.
    induction (all_words sigma n) as [|u r IH]; auto. cbn [filter]. set (M := mistakes_of predict u).
    destruct (Nat.leb_spec M (S k)), (Nat.leb_spec M k), (Nat.eqb_spec M (S k)); cbn [length]; lia.
Qed.

Lemma binomial_le n : forall k, binomial n k <= n ^ k.
Proof.
  induction n as [|n IH]; intros [|k]; cbn [binomial Nat.pow]; try lia.
  rewrite !IH. cbn [Nat.pow]. rewrite (Nat.pow_le_mono_l n (S n) k) by lia. lia.
Qed.

Lemma count_bound_le n sigma k : 1 <= n -> 1 <= sigma -> count_bound n sigma k <= (n * sigma) ^ k.
Proof.
  intros Hn Hs. induction k as [|k IH]; [now destruct n|].
  rewrite count_bound_S, IH, binomial_le, <- Nat.pow_mul_l. cbn [Nat.pow].
  rewrite (Nat.pow_le_mono_l (n * (sigma - 1)) (n * sigma) k) by nia.
  generalize ((n * sigma) ^ k). intros z. assert (1 + n * (sigma - 1) <= n * sigma) as <- by nia. lia.
Qed.

Theorem counting_criterion_necessary_proof : counting_criterion_necessary.
Proof.
  intros sigma C predict n m k Hn In Few. split; [|specialize (In []); apply count_bound_le; lia].
  rewrite <- (count_bound_is_attained_proof sigma predict) by auto. apply count_mono.
  intros u [O L]%in_all_words. rewrite !Nat.leb_le. auto.
Qed.

Theorem counting_bound_is_quasilinear_proof : counting_bound_is_quasilinear.
Proof.
  intros sigma C predict n m p Hn In Few.
  destruct (counting_criterion_necessary_proof sigma C predict n m _ Hn In Few). lia.
Qed.
