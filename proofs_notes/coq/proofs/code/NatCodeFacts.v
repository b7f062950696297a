(** Rules for translated code whose integers are natural numbers. *)

From Stringpred Require Export PythonFacts FirstOccurrences.

Notation ints := (map Z.of_nat).

Lemma ltb_nat a b : (Z.of_nat a <? Z.of_nat b)%Z = (a <? b).
Proof. destruct (Nat.ltb_spec a b); [apply Z.ltb_lt|apply Z.ltb_ge]; lia. Qed.

Lemma leb_nat a b : (Z.of_nat a <=? Z.of_nat b)%Z = (a <=? b).
Proof. destruct (Nat.leb_spec a b); [apply Z.leb_le|apply Z.leb_gt]; lia. Qed.

Lemma eqb_nat a b : (Z.of_nat a =? Z.of_nat b)%Z = (a =? b).
Proof. destruct (Nat.eqb_spec a b); [apply Z.eqb_eq|apply Z.eqb_neq]; lia. Qed.

Lemma ltb_zero a : (Z.of_nat a <? 0)%Z = false.
Proof. now destruct a. Qed.

Lemma eqb_zero a : (Z.of_nat a =? 0)%Z = (a =? 0).
Proof. now destruct a. Qed.

Lemma succ_nat a : (Z.of_nat a + 1)%Z = Z.of_nat (S a).
Proof. lia. Qed.

Lemma power_nat a b : power (Z.of_nat a) (Z.of_nat b) = Ok (Z.of_nat (a ^ b)).
Proof. unfold power. now rewrite ltb_zero, Nat2Z.inj_pow. Qed.

Lemma floordiv_nat a b : 0 < b -> floordiv (Z.of_nat a) (Z.of_nat b) = Ok (Z.of_nat (a / b)).
Proof. intros. unfold floordiv. rewrite eqb_zero, Nat2Z.inj_div. now destruct b. Qed.

Lemma remainder_nat a b : 0 < b -> remainder (Z.of_nat a) (Z.of_nat b) = Ok (Z.of_nat (a mod b)).
Proof. intros. unfold remainder. rewrite eqb_zero, Nat2Z.inj_mod. now destruct b. Qed.

Lemma len_map {A B} (f : A -> B) l : len (map f l) = len l.
Proof. unfold len. now rewrite map_length. Qed.

Lemma range_len {A} (l : list A) : range 0 (len l) = ints (seq 0 (length l)).
Proof. apply range_nat. Qed.

Lemma getitem_map {A B} (f : A -> B) d l i :
  i < length l -> getitem (map f l) (Z.of_nat i) = Ok (f (nth i l d)).
Proof. intros. rewrite (getitem_nat (f d)), map_nth; auto. now rewrite map_length. Qed.

Lemma getitem_seq {A} (f : nat -> A) n i : i < n -> getitem (map f (seq 0 n)) (Z.of_nat i) = Ok (f i).
Proof. intros. rewrite (getitem_map f 0), seq_nth; auto. now rewrite seq_length. Qed.

Lemma getitem_middle {A} (l : list A) a r i : length l = i -> getitem (l ++ a :: r) (Z.of_nat i) = Ok a.
Proof. intros <-. rewrite (getitem_nat a), nth_middle; auto. rewrite app_length. simpl. lia. Qed.

Lemma setitem_middle {A} (l : list A) a b r i :
  length l = i -> setitem (l ++ a :: r) (Z.of_nat i) b = Ok (l ++ b :: r).
Proof.
  intros <-. rewrite setitem_nat by (rewrite app_length; simpl; lia). f_equal.
  induction l as [|c l IH]; auto. cbn [length app firstn]. now rewrite skipn_cons, IH.
Qed.

Lemma combine_map {A B C} (f : A -> B) (g : A -> C) l :
  combine (map f l) (map g l) = map (fun a => (f a, g a)) l.
Proof. induction l; simpl; congruence. Qed.

Lemma enumerate_seq {A} (f : nat -> A) n :
  enumerate (map f (seq 0 n)) = map (fun t => (Z.of_nat t, f t)) (seq 0 n).
Proof. unfold enumerate. now rewrite range_len, map_length, seq_length, combine_map. Qed.

Lemma filter_of_map {A B} (f : A -> B) p l : filter p (map f l) = map f (filter (fun a => p (f a)) l).
Proof. induction l as [|a l IH]; simpl; auto. rewrite IH. now destruct (p (f a)). Qed.

Lemma flat_map_if {A B} (p : A -> bool) (f : A -> B) l :
  flat_map (fun a => if p a then [f a] else []) l = map f (filter p l).
Proof. induction l as [|a l IH]; simpl; auto. rewrite IH. now destruct (p a). Qed.

Lemma flatM_map {A B C} (f : B -> res (list C)) (g : A -> B) l :
  flatM f (map g l) = flatM (fun a => f (g a)) l.
Proof. unfold flatM. now rewrite mapM_map. Qed.

Lemma map_flat_map {A B C} (f : B -> C) (g : A -> list B) l :
  map f (flat_map g l) = flat_map (fun a => map f (g a)) l.
Proof. induction l; simpl; auto. now rewrite map_app, IHl. Qed.

Lemma sum_of_bools {A} (p : A -> bool) l : sumZ (map Z.b2z (map p l)) = len (filter p l).
Proof.
  unfold sumZ, len. induction l as [|a l IH]; auto. cbn [map fold_right filter]. rewrite IH.
  destruct (p a); cbn [Z.b2z length]; lia.
Qed.

(** The turns of a loop, when the state before each is known. *)
Lemma for_seq {A T} (item : nat -> A) (s : nat -> T) n body :
  (forall t, t < n -> body (item t) (s t) = Ok (s (S t))) ->
  for_ (map item (seq 0 n)) body (s 0) = Ok (s n).
Proof.
  induction n as [|n IH]; intros Step; auto. rewrite seq_S, map_app, for_app, IH by auto.
  simpl. now rewrite Step by auto.
Qed.

Lemma while_seq {T} (s : nat -> T) n fuel test body : n < fuel ->
  (forall t, t < n -> test (s t) = Ok true /\ body (s t) = Ok (s (S t))) -> test (s n) = Ok false ->
  while_ fuel test body (s 0) = Ok (s n).
Proof.
  revert s n. induction fuel as [|fuel IH]; intros s [|n] F Step Stop; try lia; cbn [while_].
  - now rewrite Stop.
  - destruct (Step 0) as [-> ->]; [lia|]. apply (IH (fun t => s (S t)) n); auto with arith.
Qed.

Lemma loop_seq {T R} (s : nat -> T) n last fuel body (after : T -> res R) : n < fuel ->
  (forall t, t < n -> body (s t) = Ok (Next (s (S t)))) -> body (s n) = Ok (Break last) ->
  loop fuel body (s 0) after = after last.
Proof.
  revert s n. induction fuel as [|fuel IH]; intros s [|n] F Step Stop; try lia; cbn [loop].
  - now rewrite Stop.
  - rewrite Step by lia. apply (IH (fun t => s (S t)) n); auto with arith.
Qed.

(** * Equality. The code holds [f a] where the model holds [a]. *)

Definition compares {A B} (eqb : B -> B -> bool) (f : A -> B) : Prop :=
  forall a b, eqb (f a) (f b) = true <-> a = b.

Lemma compares_symbols : compares Nat.eqb (fun a => a).
Proof. exact Nat.eqb_eq. Qed.

Lemma compares_ints : compares Z.eqb Z.of_nat.
Proof. intros a b. rewrite Z.eqb_eq. lia. Qed.

Lemma compares_lists {A B} eqb (f : A -> B) : compares eqb f -> compares (list_eqb eqb) (map f).
Proof.
  intros D u. induction u as [|a u IH]; intros [|b v]; cbn; try easy.
  rewrite andb_true_iff, (D a b), IH. split; [now intros [-> ->]|now intros [= -> ->]].
Qed.

Section Search.
  Context {A B} (eq_dec : forall a b : A, {a = b} + {a <> b}) {eqb} {f : A -> B} (C : compares eqb f).

  Lemma compares_dec a b : eqb (f a) (f b) = if eq_dec a b then true else false.
  Proof. specialize (C a b). destruct eq_dec, (eqb _ _); intuition. Qed.

  Lemma contains_dec l a : contains eqb (map f l) (f a) = if in_dec eq_dec a l then true else false.
  Proof.
    unfold contains. induction l as [|b l IH]; auto. simpl. rewrite IH, compares_dec.
    destruct (eq_dec a b), (eq_dec b a), in_dec; simpl; congruence.
  Qed.

  Lemma index_in_place l a : In a l -> index_in eqb (map f l) (f a) = Ok (Z.of_nat (place eq_dec l a)).
  Proof.
    induction l as [|b l IH]; [easy|]. intros H. cbn [map index_in place]. rewrite compares_dec.
    destruct (eq_dec a b), (eq_dec b a); try easy; try congruence.
    rewrite IH by now destruct H. cbn [bind]. now rewrite succ_nat.
  Qed.

  Lemma distinct_snoc (l : list A) a : distinct eqb (map f (l ++ [a])) =
    distinct eqb (map f l) ++ if in_dec eq_dec a l then [] else [f a].
  Proof.
    induction l as [|b l IH]; auto. cbn [app map distinct]. rewrite IH, filter_app. do 2 f_equal.
    simpl. destruct (eq_dec b a) eqn:E, in_dec; simpl; rewrite ?compares_dec, ?E; auto.
  Qed.

  Lemma distinct_firsts l : distinct eqb (map f l) = map f (firsts eq_dec l).
  Proof.
    induction l as [|a l IH] using rev_ind; auto. rewrite distinct_snoc, firsts_snoc, IH.
    unfold add_new. pose proof (firsts_In eq_dec l a).
    do 2 destruct in_dec; rewrite ?app_nil_r, ?map_app; tauto.
  Qed.
End Search.
