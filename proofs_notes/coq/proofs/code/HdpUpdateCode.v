(** Proofs: hdp.update (Algorithm 2) takes the state of a history to that of the next.

    In the turn for level j, the levels below are those of the new history, and the rest are those
    of the old. The index in hand is the one that level j has yet to get. *)

From Stringpred Require Export DictionariesCode WordsCode.
From Stringpred Require Py_hdp.

Lemma map_seq_snoc {A} (f : nat -> A) j rest : map f (seq 0 j) ++ f j :: rest = map f (seq 0 (S j)) ++ rest.
Proof. now rewrite seq_S, map_app, <- app_assoc. Qed.

Section Update.
  Context {k : nat} (Hk : 2 <= k) {alphabet x : word} {a : symbol} (Ha : In a alphabet).
  Notation x' := (x ++ [a]).
  Notation h := (height k (length x)).

  Let halfway {A} (level : word -> nat -> A) j := map (level x') (seq 0 j) ++ map (level x) (seq j (h - j)).

  Lemma height_after j i : indices k alphabet x' j = indices k alphabet x j ++ [i] ->
    (forall g, j < g -> indices k alphabet x' g = indices k alphabet x g) ->
    height k (length x') = S j + (h - S j).
  Proof.
    intros Gets Same. set (h' := height k (length x')).
    assert (Above : forall g, j < g -> h' <= g <-> h <= g).
    { intros g Hg. unfold h'. now rewrite !height_le, <- !(indices_nil k alphabet), Same. }
    assert (j < h').
    { apply Nat.nle_gt. intros [_ E%(indices_nil k alphabet Hk)]%(height_le k Hk).
      rewrite Gets in E. now apply app_eq_nil in E. }
    pose proof (Above h'). pose proof (Above (S j + (h - S j))). lia.
  Qed.

  Lemma update_ok fuel : h < fuel ->
    Py_hdp.update fuel (py_state k alphabet x) a (Z.of_nat k) alphabet = Ok (py_state k alphabet x').
  Proof.
    intros Fuel. unfold Py_hdp.update. rewrite require_state_ok, require_base_ok, index_of_ok by auto.
    cbn [bind]. apply returns_eq.
    apply (loop_rule (fun state => exists j i,
      state = ([] :: halfway (py_entries k alphabet) j, halfway (py_buffer k alphabet) j, Z.of_nat i, Z.of_nat j) /\
      j <= h /\ indices k alphabet x' j = indices k alphabet x j ++ [i]) (fun state => h - Z.to_nat (snd state))).
    { exists 0. eexists. unfold halfway. rewrite Nat.sub_0_r. repeat split; [lia|apply map_app]. }
    { simpl. lia. }
    intros ? (j & i & -> & Hj & Gets).
    set (D_below := [] :: map (py_entries k alphabet x') (seq 0 j)).
    set (u_below := map (py_buffer k alphabet x') (seq 0 j)).
    assert (LenD : length D_below = S j) by (simpl; now rewrite map_length, seq_length).
    assert (Lenu : length u_below = j) by (unfold u_below; now rewrite map_length, seq_length).
    apply (returns_bind (eq
      (D_below ++ map (py_entries k alphabet x) (j :: seq (S j) (h - S j)),
       u_below ++ map (py_buffer k alphabet x) (j :: seq (S j) (h - S j))))).
    { unfold len, halfway. rewrite eqb_nat, app_length, !map_length, !seq_length.
      destruct (Nat.eqb_spec j (j + (h - j))); apply returns_ok.
      - replace (h - j) with 0 by lia. replace (h - S j) with 0 by lia. cbn [seq map].
        unfold py_entries at 1, py_buffer at 1.
        now rewrite buffer_nil, (proj2 (entries_nil k alphabet Hk x j)), !app_nil_r by lia.
      - now replace (h - j) with (S (h - S j)) by lia. }
    intros ? <-. cbn [map]. rewrite succ_nat.
    repeat (rewrite ?getitem_middle, ?setitem_middle by auto; progress cbn [bind]).
    set (full := buffer k alphabet x j ++ [i]).
    replace (py_buffer k alphabet x j ++ [Z.of_nat i]) with (ints full) by apply map_app.
    rewrite len_map. unfold len at 1. rewrite ltb_nat. destruct (Nat.ltb_spec (length full) k) as [Short|Long].
    - destruct (step_stops k alphabet Hk x x' j i Gets Short) as (Buffer & Entries & Same).
      do 2 apply returns_ok. unfold py_state. rewrite (height_after j i), seq_app, !map_app by auto.
      rewrite <- !map_seq_snoc. unfold py_buffer, py_entries. rewrite Buffer, Entries.
      unfold D_below. cbn [app]. f_equal; repeat apply f_equal; apply map_ext_in; intros g [Hg _]%in_seq;
        unfold entries, buffer; now rewrite Same.
    - destruct (step_carries k alphabet Hk x x' j i Gets Long) as (Buffer & Entries & Next).
      fold full in Entries, Next. assert (Inside : j < h).
      { apply Nat.nle_gt. intros E%(buffer_nil k alphabet Hk). unfold full in Long. rewrite E in Long. simpl in Long. lia. }
      exists (Python.Next ([] :: halfway (py_entries k alphabet) (S j), halfway (py_buffer k alphabet) (S j),
        Z.of_nat (place word_eq_dec (entries k alphabet x' j) full), Z.of_nat (S j))).
      split; [|split; [eauto 6|cbn [snd]; lia]].
      unfold halfway. rewrite <- !map_seq_snoc. unfold py_entries at 1 2, py_buffer.
      rewrite (contains_dec word_eq_dec (compares_lists _ _ compares_ints)).
      change (py_entries k alphabet x' j) with (map (map Z.of_nat) (entries k alphabet x' j)).
      rewrite Buffer, Entries. unfold add_new. destruct in_dec.
      + now rewrite (index_in_place word_eq_dec (compares_lists _ _ compares_ints)).
      + rewrite place_new, len_app, Z.add_simpl_r, map_app by auto. unfold py_entries. now rewrite len_map.
  Qed.
End Update.
