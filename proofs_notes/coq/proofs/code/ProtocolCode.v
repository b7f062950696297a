(** Proofs: protocol.py, for any predictor. *)

From Stringpred Require Export Section2Protocol VoteFacts WordsCode.

Lemma most_voted_iff count alphabet a :
  In a (most_voted count alphabet) <-> In a alphabet /\ forall b, In b alphabet -> count b <= count a.
Proof. unfold most_voted. rewrite filter_In, forallb_forall. now setoid_rewrite Nat.leb_le. Qed.

Lemma most_voted_ext count other alphabet :
  (forall a, In a alphabet -> count a = other a) -> most_voted count alphabet = most_voted other alphabet.
Proof.
  intros H. apply filter_ext_in. intros a Ha. apply eq_true_iff_eq. rewrite !forallb_forall.
  split; intros Most b Hb; specialize (Most b Hb); now rewrite !H in * by auto.
Qed.

Lemma maxZ_counts (count : symbol -> nat) alphabet : alphabet <> [] ->
  exists a, In a (most_voted count alphabet) /\
    maxZ (map (fun a => Z.of_nat (count a)) alphabet) = Ok (Z.of_nat (count a)).
Proof.
  destruct alphabet as [|first l]; [easy|]. intros _. setoid_rewrite most_voted_iff. cbn [map maxZ].
  induction l as [|c l (a & [Ha Most] & [= E])].
  - exists first. repeat split; [apply in_eq|now intros b [->|[]]].
  - cbn [map fold_right]. rewrite E. destruct (le_dec (count c) (count a)); [exists a|exists c];
      (split; [split; [simpl in *; tauto|]|f_equal; lia]);
      intros b Hb; specialize (Most b); simpl in *; intuition (subst; lia).
Qed.

Lemma most_voted_alphabet count alphabet : is_alphabet alphabet -> is_alphabet (most_voted count alphabet).
Proof.
  intros [(a & H & _)%(maxZ_counts count) Once]. split; [|now apply NoDup_filter].
  intros E. now rewrite E in H.
Qed.

Lemma hd_In (l : word) : l <> [] -> In (hd 0 l) l.
Proof. destruct l; simpl; tauto. Qed.

Lemma getitem_hd (l : word) : l <> [] -> getitem l 0 = Ok (hd 0 l).
Proof. destruct l; [easy|]. intros _. now apply (getitem_middle [] _ _ 0). Qed.

Lemma winners_ok fuel count alphabet : alphabet <> [] ->
  Py_protocol.winners fuel (map (fun a => Z.of_nat (count a)) alphabet) alphabet =
  Ok (most_voted count alphabet).
Proof.
  intros (top & [Ht Most]%most_voted_iff & E)%(maxZ_counts count). unfold Py_protocol.winners, zip_strict.
  rewrite E, map_length, Nat.eqb_refl. cbn [bind]. rewrite <- (map_id alphabet) at 1.
  rewrite combine_map, filter_of_map, map_map, map_id. f_equal. apply filter_ext_in. intros a Ha.
  apply eq_true_iff_eq. rewrite Z.eqb_eq, forallb_forall. setoid_rewrite Nat.leb_le.
  split; [intros Same b Hb%Most; lia|]. intros H. specialize (H top Ht). specialize (Most a Ha). lia.
Qed.

Lemma Predictor_new_ok {State} fuel alphabet (initial : State) update predict encode decode votes :
  is_alphabet alphabet ->
  Py_protocol.Predictor'new fuel alphabet initial update predict encode decode votes =
  Ok (Py_protocol.Predictor'mk alphabet initial update predict encode decode votes).
Proof.
  intros H. unfold Py_protocol.Predictor'new, Py_protocol.Predictor'__post_init__.
  now rewrite require_alphabet_ok.
Qed.

Lemma allowed_ok {State} fuel (P : Py_protocol.Predictor State) s vote count :
  let alphabet := Py_protocol.Predictor'alphabet P in
  alphabet <> [] -> Py_protocol.Predictor'votes P = Some vote ->
  vote s = Ok (map (fun a => Z.of_nat (count a)) alphabet) ->
  Py_protocol.Predictor'allowed fuel P s = Ok (most_voted count alphabet).
Proof.
  intros alphabet Some Votes E. unfold Py_protocol.Predictor'allowed. rewrite Votes.
  cbn [is_none as_some bind]. rewrite E. now apply winners_ok.
Qed.

Lemma allowed_without_vote {State} fuel (P : Py_protocol.Predictor State) s a :
  Py_protocol.Predictor'votes P = None -> Py_protocol.Predictor'predict P s = Ok a ->
  Py_protocol.Predictor'allowed fuel P s = Ok [a].
Proof. intros Votes E. unfold Py_protocol.Predictor'allowed. now rewrite Votes, E. Qed.

Lemma filter_length_mono {A} (p q : A -> bool) l :
  (forall a, In a l -> p a = true -> q a = true) -> length (filter p l) <= length (filter q l).
Proof.
  induction l as [|a l IH]; simpl; auto. intros H. specialize (IH (fun b Hb => H b (or_intror Hb))).
  specialize (H a). destruct (p a), (q a); simpl; intuition lia.
Qed.

Section Run.
  Context {State : Type} (fuel : nat) {P : Py_protocol.Predictor State} {x : word} {s : nat -> State}.
  Context (Passes : passes P x s).
  Notation rounds := (seq 0 (length x)).

  Lemma states_ok : Py_protocol.states fuel P x = Ok (map s (seq 0 (S (length x)))).
  Proof.
    destruct Passes as (Over & Init & Step). unfold Py_protocol.states. cbv zeta. rewrite Init.
    rewrite <- (map_nth_seq x 0) at 1. change ([] ++ [s 0], s 0) with (map s (seq 0 1), s 0).
    rewrite (for_seq _ (fun t => (map s (seq 0 (S t)), s t))); auto. intros t Ht.
    rewrite index_of_ok, Step by auto using nth_In. now rewrite (seq_S (S t)), map_app.
  Qed.

  Lemma final_state_ok : Py_protocol.final_state fuel P x = Ok (s (length x)).
  Proof.
    unfold Py_protocol.final_state. rewrite states_ok. cbn [bind].
    now rewrite (for_fold (fun _ s => s)), seq_S, map_app, fold_left_app.
  Qed.

  Lemma rounds_ok : Py_protocol._rounds fuel P x = Ok (map (fun t => (s t, x.[t])) rounds).
  Proof.
    unfold Py_protocol._rounds. rewrite states_ok. cbn [bind].
    rewrite combine_firstn_r, seq_S, map_app, firstn_app, firstn_all2, map_length, seq_length, Nat.sub_diag
      by now rewrite map_length, seq_length.
    now rewrite app_nil_r, <- combine_map, map_nth_seq.
  Qed.

  Section Canonical.
    Context (guess : nat -> symbol).
    Context (Predicts : forall t, t < length x -> Py_protocol.Predictor'predict P (s t) = Ok (guess t)).
    Let round t := Py_protocol.Round'mk (Z.of_nat t) (s t) (guess t) x.[t].

    Lemma run_ok : Py_protocol.run fuel P x = Ok (map round rounds).
    Proof.
      unfold Py_protocol.run. rewrite rounds_ok. cbn [bind]. rewrite enumerate_seq.
      change (@nil (Py_protocol.Round State)) with (map round (seq 0 0)) at 2.
      rewrite (for_seq _ (fun t => map round (seq 0 t))); auto. intros t Ht.
      now rewrite Predicts, seq_S, map_app.
    Qed.

    Lemma mistake_positions_ok :
      Py_protocol.mistake_positions fuel P x = Ok (ints (filter (fun t => negb (guess t =? x.[t])) rounds)).
    Proof. unfold Py_protocol.mistake_positions. rewrite run_ok. cbn [bind]. now rewrite filter_of_map, map_map. Qed.

    Lemma mistakes_ok : Py_protocol.mistakes fuel P x = Ok (Z.of_nat (mistakes x guess)).
    Proof. unfold Py_protocol.mistakes. rewrite mistake_positions_ok. cbn [bind]. now rewrite len_map. Qed.
  End Canonical.

  Section TieBreaks.
    Context (W : nat -> list symbol).
    Context (Allows : forall t, t < length x -> Py_protocol.Predictor'allowed fuel P (s t) = Ok (W t)).
    Context (Distinct : forall t, t < length x -> is_alphabet (W t)).

    Definition lucky_guess t := if in_dec Nat.eq_dec x.[t] (W t) then x.[t] else hd 0 (W t).
    Definition unlucky_guess t := hd x.[t] (filter (fun a => negb (a =? x.[t])) (W t)).

    Lemma lucky_spec t : t < length x ->
      In (lucky_guess t) (W t) /\ (lucky_guess t =? x.[t]) = contains Nat.eqb (W t) x.[t].
    Proof.
      intros [Some%hd_In _]%Distinct. unfold lucky_guess. rewrite contains_symbol.
      destruct in_dec; split; auto using Nat.eqb_refl. apply Nat.eqb_neq. congruence.
    Qed.

    Lemma unlucky_spec t : t < length x ->
      In (unlucky_guess t) (W t) /\ (unlucky_guess t = x.[t] <-> W t = [x.[t]]).
    Proof.
      intros [Some Once]%Distinct. unfold unlucky_guess. destruct (W t) as [|a l]; [easy|]. simpl.
      destruct (Nat.eqb_spec a x.[t]) as [->|]; simpl; [|intuition congruence].
      destruct l as [|b l]; simpl; [tauto|]. apply NoDup_cons_iff in Once as [New _].
      destruct (Nat.eqb_spec b x.[t]); simpl in *; intuition congruence.
    Qed.

    Lemma best_mistakes_ok : Py_protocol.best_mistakes fuel P x = Ok (Z.of_nat (mistakes x lucky_guess)).
    Proof.
      unfold Py_protocol.best_mistakes. rewrite rounds_ok. cbn [bind].
      rewrite mapM_map, (mapM_ok (fun t => negb (lucky_guess t =? x.[t]))).
      - cbn [bind]. now rewrite sum_of_bools.
      - intros t [_ Ht]%in_seq. now rewrite Allows, (proj2 (lucky_spec t Ht)).
    Qed.

    Lemma worst_mistakes_ok : Py_protocol.worst_mistakes fuel P x = Ok (Z.of_nat (mistakes x unlucky_guess)).
    Proof.
      unfold Py_protocol.worst_mistakes. rewrite rounds_ok. cbn [bind].
      rewrite mapM_map, (mapM_ok (fun t => negb (unlucky_guess t =? x.[t]))).
      - cbn [bind]. now rewrite sum_of_bools.
      - intros t [_ Ht]%in_seq. rewrite Allows by auto. cbn [bind]. do 2 f_equal. apply eq_true_iff_eq.
        now rewrite list_eqb_words, word_eqb_iff, Nat.eqb_eq, (proj2 (unlucky_spec t Ht)).
    Qed.

    Lemma between_extremes guess : (forall t, t < length x -> In (guess t) (W t)) ->
      mistakes x lucky_guess <= mistakes x guess <= mistakes x unlucky_guess.
    Proof.
      intros H. split; apply filter_length_mono; intros t [_ Ht]%in_seq; specialize (H t Ht);
        rewrite !negb_true_iff, !Nat.eqb_neq; intros Wrong E; apply Wrong.
      - unfold lucky_guess. destruct in_dec; congruence.
      - apply (unlucky_spec t Ht) in E. rewrite E in H. now destruct H.
    Qed.

    (** What bounds every tie-break bounds the three counts. *)
    Lemma errs_at_most_ok bound :
      (forall t, t < length x -> Py_protocol.Predictor'predict P (s t) = Ok (hd 0 (W t))) ->
      (forall guess, (forall t, t < length x -> In (guess t) (W t)) -> mistakes x guess <= bound) ->
      errs_at_most fuel P x bound.
    Proof.
      intros Predicts Bound. do 3 eexists. split; [apply best_mistakes_ok|].
      split; [apply mistakes_ok, Predicts|]. split; [apply worst_mistakes_ok|]. split.
      - apply between_extremes. intros t Ht. now apply hd_In, Distinct.
      - apply Bound, unlucky_spec.
    Qed.
  End TieBreaks.

  Section Bits.
    Context (code : nat -> str).
    Context (Encodes : forall t, t < length x -> Py_protocol.Predictor'encode P (s t) = Ok (code t)).

    Lemma max_state_bits_ok :
      Py_protocol.max_state_bits fuel P x = Ok (Z.of_nat (list_max (map (fun t => length (code t)) rounds))).
    Proof.
      unfold Py_protocol.max_state_bits. rewrite rounds_ok. cbn [bind].
      rewrite mapM_map, (mapM_ok (fun t => len (code t))) by (intros t [_ Ht]%in_seq; now rewrite Encodes).
      cbn [bind]. f_equal. destruct rounds as [|first l]; auto. unfold len.
      induction l; simpl in *; lia.
    Qed.

    Lemma stores_at_most_ok bound :
      (forall t, t < length x -> length (code t) <= bound) -> stores_at_most fuel P x bound.
    Proof.
      intros H. eexists. split; [apply max_state_bits_ok|]. apply list_max_le, Forall_forall.
      intros n (t & <- & [_ Ht]%in_seq)%in_map_iff. auto.
    Qed.
  End Bits.
End Run.

Theorem protocol_counts_proof : protocol_counts.
Proof.
  intros State P x s guess code fuel Passes H rounds. rewrite Nat.add_1_r. repeat split.
  - now apply states_ok.
  - now apply final_state_ok.
  - apply run_ok; auto. apply H.
  - apply (mistakes_ok fuel Passes), H.
  - apply (max_state_bits_ok fuel Passes), H.
Qed.

Theorem tie_break_extremes_proof : tie_break_extremes.
Proof.
  intros State P x s W fuel Passes H tie_break.
  pose proof (fun t Ht => proj1 (H t Ht)) as Allows. pose proof (fun t Ht => proj2 (H t Ht)) as Distinct.
  exists (lucky_guess (x := x) W), (unlucky_guess (x := x) W).
  split; [intros t Ht; now apply lucky_spec|]. split; [now apply (best_mistakes_ok fuel Passes)|].
  split; [intros t Ht; now apply unlucky_spec|]. split; [now apply (worst_mistakes_ok fuel Passes)|].
  now apply between_extremes.
Qed.
