(** Proofs: stringpred.factors, the list R and the word that it spells. *)

From Stringpred Require Export LzpStates Lz77Proofs ArithmeticCode.
From Stringpred Require Py_factors.

(** * What [lists] says *)

(** [e] stands for the factor [f], which follows the word [u]. *)
Definition stands_for (e : entry) (u f : word) : Prop :=
  (exists a, e = inl a /\ f = [a]) \/
  exists j, e = inr (Py_factors.Copy'mk (Z.of_nat j) (len f)) /\ 1 < length f /\ j < length u /\
            (u ++ f).[j : j + length f] = f.

Lemma lists_snoc R fs e f : lists R fs -> stands_for e (concat fs) f -> lists (R ++ [e]) (fs ++ [f]).
Proof. intros L [(a & -> & ->)|(j & -> & ? & ? & ?)]; now constructor. Qed.

Lemma lists_induction (P : list entry -> list word -> Prop) : P [] [] ->
  (forall R fs e f, lists R fs -> P R fs -> stands_for e (concat fs) f -> P (R ++ [e]) (fs ++ [f])) ->
  forall R fs, lists R fs -> P R fs.
Proof. intros H0 Step. induction 1; auto; apply Step; auto; [left|right]; eauto. Qed.

Lemma lists_last R fs : lists R fs ->
  R = [] /\ fs = [] \/
  exists Q gs e f, R = Q ++ [e] /\ fs = gs ++ [f] /\ lists Q gs /\ stands_for e (concat gs) f.
Proof. induction 1 using lists_induction; eauto 10. Qed.

Lemma lists_length R fs : lists R fs -> length R = length fs.
Proof. induction 1; rewrite ?app_length; simpl; lia. Qed.

Lemma factor_not_empty e u f : stands_for e u f -> 0 < length f.
Proof. intros [(a & _ & ->)|(j & _ & ? & _)]; simpl; lia. Qed.

Lemma concat_lz77 x : concat (lz77 x) = x.
Proof. apply (lz77_greedy x). Qed.

Lemma lists_symbols x : lists (map inl x) (map (fun a => [a]) x).
Proof. induction x using rev_ind; rewrite ?map_app; now constructor. Qed.

(** * The code *)

Lemma require_entries_ok fuel R : Py_factors.require_entries fuel R = Ok tt.
Proof. reflexivity. Qed.

Lemma entry_length_ok fuel {e u f} : stands_for e u f -> Py_factors.entry_length fuel e = Ok (len f).
Proof. unfold Py_factors.entry_length. now intros [(a & -> & ->)|(j & -> & _)]. Qed.

Lemma word_length_ok fuel {R fs} : lists R fs -> Py_factors.word_length fuel R = Ok (len (concat fs)).
Proof.
  intros L. unfold Py_factors.word_length.
  assert (Each : Forall2 (fun e f => Py_factors.entry_length fuel e = Ok (len f)) R fs).
  { induction L using lists_induction; auto. apply Forall2_app; eauto using entry_length_ok. }
  enough (E : mapM (Py_factors.entry_length fuel) R = Ok (map len fs) /\ sumZ (map len fs) = len (concat fs)).
  { destruct E as [E <-]. exact (f_equal (fun m => bind m _) E). }
  clear L. induction Each as [|e f R fs E _ [IH Sum]]; auto. cbn [mapM concat].
  now rewrite E, IH, len_app, <- Sum.
Qed.

Lemma for_enumerate {A T} (l : list A) body (s : T) :
  (forall i a s, body (i, a) s = body (0%Z, a) s) -> for_ (enumerate l) body s = for_ l (fun a => body (0%Z, a)) s.
Proof.
  intros Same. unfold enumerate. rewrite range_len. generalize 0 as i. revert s.
  induction l as [|a l IH]; intros s i; auto. cbn [length seq map combine for_]. rewrite Same.
  destruct (body _ s); cbn [bind]; auto.
Qed.

Lemma require_factors_ok fuel {R fs} : lists R fs -> Py_factors.require_factors fuel R = Ok tt.
Proof.
  intros L. unfold Py_factors.require_factors. rewrite for_enumerate by reflexivity.
  set (turns := for_ _ _ _). enough (turns = Ok (len (concat fs))) as -> by easy. subst turns.
  induction L as [|R fs e f _ IH S] using lists_induction; auto.
  rewrite for_app, IH, concat_snoc, len_app. cbn [bind for_]. rewrite (entry_length_ok _ S).
  destruct S as [(a & -> & ->)|(j & -> & Long & Early & _)]; auto.
  cbn [is_inr as_inr bind Py_factors.Copy'length Py_factors.Copy'source]. unfold len.
  now rewrite (proj2 (Z.ltb_ge _ 1)), (proj2 (Z.leb_le 0 _)), (proj2 (Z.ltb_lt _ _)) by lia.
Qed.

Lemma expand_ok {limits : Limits} fuel {R fs} : lists R fs -> (len (concat fs) <= limit 10000000)%Z ->
  Py_factors.expand fuel R = Ok (concat fs).
Proof.
  intros L Small. unfold Py_factors.expand, Py_factors.MAX_EXPANDED_LENGTH.
  rewrite (require_factors_ok _ L), (word_length_ok _ L). cbn [bind].
  rewrite (proj2 (Z.ltb_ge _ _)) by (unfold limit in *; lia). clear Small.
  induction L as [|R fs e f _ IH S] using lists_induction; auto.
  rewrite for_app, IH, concat_snoc. cbn [bind for_]. set (u := concat fs) in *. clearbody u. clear IH.
  destruct S as [(a & -> & ->)|(j & -> & _ & Early & Copy)]; auto.
  cbn [is_inr as_inr bind Py_factors.Copy'length Py_factors.Copy'source]. rewrite bind_ret, range_len.
  set (x := u ++ f) in *. assert (N : length x = length u + length f) by apply app_length.
  replace u with x.[0 : length u + 0] at 1 by (unfold x; now rewrite slice_app_l, Nat.add_0_r, slice_all by lia).
  rewrite (for_seq Z.of_nat (fun t => x.[0 : length u + t])); [now rewrite <- N, slice_all|].
  intros t Ht. rewrite exact_ok. cbn [bind].
  rewrite <- Nat2Z.inj_add, (getitem_nat 0), nth_slice by (rewrite ?length_slice; lia).
  rewrite Nat.add_succ_r, slice_snoc by lia. cbn [bind Nat.add]. do 3 f_equal.
  rewrite <- (nth_slice x j (j + length f)), Copy by lia. symmetry. apply app_nth2_plus.
Qed.
