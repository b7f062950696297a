(** Proofs: the functions of plurality.py compute the model of Algorithm 1. *)

From Stringpred Require Export ArithmeticCode PluralityRuns SpellingFacts.
From Stringpred Require Py_plurality Py_protocol Py_words.

Lemma words_of_length_ok fuel alphabet n :
  Py_words.words_of_length fuel alphabet (Z.of_nat n) = Ok (tuples alphabet n).
Proof. unfold Py_words.words_of_length, product. now rewrite ltb_zero, Nat2Z.id. Qed.

Lemma plurality_require_state_ok fuel s : Py_plurality._require_state fuel s = Ok tt.
Proof. reflexivity. Qed.

Lemma plurality_post_init_ok fuel s : Py_plurality.State'__post_init__ fuel s = Ok s.
Proof. now destruct s. Qed.

Lemma plurality_State_ok fuel x c l : Py_plurality.State'new fuel x c l = Ok (Py_plurality.State'mk x c l).
Proof. apply plurality_post_init_ok. Qed.

Lemma longest_history_ok {limits : Limits} sigma n : few_candidates sigma n ->
  exists e, n <= 2 ^ e /\
    Python.eventually (fun fuel => Py_plurality.longest_history fuel (Z.of_nat sigma) = Ok (Z.of_nat (2 ^ e) - 1)%Z).
Proof.
  intros (e & N & Few). unfold Py_plurality.longest_history. revert Few.
  generalize Py_plurality.MAX_CANDIDATES. intros most. rewrite <- Nat2Z.inj_pow. intros Few.
  replace (Z.max 2 (Z.of_nat sigma)) with (Z.of_nat (max 2 sigma)) by lia.
  pose proof (Nat.le_max_l 2 sigma) as Base. set (k := max 2 sigma) in *.
  rewrite <- (Z2Nat.id most) in * by lia. set (m := Z.to_nat most) in *.
  pose proof (pow_pos Base (2 ^ e)). pose proof (pow_pos (le_n 2) e).
  assert (Free : 2 ^ e <= ceil_log k (S m) - 1) by (pose proof (ceil_log_le Base (S m) (2 ^ e)); lia).
  set (free := _ - 1) in Free. exists (S (Nat.log2 free)). split.
  - rewrite N, Nat.add_1_r. apply Nat.pow_le_mono_r, le_n_S, Nat.log2_le_pow2; lia.
  - exists (m + free + 2). intros fuel F. rewrite floor_log_ok by lia. fold free. cbn [bind].
    rewrite (proj2 (Z.eqb_neq _ _)), floor_log_2_ok by lia. unfold lshift. cbn [negb bind].
    rewrite ltb_zero, Z.shiftl_mul_pow2, Nat.pow_succ_r', Nat2Z.inj_mul, Nat2Z.inj_pow by lia. reflexivity.
Qed.

(** Equation 31, of whatever version space the code finds. *)
Lemma plurality_votes_ok {limits : Limits} fuel s measure alphabet V :
  Py_plurality.version_space fuel s measure alphabet = Ok V ->
  Py_plurality.votes fuel s measure alphabet
  = Ok (map (fun a => Z.of_nat (votes (next_symbols (length (Py_plurality.State'x s)) V) a)) alphabet).
Proof.
  intros E. unfold Py_plurality.votes, len. rewrite plurality_require_state_ok, E. cbn [bind].
  set (t := length _). apply mapM_ok. intros a _.
  rewrite (mapM_ok (fun u => (t <? length u) && (u.[t] =? a))).
  - cbn [bind]. rewrite sum_of_bools. unfold len. do 2 f_equal. apply survivors.
    intros. now rewrite andb_true_iff, Nat.eqb_eq.
  - intros u _. rewrite ltb_nat. destruct (Nat.ltb_spec t (length u)); auto. now rewrite (getitem_nat 0).
Qed.

Lemma plurality_predict_ok {limits : Limits} fuel s measure alphabet N : is_alphabet alphabet ->
  Py_plurality.votes fuel s measure alphabet = Ok (map (fun a => Z.of_nat (N a)) alphabet) ->
  Py_plurality.predict fuel s measure alphabet = Ok (hd 0 (most_voted N alphabet)).
Proof.
  intros A E. unfold Py_plurality.predict. rewrite E. cbn [bind]. rewrite winners_ok by apply A.
  now apply getitem_hd, most_voted_alphabet.
Qed.

Lemma plurality_ok {limits : Limits} fuel measure alphabet : is_alphabet alphabet ->
  exists encode decode, Py_plurality.plurality fuel measure alphabet = Ok (Py_protocol.Predictor'mk
    alphabet (Py_plurality.State'mk [] 1 1) (fun s a => Py_plurality.update fuel s a measure)
    (fun s => Py_plurality.predict fuel s measure alphabet) encode decode
    (Some (fun s => Py_plurality.votes fuel s measure alphabet))).
Proof.
  intros A. unfold Py_plurality.plurality. rewrite plurality_State_ok. cbn [bind].
  rewrite Predictor_new_ok; eauto.
Qed.

Section Plurality.
  Context {limits : Limits} (fuel : nat) {alphabet : word} {C : word -> nat} {measure : word -> res Z}.
  Context (Computes : computes_measure alphabet measure C).

  Notation sigma := (length alphabet).
  Notation C' := (fun u => C (spelt alphabet u)).

  Definition plurality_state (x : word) : Py_plurality.State :=
    Py_plurality.State'mk (spelt alphabet x) (Z.of_nat (complexity_bound C' x)) (Z.of_nat (length_bound x)).

  Lemma plurality_update_ok x a : word_over sigma (x ++ [a]) ->
    Py_plurality.update fuel (plurality_state x) alphabet.[a] measure = Ok (plurality_state (x ++ [a])).
  Proof.
    intros O. unfold Py_plurality.update, plurality_state. rewrite plurality_require_state_ok.
    cbn [bind Py_plurality.State'x Py_plurality.State'c Py_plurality.State'l].
    replace (spelt alphabet x ++ [alphabet.[a]]) with (spelt alphabet (x ++ [a])) by apply map_app.
    rewrite Computes, length_bound_snoc, complexity_bound_snoc by now apply spelt_incl.
    unfold len. rewrite spelt_length, last_length, leb_nat.
    destruct (length_bound x <=? _); cbn [bind]; rewrite leb_nat;
      destruct (_ <=? _); cbn [bind]; rewrite plurality_State_ok; do 2 f_equal; lia.
  Qed.

  Context {e : nat} (Longest : Py_plurality.longest_history fuel (len alphabet) = Ok (Z.of_nat (2 ^ e) - 1)%Z).

  Lemma version_space_ok x : word_over sigma x -> length x < 2 ^ e ->
    Py_plurality.version_space fuel (plurality_state x) measure alphabet
    = Ok (map (spelt alphabet) (plurality_versions sigma C' x)).
  Proof.
    intros O Short. pose proof (length_bound_le x _ Short) as L. unfold longest_candidate in L.
    rewrite Nat.log2_up_pow2 in L by lia.
    unfold Py_plurality.version_space, plurality_state. rewrite plurality_require_state_ok, Longest.
    cbn [bind Py_plurality.State'x Py_plurality.State'c Py_plurality.State'l].
    unfold len. rewrite spelt_length, !(proj2 (Z.ltb_ge _ _)) by lia. cbn [orb].
    replace (_ - _ + 1)%Z with (Z.of_nat (length_bound x + 1 - length x))
      by (destruct (length_bound_power x); lia).
    rewrite range_nat, flatM_map, (flatM_ok (fun n => map (spelt alphabet) (all_words sigma n)))
      by (intros; rewrite words_of_length_ok; cbn [bind]; now rewrite map_id, spelt_tuples).
    cbn [eagerly bind]. unfold plurality_versions, version_space.
    rewrite <- map_flat_map, !flatM_map, filter_of_map, map_map, <- flat_map_if. apply flatM_ok.
    intros w (n & _ & [W _]%in_all_words)%in_flat_map.
    replace (spelt alphabet x ++ spelt alphabet w) with (spelt alphabet (x ++ w)) by apply map_app.
    rewrite Computes by now apply spelt_incl, word_over_app. cbn [bind]. now rewrite leb_nat.
  Qed.
End Plurality.
