(** Proofs: stringpred.lz77 computes the greedy factorization. *)

From Stringpred Require Export SuffixFacts Lz77Proofs NatCodeFacts.
From Stringpred Require Py_lz77.

Lemma _match_length_ok fuel x i l : i < l <= length x -> length x < fuel ->
  Py_lz77._match_length fuel x (Z.of_nat i) (Z.of_nat l) = Ok (Z.of_nat (common_extension x l i)).
Proof.
  intros Hi Fuel. unfold Py_lz77._match_length.
  pose proof (fun k => common_extension_ge x l i k ltac:(lia) ltac:(lia)) as Spec.
  destruct (proj1 (Spec _) (le_n _)) as (A & B & Agree). set (k := common_extension x l i) in *.
  apply (while_seq Z.of_nat); [lia|intros t Ht; split; [|f_equal; lia]|];
    unfold len; rewrite <- !Nat2Z.inj_add, ltb_nat.
  - rewrite (proj2 (Nat.ltb_lt _ _)), !(getitem_nat 0), Agree by lia. cbn [bind]. now rewrite Nat.eqb_refl.
  - destruct (Nat.ltb_spec (l + k) (length x)); auto. rewrite !(getitem_nat 0) by lia. cbn [bind].
    f_equal. apply Nat.eqb_neq. intros E. apply (Nat.nle_succ_diag_l k), Spec. repeat split; try lia.
    intros p Hp. destruct (Nat.eq_dec p k) as [->|]; auto. apply Agree. lia.
Qed.

Lemma max_with_one (l : list nat) m : 1 <= m -> m = 1 \/ In m l -> (forall k, In k l -> k <= m) ->
  maxZ ([1%Z] ++ ints l) = Ok (Z.of_nat m).
Proof.
  intros Pos Reached Bound. cbn [app maxZ]. f_equal. set (top := fun l => fold_right Z.max 1%Z (ints l)).
  enough (H : (1 <= top l <= Z.of_nat m)%Z /\ (In m l -> top l = Z.of_nat m)) by (fold (top l); intuition lia).
  clear Reached. induction l as [|k l IH]; [cbn; lia|].
  change (top (k :: l)) with (Z.max (Z.of_nat k) (top l)). pose proof (Bound k (in_eq _ _)).
  destruct IH as [? IH]; [auto with datatypes|]. split; [lia|]. intros [|?%IH]; lia.
Qed.

(** A greedy factor is the longest match at its start, or one symbol. *)
Lemma longest_match x j : j < lzc x -> let l := start (lz77 x) j in
  maxZ ([1%Z] ++ ints (map (common_extension x l) (seq 0 l))) = Ok (len (factor (lz77 x) j)).
Proof.
  intros Hj l. pose proof (lz77_greedy x) as (F & Valid & Max)%greedy_iff.
  pose proof (factor_fits F j) as Fit. pose proof (proj2 F j Hj) as Pos. specialize (Valid j Hj).
  specialize (Max j). pose proof (start_lt F (S j)) as Last. rewrite start_S in Last. fold l in Fit, Valid, Max, Last.
  unfold len. set (m := length (factor _ j)) in *.
  assert (Bound : forall i, i < l -> common_extension x l i <= m).
  { intros i Hi. apply Nat.nlt_ge. intros (? & _ & Agree)%common_extension_ge; try lia.
    apply Max; [lia|]. exists i. split; auto. intros. apply Agree. lia. }
  apply max_with_one; auto.
  - destruct Valid as [|(i & Hi & Agree)]; auto. right. apply in_map_iff. exists i. rewrite in_seq.
    split; [|lia]. apply Nat.le_antisymm; auto. apply common_extension_ge; repeat split; auto; lia.
  - intros k (i & <- & Hi%in_seq)%in_map_iff. apply Bound. lia.
Qed.

Lemma firstn_snoc {A} (d : A) l : forall j, j < length l -> firstn (S j) l = firstn j l ++ [nth j l d].
Proof. induction l as [|a l IH]; intros [|j] H; simpl in H; try easy. cbn [nth]. rewrite !firstn_cons, IH by lia. easy. Qed.

Lemma lzc_le_length x : lzc x <= length x.
Proof.
  pose proof (lz77_greedy x) as (F & _)%greedy_iff. rewrite <- (start_le F (lzc x)).
  enough (forall j, j <= lzc x -> j <= start (lz77 x) j) by auto.
  induction j; [lia|]. intros Hj. pose proof (start_strict F j (S j)). unfold lzc in *. lia.
Qed.

Lemma lz77_ok fuel x : length x < fuel -> Py_lz77.lz77 fuel x = Ok (map len (lz77 x)).
Proof.
  intros Fuel. unfold Py_lz77.lz77. pose proof (lz77_greedy x) as (F & _)%greedy_iff. pose proof (lzc_le_length x).
  rewrite (while_seq (fun j => (map len (firstn j (lz77 x)), Z.of_nat (start (lz77 x) j))) (lzc x)).
  - unfold lzc. now rewrite firstn_all.
  - lia.
  - intros j Hj. pose proof (proj1 (start_lt F j) Hj). split; [f_equal; apply Z.ltb_lt; unfold len; lia|].
    rewrite range_nat, mapM_map, (mapM_ok (fun i => Z.of_nat (common_extension x (start (lz77 x) j) i))).
    + cbn [bind]. rewrite <- (map_map _ Z.of_nat), longest_match by easy. cbn [bind].
      now rewrite (firstn_snoc []), map_app, start_S, Nat2Z.inj_add.
    + intros i Hi%in_seq. apply _match_length_ok; lia.
  - rewrite (start_end F) by easy. f_equal. apply Z.ltb_irrefl.
Qed.

Lemma lzc_ok fuel x : length x < fuel -> Py_lz77.lzc fuel x = Ok (Z.of_nat (lzc x)).
Proof. intros. unfold Py_lz77.lzc. rewrite lz77_ok by easy. cbn [bind]. now rewrite len_map. Qed.
