(** Proofs: dictionaries.decode reads back what dictionaries.encode wrote, and accepts it. *)

From Stringpred Require Export DictionariesCode.

Lemma length_range n : length (range 0 (Z.of_nat n)) = n.
Proof. now rewrite range_nat, map_length, seq_length. Qed.

Section Decode.
  Context {k : nat} (Hk : 2 <= k) {alphabet x : word} (Some : alphabet <> []) (Over : incl x alphabet).
  Context {fuel : nat} (Fuel : hdp_fuel k alphabet (length x) <= fuel).
  Notation h := (height k (length x)).
  Notation entries := (entries k alphabet x).
  Notation buffer := (buffer k alphabet x).
  Notation size := (size k alphabet x).
  Notation codes := (flat_map (level_code k alphabet x)).

  Lemma reads_indices j y n : In y (buffer j :: entries j) -> length y = n ->
    reads (mapS (fun _ r => Py_bits.BitReader'bounded fuel r (Z.of_nat (size j))) (range 0 (Z.of_nat n)))
      (indices_code (size j) y) (ints y).
  Proof.
    intros Hy <-. apply mapS_reads; [apply length_range|]. intros i Hi.
    eapply BitReader_bounded_ok, stored_small; eauto.
  Qed.

  (** The state of the loop before level [j]. *)
  Let before j :=
    (reader_at (codes (seq 0 j)) (codes (seq j (h - j))), Z.of_nat (size j),
     [] :: map (py_entries k alphabet x) (seq 0 j), map (py_buffer k alphabet x) (seq 0 j)).

  Lemma decode_ok :
    Py_dictionaries.decode fuel (state_code k alphabet x) (Z.of_nat k) alphabet = Ok (py_state k alphabet x).
  Proof.
    unfold Py_dictionaries.decode. rewrite BitReader_new_ok, exact_ok by apply is_bits_state_code.
    cbn [bind]. replace (reader_at [] _, _, _, _) with (before 0) by (unfold before; now rewrite Nat.sub_0_r).
    rewrite (while_seq before h); unfold before.
    - cbn [bind]. rewrite Nat.sub_diag, BitReader_require_end_ok. cbn [bind].
      rewrite (for_fold (fun _ _ => tt)); auto. intros z [] Hz%in_range.
      unfold len in Hz. rewrite map_length, seq_length in Hz.
      destruct (Z.to_nat z) as [|j] eqn:E; [lia|]. replace z with (Z.of_nat (S j)) by lia.
      rewrite succ_nat, !getitem_above, getitem_seq by lia. cbn [bind].
      unfold py_entries, py_buffer. rewrite map_map, map_id, (flat_map_ext _ (fun y => y) (@map_id Z)).
      rewrite flat_map_concat_map, map_id, concat_app, <- concat_map. cbn [concat].
      rewrite app_nil_r, <- map_app, (distinct_firsts Nat.eq_dec compares_ints).
      rewrite stored_in_order, indices_in_order, range_len, map_length by auto.
      rewrite (proj2 (list_eqb_eq Z.eqb Z.eqb_eq _ _) eq_refl).
      rewrite (distinct_firsts word_eq_dec (compares_lists _ _ compares_ints)).
      now rewrite firsts_once, Z.ltb_irrefl by apply firsts_NoDup.
    - exact (height_fuel Hk Fuel).
    - intros j Hj. pose proof (size_zero k alphabet x Hk j Some) as Zero. split.
      { rewrite eqb_zero. destruct (Nat.eqb_spec (size j) 0); auto. lia. }
      replace (h - j) with (S (h - S j)) by lia. cbn [seq flat_map]. fold (seq 0 (S j)).
      change (level_code k alphabet x j ++ ?rest) with
        ((gamma_code (S (length (buffer j))) ++ gamma_code (S (length (entries j))) ++
          indices_code (size j) (buffer j) ++ flat_map (indices_code (size j)) (entries j)) ++ rest).
      pose proof (buffer_fuel Hk Fuel j). pose proof (size_fuel Hk Fuel (S j)) as Few. simpl in Few.
      rewrite <- !app_assoc. do 2 (rewrite BitReader_gamma_ok by lia; cbn [bind]).
      rewrite <- !succ_nat, !Z.add_simpl_r, leb_nat, <- Nat2Z.inj_min, power_nat.
      rewrite (proj2 (Nat.leb_gt _ _)) by now apply buffer_short. cbn [bind].
      rewrite ltb_nat, (proj2 (Nat.ltb_ge _ _)) by (apply entries_few; auto; lia).
      rewrite reads_indices by (simpl; auto). cbn [bind].
      rewrite (mapS_reads _ (indices_code (size j)) (map Z.of_nat)).
      + cbn [bind]. change (0 :: seq 1 j) with (seq 0 (S j)).
        change (level_code k alphabet x 0 ++ codes (seq 1 j)) with (codes (seq 0 (S j))).
        rewrite seq_S, !map_app, flat_map_app. cbn [flat_map]. now rewrite app_nil_r, <- !app_assoc.
      + apply length_range.
      + intros e He. apply reads_indices; [now right|]. now apply (length_entry k alphabet Hk x j).
    - now rewrite (proj2 (size_zero k alphabet x Hk h Some)).
  Qed.
End Decode.
