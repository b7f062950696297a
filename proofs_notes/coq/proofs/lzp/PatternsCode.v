(** Proofs: stringpred.index.patterns says what Suffixes.v says. *)

From Stringpred Require Export AppendixDPatterns NaiveIndexCode WordsCode.
From Stringpred Require Py_index_patterns.

Lemma lex_less_ok fuel u v : Py_index_patterns.lex_less fuel u v = Ok (lex_less u v).
Proof.
  unfold Py_index_patterns.lex_less, len. rewrite ltb_nat. revert v.
  induction u as [|a u IH]; intros [|b v]; auto. cbn [combine for_exit lex_less]. destruct (a =? b); [apply IH|easy].
Qed.

Lemma rank_ok fuel x i : i < length x -> Py_index_patterns.rank fuel x (Z.of_nat i) = Ok (Z.of_nat (rank x i)).
Proof.
  intros Hi. unfold Py_index_patterns.rank. rewrite require_position_ok, range_len, mapM_map by easy.
  rewrite (mapM_ok (fun j => lex_less (suffix x j) (suffix x i))); [cbn [bind]; now rewrite sum_of_bools|].
  intros j _. now rewrite !slice_from_nat, lex_less_ok.
Qed.

Lemma max_of_passing test top : test 0 = true ->
  maxZ (ints (filter test (seq 0 (S top)))) = Ok (Z.of_nat (highest test top)).
Proof.
  intros Zero. cbn [seq filter]. rewrite Zero. cbn [map maxZ]. f_equal.
  enough (H : forall k, fold_right Z.max (Z.of_nat k) (ints (filter test (seq 1 top))) = Z.of_nat (max k (highest test top)))
    by apply (H 0).
  induction top as [|top IH]; intros k; [simpl; lia|]. pose proof (highest_le_top test top).
  rewrite seq_S, filter_app, map_app, fold_right_app. cbn [filter highest Nat.add].
  destruct (test (S top)); cbn [map fold_right]; rewrite <- ?Nat2Z.inj_max, IH; lia.
Qed.

Lemma common_extension_ok fuel x i j : i < length x -> j < length x ->
  Py_index_patterns.common_extension fuel x (Z.of_nat i) (Z.of_nat j) = Ok (Z.of_nat (common_extension x i j)).
Proof.
  intros Hi Hj. unfold Py_index_patterns.common_extension, common_extension. rewrite !exact_ok. cbn [bind].
  rewrite !require_position_ok, <- max_of_passing by (auto; now rewrite !slice_empty by lia). cbn [bind].
  replace (_ + 1)%Z with (Z.of_nat (S (min (length x - i) (length x - j)))) by (unfold len; lia).
  rewrite map_id, range_nat, filter_of_map. do 2 f_equal. apply filter_ext. intros k.
  now rewrite <- !Nat2Z.inj_add, !slice_between_nat, list_eqb_words.
Qed.

Lemma pattern_matches_ok fuel x i a : i < length x ->
  Py_index_patterns.pattern_matches fuel x (Z.of_nat i) a = Ok (ints (pattern_matches x i a)).
Proof.
  intros Hi. unfold Py_index_patterns.pattern_matches, pattern_matches.
  rewrite require_position_ok, range_len, flatM_map, <- flat_map_if by easy. apply flatM_ok.
  intros j _. now rewrite !slice_from_nat, is_prefix_ok.
Qed.

Lemma pattern_count_ok fuel x i a : i < length x ->
  Py_index_patterns.pattern_count fuel x (Z.of_nat i) a = Ok (len (pattern_matches x i a)).
Proof. intros. unfold Py_index_patterns.pattern_count. rewrite pattern_matches_ok by easy. cbn [bind]. now rewrite len_map. Qed.

Theorem patterns_are_the_definitions_proof : patterns_are_the_definitions.
Proof. intros fuel x i j a Hi Hj. auto using rank_ok, common_extension_ok, pattern_matches_ok, pattern_count_ok. Qed.
