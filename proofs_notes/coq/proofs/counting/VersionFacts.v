(** Proofs: the lists of words that appendix A counts. *)

From Stringpred Require Export AppendixA OrderFacts VoteFacts.

Section Lists.
  Context {A B : Type}.

  Lemma count_map (f : A -> B) p l : length (filter p (map f l)) = length (filter (fun a => p (f a)) l).
  Proof. induction l; simpl; auto. destruct (p (f a)); simpl; auto. Qed.

  Lemma count_flat_map (f : A -> list B) p l :
    length (filter p (flat_map f l)) = list_sum (map (fun a => length (filter p (f a))) l).
  Proof. induction l; simpl; auto. now rewrite filter_app, app_length, IHl. Qed.

  Lemma count_mono (p q : A -> bool) l :
    (forall a, In a l -> p a = true -> q a = true) -> length (filter p l) <= length (filter q l).
  Proof.
    induction l; simpl; auto. intros H. specialize (IHl (fun b I => H b (or_intror I))).
    specialize (H a (or_introl eq_refl)). destruct (p a), (q a); simpl; try lia.
  Qed.

  Lemma sum_at_most (f : A -> nat) b l :
    (forall a, In a l -> f a <= b) -> list_sum (map f l) <= length l * b.
  Proof. induction l; simpl; auto. intros H. apply Nat.add_le_mono; auto. Qed.

  Lemma distinct_app (l r : list A) :
    NoDup l -> NoDup r -> (forall a, In a l -> ~ In a r) -> NoDup (l ++ r).
  Proof.
    induction 1 as [|a l Ha _ IH]; simpl; auto. intros R D. constructor; auto.
    intros [I|I]%in_app_or; auto. now apply (D a); auto.
  Qed.

  Lemma distinct_map (f : A -> B) l :
    (forall a b, f a = f b -> a = b) -> NoDup l -> NoDup (map f l).
  Proof.
    intros Inj. induction 1; simpl; constructor; auto. now intros (b & ->%Inj & I)%in_map_iff.
  Qed.
End Lists.

Lemma distinct_flat_map {A B} (f : A -> list B) l : NoDup l -> (forall a, NoDup (f a)) ->
  (forall a b u, In u (f a) -> In u (f b) -> a = b) -> NoDup (flat_map f l).
Proof.
  intros L F Inj. induction L; simpl; [constructor|]. apply distinct_app; auto.
  intros u I (b & Hb & J)%in_flat_map. now rewrite (Inj _ _ _ J I) in Hb.
Qed.

Lemma word_over_app sigma u v : word_over sigma (u ++ v) <-> word_over sigma u /\ word_over sigma v.
Proof. unfold word_over. rewrite <- !Forall_forall. apply Forall_app. Qed.

Lemma word_over_history sigma x t : word_over sigma x -> word_over sigma x.[0 : t].
Proof. intros H. rewrite <- (firstn_skipn (t - 0) x) in H. now apply word_over_app in H. Qed.

Lemma in_all_words sigma n : forall u, In u (all_words sigma n) <-> word_over sigma u /\ length u = n.
Proof.
  induction n as [|n IH]; intros u; cbn [all_words].
  - split; [now intros [<-|[]]|]. destruct u; [now left|easy].
  - rewrite in_flat_map. split.
    + intros (a & Ha%in_seq & (v & <- & [O <-]%IH)%in_map_iff). split; auto.
      intros b [<-|]; [lia|auto].
    + destruct u as [|a v]; intros [O [=]]. exists a. split.
      * apply in_seq. specialize (O a (in_eq _ _)). lia.
      * apply in_map, IH. split; auto. intros b Hb. apply O. now right.
Qed.

Lemma all_words_distinct sigma n : NoDup (all_words sigma n).
Proof.
  induction n; cbn [all_words]; [now repeat constructor|]. apply distinct_flat_map.
  - apply seq_NoDup.
  - intros a. apply distinct_map; congruence.
  - intros a b u (v & <- & _)%in_map_iff (w & E & _)%in_map_iff. congruence.
Qed.

Theorem all_words_lists_proof : all_words_lists.
Proof. split; [apply all_words_distinct|apply in_all_words]. Qed.

Lemma in_version_space sigma C x c l u : In u (version_space sigma C x c l) <->
  (exists w, u = x ++ w /\ word_over sigma w) /\ C u <= c /\ length u <= l.
Proof.
  unfold version_space. rewrite filter_In, in_map_iff, Nat.leb_le. split.
  - intros [(w & <- & (n & N%in_seq & [O <-]%in_all_words)%in_flat_map) H].
    rewrite app_length. repeat split; eauto. lia.
  - intros ((w & -> & O) & H & L). rewrite app_length in L. split; auto. exists w. split; auto.
    apply in_flat_map. exists (length w). rewrite in_seq, in_all_words. repeat split; auto; lia.
Qed.

Lemma version_space_distinct sigma C x c l : NoDup (version_space sigma C x c l).
Proof.
  apply NoDup_filter, distinct_map; [apply app_inv_head|].
  apply distinct_flat_map; [apply seq_NoDup|apply all_words_distinct|].
  now intros a b u [_ <-]%in_all_words [_ <-]%in_all_words.
Qed.

Theorem version_space_lists_proof : version_space_lists.
Proof.
  intros sigma C x c l O. split; [apply version_space_distinct|]. intros u.
  rewrite in_version_space. split.
  - intros ((w & -> & W) & H). rewrite word_over_app. unfold prefix. eauto.
  - intros (U & [w ->] & H). apply word_over_app in U as []. eauto.
Qed.

Theorem initial_versions_proof : initial_versions.
Proof.
  intros sigma C x O. unfold within_bounds, simple_words. rewrite <- count_flat_map.
  apply NoDup_incl_length; [apply version_space_distinct|].
  intros u (U & _ & H & L)%(version_space_lists_proof sigma C x _ _ O).
  apply filter_In. split; [|now apply Nat.leb_le].
  apply in_flat_map. exists (length u). rewrite in_seq, in_all_words. repeat split; auto; lia.
Qed.

(** The versions that survive a symbol voted for it. *)
Lemma surviving_versions sigma C x a c l : a < sigma ->
  length (version_space sigma C (x ++ [a]) c l)
  <= votes (next_symbols (length x) (version_space sigma C x c l)) a.
Proof.
  intros Ha. unfold next_symbols.
  rewrite <- (survivors _ (fun u => (length x <? length u) && (u.[length x] =? a))).
  2:{ intros. now rewrite andb_true_iff, Nat.eqb_eq. }
  apply NoDup_incl_length; [apply version_space_distinct|].
  intros u ((w & -> & W) & H)%in_version_space. rewrite <- app_assoc in *. apply filter_In. split.
  - apply in_version_space. split; auto. exists (a :: w). split; auto. intros b [<-|]; auto.
  - cbn [app]. rewrite nth_middle, Nat.eqb_refl, andb_true_r, app_length. apply Nat.ltb_lt. simpl. lia.
Qed.

Lemma next_symbols_le t V : length (next_symbols t V) <= length V.
Proof. unfold next_symbols. rewrite map_length. apply filter_length_le. Qed.
