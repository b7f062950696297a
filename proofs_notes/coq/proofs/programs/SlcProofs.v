(** Proofs: SLC against the length, LZC and automaticity. *)

From Stringpred Require Export Section4 AppendixF Building LzpProofs AutomataProofs.

Theorem slp_has_one_value_proof : slp_has_one_value.
Proof.
  intros P H. destruct (slp_value P H) as [x Hx]. exists x. split; auto.
  intros y [_ Hy]. revert Hy. apply spells_unique; [apply H|apply Hx].
Qed.

Theorem slc_ignores_names_proof : slc_ignores_names.
Proof. intros name P x dec H. apply (buildable_slc _ _ _ (slp_buildable dec P x H)), in_eq. Qed.

Theorem slc_at_most_length_proof : slc_at_most_length.
Proof.
  intros x. pose proof (buildable_concat [] 0 (map (fun a => [a]) x) buildable_nil) as B.
  rewrite map_length in B. eapply buildable_slc; [apply B|left].
  - intros v (a & <- & _)%in_map_iff. now left.
  - clear. induction x; simpl; congruence.
Qed.

Theorem slc_prefix_bound_proof : slc_prefix_bound.
Proof. exact slc_prefix. Qed.

(** * LZC is at most SLC

    Start from the root, and replace the first occurrence of each rule's word by its pieces. What is
    left are letters and later occurrences, each of which adds at most one factor. *)

Lemma lzc_step x a : lzc x <= lzc (x ++ [a]) <= S (lzc x).
Proof.
  unfold lzc. rewrite lz77_snoc. unfold lz77_update. destruct in_dec; rewrite app_length; simpl; [|lia].
  destruct (lz77 x) using rev_ind; [simpl; lia|]. rewrite removelast_last, app_length. simpl. lia.
Qed.

Lemma lzc_grows x w : lzc x <= lzc (x ++ w) <= lzc x + length w.
Proof.
  induction w as [|a w IH] using rev_ind; [rewrite app_nil_r; lia|].
  rewrite app_assoc, app_length. pose proof (lzc_step (x ++ w) a). simpl. lia.
Qed.

Theorem lzc_monotone_proof : lzc_monotone.
Proof. intros y. split; [apply (lzc_grows [] y)|intros x [w ->]; apply lzc_grows]. Qed.

Definition occurs_in (w u : word) : Prop := exists a b, u = a ++ w ++ b.

Lemma lzc_copy u w : length w <= 1 \/ occurs_in w u -> lzc (u ++ w) <= S (lzc u).
Proof.
  destruct (le_lt_dec (length w) 1); [pose proof (lzc_grows u w); lia|]. intros [|(a & b & E)]; [lia|].
  destruct (proj1 (greedy_iff _ _) (lz77_greedy u)) as (F & Valid & _).
  replace (S (lzc u)) with (length (lz77 u ++ [w])) by (rewrite app_length; unfold lzc; simpl; lia).
  apply (greedy_lz77_minimal_proof _ _ _ (lz77_greedy _)), lz77_type_iff.
  assert (Cases : forall j, j < length (lz77 u ++ [w]) -> j < length (lz77 u) \/ j = length (lz77 u)).
  { intros j. rewrite app_length. simpl. lia. }
  destruct (snoc_new (lz77 u) w) as [Fw Sw]. rewrite (proj1 F) in Sw.
  repeat split; [now rewrite concat_snoc, (proj1 F)| |]; intros j [Hj| ->]%Cases;
    try destruct (snoc_old _ w j Hj) as [-> Sj]; rewrite ?Sj, ?Fw, ?Sw; [now apply F|lia| |].
  - rewrite repeats_app by apply (factor_fits F). auto.
  - right. exists (length a). split; [rewrite E, !app_length; lia|]. intros p Hp.
    rewrite app_nth2_plus, E, <- !app_assoc, app_nth2_plus. now rewrite app_nth1.
Qed.

(** After u, each of the words is known or has occurred. *)
Fixpoint parse D (u : word) (ws : list word) : Prop :=
  match ws with [] => True | w :: ws => (known D w \/ occurs_in w u) /\ parse D (u ++ w) ws end.

Lemma parse_known D pieces ws : Forall (known D) pieces ->
  forall u, parse D (u ++ concat pieces) ws -> parse D u (pieces ++ ws).
Proof.
  induction 1; intros u; simpl; [now rewrite app_nil_r|]. rewrite app_assoc. auto.
Qed.

Lemma parse_seen pieces D ws : forall u,
  occurs_in (concat pieces) u -> parse (pieces :: D) u ws -> parse D u ws.
Proof.
  induction ws as [|w ws IH]; simpl; auto. intros u Seen [Hw Rest]. split.
  - destruct Hw as [[->|]%known_cons_inv|]; auto.
  - apply IH; auto. destruct Seen as (a & b & ->). exists a, (b ++ w). now rewrite <- !app_assoc.
Qed.

Lemma parse_expand pieces D ws : Forall (known D) pieces -> forall u, parse (pieces :: D) u ws ->
  exists vs, concat vs = concat ws /\ parse D u vs /\ length vs <= length ws + (length pieces - 1).
Proof.
  intros K. induction ws as [|w ws IH]; intros u H; [exists []; simpl; auto with arith|].
  destruct H as [Hw Rest].
  assert (w = concat pieces \/ known D w \/ occurs_in w u) as [->|].
  { destruct Hw as [[|]%known_cons_inv|]; auto. }
  - exists (pieces ++ ws). rewrite concat_app, app_length. repeat split; [|simpl; lia].
    apply parse_known, (parse_seen pieces); auto. exists u, []. now rewrite app_nil_r.
  - destruct (IH _ Rest) as (vs & E & ? & ?). exists (w :: vs). simpl. rewrite E. repeat split; auto. lia.
Qed.

Definition excess (D : list (list word)) := list_sum (map (fun pieces => length pieces - 1) D).

Lemma lzc_parse D : plan D -> forall ws u,
  parse D u ws -> lzc (u ++ concat ws) <= lzc u + length ws + excess D.
Proof.
  induction D as [|pieces D IH].
  - intros _. induction ws as [|w ws IH]; intros u H; simpl; [rewrite app_nil_r; lia|].
    destruct H as [Hw Rest%IH]. rewrite app_assoc. pose proof (lzc_copy u w).
    unfold known in Hw. simpl in Hw. intuition lia.
  - intros [K HD] ws u H. destruct (parse_expand _ _ _ K u H) as (vs & <- & Hvs%(IH HD) & ?).
    unfold excess in *. simpl. lia.
Qed.

Lemma excess_cost D x : excess D <= cost D /\ (known D x -> 2 <= length x -> excess D < cost D).
Proof.
  induction D as [|pieces D [Le Lt]]; [split; auto; intros [|[]]; lia|].
  rewrite cost_cons. unfold excess in *. simpl. split; [lia|].
  intros [->|K]%known_cons_inv Long; [destruct pieces; simpl in *|specialize (Lt K Long)]; lia.
Qed.

Theorem lzc_at_most_slc_proof : lzc_at_most_slc.
Proof.
  intros x s Hx (D & HD & Cost & K%Forall_inv)%slc_buildable.
  pose proof (proj1 (lzc_monotone_proof x)). pose proof (proj2 (excess_cost D x) K).
  pose proof (lzc_parse D HD [x] [] (conj (or_introl K) I)) as B.
  simpl in B. rewrite app_nil_r in B. lia.
Qed.

Theorem lzp_efficient_for_slc_proof : lzp_efficient_for_slc.
Proof.
  intros sigma x guess s Long Over Follows H. rewrite (lzp_mistake_bound_proof sigma x guess Over Follows).
  apply Nat.pow_le_mono_r, lzc_at_most_slc_proof; auto; lia.
Qed.

(** * Proposition 4.3 *)

Lemma map_seq_from {A} (f : nat -> A) a n : map f (seq a n) = map (fun t => f (a + t)) (seq 0 n).
Proof.
  induction n as [|n IH]; auto. now rewrite !seq_S, !map_app, IH.
Qed.

(** Equation 94. *)
Lemma word_of_state_S k M q l : 2 <= k ->
  word_of_state k M q (S l) = concat (map (fun d => word_of_state k M (delta M q d) l) (seq 0 k)).
Proof.
  intros Hk. unfold word_of_state at 1. set (f := fun t => _).
  enough (H : forall n, n <= k -> map f (seq 0 (n * k ^ l)) =
            concat (map (fun d => word_of_state k M (delta M q d) l) (seq 0 n))) by now apply H.
  induction n as [|n IH]; intros Hn; auto.
  rewrite seq_S, Nat.mul_succ_l, seq_app, !map_app. cbn [map]. rewrite concat_snoc, IH by lia. f_equal.
  rewrite map_seq_from. apply map_ext_in. intros t Ht%in_seq. unfold f. cbn [plus].
  rewrite <- (Nat.add_1_r l), (Nat.mul_comm n), digits_app by lia. simpl. now rewrite Nat.mod_small.
Qed.

Lemma word_of_state_buildable k M l : 2 <= k -> well_formed k M ->
  buildable (map (fun q => word_of_state k M q l) (seq 0 (states M))) (states M * l * k).
Proof.
  intros Hk [_ Step]. induction l as [|l IH].
  - apply (buildable_weaken _ _ _ _ buildable_nil); [lia|]. intros v (q & <- & _)%in_map_iff. now left.
  - set (below := map _ _) in IH.
    assert (B : forall qs, incl qs (seq 0 (states M)) ->
      buildable (map (fun q => word_of_state k M q (S l)) qs ++ below) (states M * l * k + length qs * k)).
    { induction qs as [|q qs IHq]; [now rewrite Nat.add_0_r|]. intros [Hq%in_seq Sub]%incl_cons_inv.
      cbn [map app]. rewrite word_of_state_S by easy.
      set (pieces := map _ (seq 0 k)).
      eapply buildable_weaken; [apply (buildable_concat _ _ pieces (IHq Sub))| |right; eassumption].
      - intros v (d & <- & Hd%in_seq)%in_map_iff. right. apply in_or_app. right.
        apply (in_map (fun q => word_of_state k M q l)), in_seq. specialize (Step q d). lia.
      - unfold pieces. rewrite map_length, seq_length. simpl. lia. }
    apply (buildable_weaken _ _ _ _ (B _ (incl_refl _))); [rewrite seq_length; lia|].
    auto using in_or_app.
Qed.

Lemma digits_zero k p : 2 <= k -> digits k p 0 = repeat 0 p.
Proof.
  intros. induction p as [|p IH]; auto. cbn [digits].
  now rewrite Nat.div_0_l, Nat.mod_0_l, IH, <- repeat_cons by lia.
Qed.

Theorem state_words_split_proof : state_words_split.
Proof. intros k M q l Hk. split; [easy|now apply word_of_state_S]. Qed.

Theorem least_padding_proof : least_padding.
Proof.
  intros k M p L t Hk Ht. pose proof (digits_app k p 0 Hk L t Ht) as E.
  rewrite Nat.mul_0_r, digits_zero, (Nat.add_comm L) in E by easy.
  unfold output, reach. cbn [plus] in E. now rewrite E, fold_left_app.
Qed.

Lemma generated_prefix k M m x l : 2 <= k -> generates k M m x -> l <= m -> length x <= k ^ l ->
  prefix x (word_of_state k M (reach M (repeat 0 (m - l))) l).
Proof.
  intros Hk (_ & _ & Out) Hl Fit. apply prefix_iff. unfold word_of_state. set (f := fun t => _).
  rewrite map_length, seq_length. split; auto. intros t Ht.
  rewrite (nth_indep (map _ _) 0 (f 0)), map_nth, seq_nth, Out by (rewrite ?map_length, ?seq_length; lia).
  replace m with (m - l + l) at 1 by lia. apply least_padding_proof; lia.
Qed.

Theorem slc_automaticity_bound_proof : slc_automaticity_bound.
Proof.
  intros k M m x Hk G. set (l := ceil_log k (length x)).
  apply (slc_weaken x (2 * (states M * l * k))); [|lia]. eapply slc_prefix.
  - apply (generated_prefix k M m x l); auto; apply (ceil_log_le Hk); [apply G|easy].
  - apply (buildable_slc _ _ _ (word_of_state_buildable k M l Hk (proj1 G))).
    apply (in_map (fun q => word_of_state k M q l)), in_seq. rewrite <- (digits_zero k) by easy.
    pose proof (entry_lt Hk G l 0) as H. unfold entry in H. lia.
Qed.

Theorem automatic_slc_bound_proof : automatic_slc_bound.
Proof.
  intros k M y n Hk Hn W Out x. assert (Len : length x = n) by (unfold x; now rewrite map_length, seq_length).
  split; [|intros s; apply lzc_at_most_slc_proof; lia]. pose proof (Nat.pow_gt_lin_r k n Hk).
  rewrite <- Len. apply (slc_automaticity_bound_proof k M n x Hk). split; auto. split; [lia|].
  intros t Ht. rewrite (nth_indep x 0 (y 0) Ht). unfold x. rewrite map_nth, seq_nth by lia. apply Out. lia.
Qed.

Theorem a_sequence_is_automatic_proof : a_sequence_is_automatic.
Proof.
  exists {| states := 2; q0 := 0; delta _ d := d; tau q := q |}. split; [split; simpl; auto|].
  intros [|m] t Ht; [now replace t with 0 by (simpl in Ht; lia)|].
  unfold output. cbn [digits]. now rewrite reach_snoc.
Qed.
