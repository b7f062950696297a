(** Proofs: stringpred.index.naive answers the four queries. *)

From Stringpred Require Export FactorsCode SearchCode SortFacts.
From Stringpred Require Py_index_interface Py_index_naive.

Lemma require_position_ok fuel i (x : word) : i < length x ->
  Py_index_interface.require_position fuel (Z.of_nat i) (len x) = Ok tt.
Proof.
  intros. unfold Py_index_interface.require_position, len.
  now rewrite (proj2 (Z.leb_le _ _)), (proj2 (Z.ltb_lt _ _)) by lia.
Qed.

Lemma list_ltb_is_lex u : forall v, list_ltb Nat.ltb u v = lex_less u v.
Proof.
  induction u as [|a u IH]; intros [|b v]; auto. cbn [list_ltb lex_less]. rewrite IH.
  destruct (Nat.ltb_spec a b), (Nat.ltb_spec b a), (Nat.eqb_spec a b); auto; lia.
Qed.

Definition suffix_array (x : word) : list nat := map (suffix_at x) (seq 0 (length x)).

Lemma sorting_suffixes x :
  sorted_by (list_ltb Nat.ltb) (fun i => slice_from x i) (range 0 (len x)) = ints (suffix_array x).
Proof.
  rewrite range_len, sorted_by_map. f_equal. apply sorted_suffixes; [apply sorted_by_permutes|].
  apply sorted_by_sorts.
  - intros i j. rewrite !slice_from_nat, list_ltb_is_lex. fold (suffix x i) (suffix x j).
    destruct (lex_less (suffix x j) _) eqn:E; auto. apply not_true_is_false. intros F.
    pose proof (lex_trans _ _ _ E F) as Loop. now rewrite lex_irrefl in Loop.
  - intros i j k A B. apply not_true_is_false. intros C.
    destruct (lex_total (suffix x i) (suffix x j)) as [D|[D|D]]; try congruence.
    now rewrite (lex_trans _ _ _ C D) in B.
Qed.

Definition naive (x : word) := Py_index_naive.NaiveIndex'mk (len x) x (ints (suffix_array x)).

Lemma NaiveIndex_new_ok {limits : Limits} fuel {R fs} : lists R fs -> (len (concat fs) <= limit 10000)%Z ->
  Py_index_naive.NaiveIndex'new fuel R = Ok (naive (concat fs)).
Proof.
  intros L Small. unfold Py_index_naive.NaiveIndex'new, Py_index_naive.MAX_NAIVE_LENGTH.
  rewrite (require_factors_ok _ L), (word_length_ok _ L). cbn [bind].
  rewrite (proj2 (Z.ltb_ge _ _)), (expand_ok _ L) by (unfold limit in *; lia). cbn [bind].
  now rewrite sorting_suffixes.
Qed.

Ltac fields := cbn [naive bind Py_index_naive.NaiveIndex'n Py_index_naive.NaiveIndex'x Py_index_naive.NaiveIndex'_suffixes].

Section Queries.
  Context (fuel : nat) (x : word) (i : nat) (Hi : i < length x).

  Lemma NaiveIndex_ra_ok : Py_index_naive.NaiveIndex'ra fuel (naive x) (Z.of_nat i) = Ok x.[i].
  Proof. unfold Py_index_naive.NaiveIndex'ra. fields. rewrite require_position_ok by easy. now apply getitem_nat. Qed.

  Lemma NaiveIndex_sa_ok : Py_index_naive.NaiveIndex'sa fuel (naive x) (Z.of_nat (rank x i)) = Ok (Z.of_nat i).
  Proof.
    unfold Py_index_naive.NaiveIndex'sa. fields. pose proof (rank_lt x i Hi). unfold suffix_array.
    now rewrite require_position_ok, map_map, getitem_seq, suffix_at_rank.
  Qed.

  Lemma NaiveIndex_isa_ok : Py_index_naive.NaiveIndex'isa fuel (naive x) (Z.of_nat i) = Ok (Z.of_nat (rank x i)).
  Proof.
    unfold Py_index_naive.NaiveIndex'isa. fields. rewrite require_position_ok by easy. fields.
    unfold suffix_array. rewrite map_map. pose proof (rank_lt x i Hi). set (l := map _ _).
    destruct (index_in_ok Z.eqb l (Z.of_nat i) Z.eqb_eq) as (r & -> & At & _).
    { apply in_map_iff. exists (rank x i). rewrite suffix_at_rank, in_seq by easy. lia. }
    assert (Hr : r < length l) by (apply nth_error_Some; congruence).
    unfold l in *. rewrite map_length in Hr. rewrite nth_error_map, (nth_error_nth' _ 0) in At by easy.
    rewrite seq_length in Hr. rewrite seq_nth in At by easy. injection At as <-%Nat2Z.inj.
    now destruct (suffix_at_spec x r Hr) as [_ ->].
  Qed.

  Lemma NaiveIndex_lce_ok j : j < length x -> length x < fuel ->
    Py_index_naive.NaiveIndex'lce fuel (naive x) (Z.of_nat i) (Z.of_nat j) = Ok (Z.of_nat (common_extension x i j)).
  Proof.
    intros Hj Fuel. unfold Py_index_naive.NaiveIndex'lce. fields.
    rewrite !require_position_ok, !exact_ok by easy. fields.
    pose proof (fun k => common_extension_ge x i j k ltac:(lia) ltac:(lia)) as Spec.
    destruct (proj1 (Spec _) (le_n _)) as (A & B & Agree). set (k := common_extension x i j) in *.
    apply (while_seq Z.of_nat); [lia|intros t Ht; split; [|f_equal; lia]|];
      unfold len; rewrite <- Nat2Z.inj_max, <- !Nat2Z.inj_add, ltb_nat.
    - rewrite (proj2 (Nat.ltb_lt _ _)), !(getitem_nat 0), Agree by lia. fields. now rewrite Nat.eqb_refl.
    - destruct (Nat.ltb_spec (max i j + k) (length x)); auto. rewrite !(getitem_nat 0) by lia. fields.
      f_equal. apply Nat.eqb_neq. intros E. apply (Nat.nle_succ_diag_l k), Spec. repeat split; try lia.
      intros p Hp. destruct (Nat.eq_dec p k) as [->|]; auto. apply Agree. lia.
  Qed.
End Queries.

Lemma naive_indexes fuel x : length x < fuel -> indexes (Py_index_naive.NaiveIndex'as'Index fuel (naive x)) x.
Proof.
  intros Fuel. split; intros;
    [reflexivity|now apply NaiveIndex_ra_ok|now apply NaiveIndex_isa_ok|now apply NaiveIndex_sa_ok|now apply NaiveIndex_lce_ok].
Qed.

Lemma naive_builds {limits : Limits} fuel n : (Z.of_nat n <= limit 10000)%Z -> n < fuel -> builds (naive_index fuel) n.
Proof.
  intros Small Fuel R x Rep Hn. unfold naive_index.
  rewrite (NaiveIndex_new_ok _ Rep); rewrite concat_lz77; [|unfold len; lia].
  eexists. split; [reflexivity|]. apply naive_indexes. lia.
Qed.
