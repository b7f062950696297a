(** Proofs: the model's symbols are places in an alphabet, and [spelt] turns them into the code's. *)

From Stringpred Require Export ProtocolCode RoundProofs.

Definition spelt (alphabet u : word) : word := map (fun i => alphabet.[i]) u.

Lemma spelt_length alphabet u : length (spelt alphabet u) = length u.
Proof. apply map_length. Qed.

Lemma spelt_alphabet alphabet : spelt alphabet (seq 0 (length alphabet)) = alphabet.
Proof. apply map_nth_seq. Qed.

Lemma spelt_symbol alphabet u t : t < length u -> (spelt alphabet u).[t] = alphabet.[u.[t]].
Proof.
  intros. rewrite (nth_indep _ 0 alphabet.[0]) by now rewrite spelt_length.
  apply (map_nth (fun i => alphabet.[i])).
Qed.

Lemma spelt_incl alphabet u : word_over (length alphabet) u -> incl (spelt alphabet u) alphabet.
Proof. intros O a (i & <- & I)%in_map_iff. auto using nth_In. Qed.

Lemma spelt_tuples alphabet n : tuples alphabet n = map (spelt alphabet) (all_words (length alphabet) n).
Proof.
  induction n as [|n IH]; auto. cbn [tuples all_words]. rewrite IH, map_flat_map.
  set (W := map _ (all_words _ _)). rewrite <- (spelt_alphabet alphabet) at 1.
  rewrite !flat_map_concat_map. unfold spelt at 1, W. rewrite map_map. f_equal.
  apply map_ext. intros. now rewrite !map_map.
Qed.

Lemma spelt_app alphabet u v : spelt alphabet (u ++ v) = spelt alphabet u ++ spelt alphabet v.
Proof. apply map_app. Qed.

Lemma spelt_history alphabet u t : (spelt alphabet u).[0 : t] = spelt alphabet u.[0 : t].
Proof. apply firstn_map. Qed.

Lemma every_word_is_spelt alphabet x :
  incl x alphabet -> exists y, x = spelt alphabet y /\ word_over (length alphabet) y.
Proof.
  induction x as [|a x IH]; [now exists []|]. intros [(i & I & <-)%(In_nth _ _ 0) (y & -> & O)%IH]%incl_cons_inv.
  exists (i :: y). split; auto. intros j [<-|]; auto.
Qed.

Lemma spelt_length_bound alphabet x : length_bound (spelt alphabet x) = length_bound x.
Proof. unfold length_bound. now rewrite spelt_length. Qed.

Lemma spelt_complexity_bound alphabet C x :
  complexity_bound C (spelt alphabet x) = complexity_bound (fun u => C (spelt alphabet u)) x.
Proof.
  induction x as [|a x IH] using rev_ind; auto. rewrite complexity_bound_snoc, <- IH, spelt_app.
  apply complexity_bound_snoc.
Qed.

Section Spelling.
  Context {alphabet : word} (Distinct : NoDup alphabet).
  Notation sigma := (length alphabet).

  Lemma same_symbol i j : i < sigma -> j < sigma -> (alphabet.[i] =? alphabet.[j]) = (i =? j).
  Proof.
    intros I J. apply eq_true_iff_eq. rewrite !Nat.eqb_eq. split; [now apply NoDup_nth|congruence].
  Qed.

  Lemma spelt_injective u : forall v,
    word_over sigma u -> word_over sigma v -> spelt alphabet u = spelt alphabet v -> u = v.
  Proof.
    induction u as [|a u IH]; intros [|b v] U V [= ]; auto. f_equal.
    - apply (proj1 (NoDup_nth alphabet 0) Distinct); auto using in_eq.
    - apply IH; auto; intros c Hc; auto using in_cons.
  Qed.

  Lemma spelt_votes t V i : (forall u, In u V -> word_over sigma u) -> i < sigma ->
    votes (next_symbols t (map (spelt alphabet) V)) alphabet.[i] = votes (next_symbols t V) i.
  Proof.
    intros O I. unfold votes, next_symbols. induction V as [|u V IH]; auto. cbn [map filter].
    rewrite spelt_length. specialize (IH (fun v H => O v (in_cons _ _ _ H))).
    destruct (Nat.ltb_spec t (length u)) as [T|]; auto. cbn [map count_occ]. rewrite IH, spelt_symbol by auto.
    pose proof (same_symbol u.[t] i (O u (in_eq _ _) _ (nth_In _ _ T)) I) as E.
    apply eq_iff_eq_true in E. rewrite !Nat.eqb_eq in E. do 2 destruct Nat.eq_dec; tauto.
  Qed.

  Lemma spelt_versions C x c l : word_over sigma x ->
    let V := map (spelt alphabet) (version_space sigma (fun u => C (spelt alphabet u)) x c l) in
    NoDup V /\
    forall u, In u V <-> incl u alphabet /\ prefix (spelt alphabet x) u /\ C u <= c /\ length u <= l.
  Proof.
    intros O. destruct (version_space_lists_proof sigma (fun u => C (spelt alphabet u)) x c l O) as [D M].
    split.
    - assert (Over : forall u, In u (version_space sigma (fun u => C (spelt alphabet u)) x c l) -> word_over sigma u)
        by now intros u []%M.
      clear M. induction D as [|u V New _ IH]; cbn [map]; constructor; auto using in_cons.
      intros (v & E & H)%in_map_iff. apply spelt_injective in E as ->; auto using in_eq, in_cons.
    - intros u. rewrite in_map_iff. split.
      + intros (v & <- & (U & [w ->] & H)%M). rewrite spelt_length. split; [now apply spelt_incl|].
        split; auto. rewrite spelt_app. now eexists.
      + intros (U & [w ->] & H). apply incl_app_inv in U as [_ (v & -> & W)%every_word_is_spelt].
        rewrite <- spelt_app, spelt_length in *. exists (x ++ v). split; auto. apply M.
        rewrite word_over_app. unfold prefix. eauto.
  Qed.
End Spelling.
