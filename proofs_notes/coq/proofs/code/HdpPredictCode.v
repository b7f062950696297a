(** Proofs: hdp.versions, hdp.votes and hdp.predict (Algorithm 3). *)

From Stringpred Require Export DictionariesCode HdpClimb ProtocolCode.
From Stringpred Require Py_hdp.

Lemma hdp_is_prefix_ok fuel u v : Py_hdp._is_prefix fuel (ints u) (ints v) = Ok (prefixb u v).
Proof.
  unfold Py_hdp._is_prefix, prefixb. rewrite len_map. unfold len. rewrite slice_to_nat, firstn_map. f_equal.
  apply eq_true_iff_eq. now rewrite (compares_lists _ _ compares_ints _ _), word_eqb_iff.
Qed.

Lemma count_ballots {A} (ballot : A -> symbol) a voters :
  sumZ (map Z.b2z (map (fun v => ballot v =? a) voters)) = Z.of_nat (votes (map ballot voters) a).
Proof.
  rewrite sum_of_bools. unfold len, votes. f_equal. induction voters as [|v l IH]; auto. simpl.
  destruct (Nat.eqb_spec (ballot v) a), Nat.eq_dec; simpl; congruence.
Qed.

Definition py_versions k alphabet x j := map (fun v => (Z.of_nat (fst v), snd v)) (climb k alphabet x j).

Section Predict.
  Context {k : nat} (Hk : 2 <= k) {alphabet x : word} (Alphabet : is_alphabet alphabet) (Over : incl x alphabet).
  Context {fuel : nat} (Fuel : hdp_fuel k alphabet (length x) <= fuel).
  Notation s := (py_state k alphabet x).
  Notation V := (py_versions k alphabet x).
  Let Once := proj2 Alphabet.

  Lemma versions_ok : Py_hdp.versions fuel s alphabet = Ok (Z.of_nat (hdp_level k x), V (hdp_level k x)).
  Proof.
    unfold Py_hdp.versions. rewrite require_state_ok. cbn [bind py_state Py_dictionaries.State'u Py_dictionaries.State'D].
    pose proof (level_lt_height Hk (x := x)) as Low. pose proof (height_fuel Hk Fuel).
    match goal with |- loop _ ?b _ _ = _ => set (body := b) end.
    assert (Turn : forall j, j <= hdp_level k x -> body (V j, Z.of_nat j) =
      Ok (if is_empty (V (S j)) then Break (V j, Z.of_nat j) else Next (V (S j), Z.of_nat (S j)))).
    { intros j Hj. unfold body. rewrite succ_nat, getitem_above, getitem_seq by lia. cbn [bind].
      replace (flatM _ (V j)) with (Ok (V (S j))); [cbn [bind]; now destruct (is_empty _)|].
      symmetry. unfold py_versions. cbn [climb]. unfold climb_step. rewrite flatM_map, map_flat_map.
      apply flatM_ok. intros [q b] _. unfold py_entries, py_buffer. cbn [fst snd].
      rewrite range_len, map_length, flatM_map, map_map, <- flat_map_if. apply flatM_ok.
      intros idx [_ Hi]%in_seq. rewrite (getitem_map _ []) by auto. cbn [bind].
      change [Z.of_nat q] with (ints [q]). now rewrite <- map_app, hdp_is_prefix_ok. }
    replace (enumerate alphabet) with (V 0).
    2: { rewrite <- (map_nth_seq alphabet 0) at 2. rewrite enumerate_seq. apply map_map. }
    rewrite (loop_seq (fun j => (V j, Z.of_nat j)) (hdp_level k x) (V (hdp_level k x), Z.of_nat (hdp_level k x))); auto.
    - lia.
    - intros j Hj. rewrite Turn by lia. pose proof (climb_goes_on Hk Once Over j Hj).
      unfold py_versions at 1. now destruct (climb _ _ _ (S j)).
    - rewrite Turn by auto. unfold py_versions at 1. now rewrite (climb_stops Hk Once Over).
  Qed.

  Context {sigma : nat} (Small : word_over sigma alphabet).
  Notation count := (votes (hdp_ballots sigma k x)).

  Lemma hdp_votes_ok : Py_hdp.votes fuel s alphabet = Ok (map (fun a => Z.of_nat (count a)) alphabet).
  Proof.
    unfold Py_hdp.votes. rewrite versions_ok. cbn [bind]. f_equal. apply map_ext_in. intros a Ha.
    unfold py_versions. now rewrite (map_map (fun v => (_, _))), count_ballots, (climb_votes Hk Once Over sigma).
  Qed.

  Lemma hdp_predict_ok : Py_hdp.predict fuel s (Z.of_nat k) alphabet = Ok (hd 0 (most_voted count alphabet)).
  Proof.
    unfold Py_hdp.predict. rewrite require_base_ok, hdp_votes_ok by auto. cbn [bind].
    rewrite winners_ok by apply Alphabet. now apply getitem_hd, most_voted_alphabet.
  Qed.
End Predict.
