(** Proofs: slp/truncation.py. *)

From Stringpred Require Py_slp_truncation.
From Stringpred Require Export GrammarCode ArithmeticCode.

(** The edges of the copies: one rule for each entry of [whole], with one more entry. *)
Definition copies (whole : list (list Node)) := length (concat whole) + length whole.

(** The walk is at [q], of value w, with n symbols to go. It has passed the rules in [path]. *)
Record walk (R : Rules) (x : word) (n : nat) (q : Node) (w : word) whole (path : Rules) : Prop := {
  walk_value : spells R [q] w;
  walk_cut : 0 < n <= length w;
  walk_passed : exists u, spells R (concat whole) u /\ x = u ++ firstn n w;
  walk_whole : ~ In [] whole;
  walk_distinct : NoDup (map fst path);
  walk_rules : incl path R;
  walk_above : forall p v, In p (map fst path) -> spells R [Name p] v -> length w < length v;
  walk_cost : copies whole <= edges path }.

Lemma walk_down R x n q w whole path before m after u v :
  grammar R -> walk R x n (Name q) w whole path -> In (q, before ++ m :: after) R ->
  spells R before u -> spells R [m] v -> length u < n <= length u + length v ->
  walk R x (n - length u) m v (if is_empty before then whole else whole ++ [before]) ((q, before ++ m :: after) :: path).
Proof.
  intros G [Hw _ (y & Hy & ->) Whole N Sub Above Cost] Hr Hu Hv Cut. pose proof (one_rule_each _ G) as Keys.
  destruct (spells_split R before (m :: after) w (spells_same_rule _ _ _ _ G Hr Hw)) as (u' & t & -> & Hu' & Ht).
  destruct (spells_split R [m] after t Ht) as (v' & z & -> & Hv' & Hz).
  apply (spells_unique _ _ _ Keys Hu) in Hu' as <-. apply (spells_unique _ _ _ Keys Hv) in Hv' as <-.
  assert (Shorter : length v < length (u ++ v ++ z)).
  { apply (long_rules _ G) in Hr. apply (spells_length _ _ _ G) in Hu, Hz. rewrite !app_length in *. simpl in Hr. lia. }
  split; auto using incl_cons; [lia| | | | |].
  - exists (y ++ u). split.
    + replace (concat _) with (concat whole ++ before); [now apply spells_app|].
      destruct before; simpl; rewrite ?concat_app; simpl; now rewrite ?app_nil_r.
    + rewrite !firstn_app, (firstn_all2 u), <- app_assoc by lia.
      replace (n - length u - length v) with 0 by lia. simpl. now rewrite app_nil_r.
  - destruct before; auto. now intros [|[|[]]]%in_app_iff.
  - constructor; auto. intros H. specialize (Above q _ H Hw). lia.
  - intros p t [<-|H] Hp; [now rewrite (spells_unique _ _ _ Keys Hp _ Hw)|]. specialize (Above p t H Hp). lia.
  - rewrite edges_cons. unfold copies in *. destruct before; cbn [is_empty]; [lia|].
    rewrite concat_app, !app_length. simpl. rewrite app_nil_r. lia.
Qed.

(** A loop whose measure is not a function of its state. *)
Lemma while_ghost {T} (Inv : T -> nat -> Prop) n (Q : T -> Prop) fuel test body s :
  Inv s n -> n < fuel ->
  (forall s n, Inv s n -> returns (test s) (fun c : bool =>
     if c then returns (body s) (fun s' => exists n', Inv s' n' /\ n' < n) else Q s)) ->
  returns (while_ fuel test body s) Q.
Proof.
  intros H F Step. revert s n H F. induction fuel as [|fuel IH]; intros s n H F; [lia|]. cbn.
  eapply returns_bind; [apply (Step s n H)|]. intros [|] C; [|now apply returns_ok].
  eapply returns_bind; [exact C|]. intros s' (n' & H' & ?). apply (IH s' n' H'). lia.
Qed.

(** The inner loop finds the entry of r in which the cut falls. *)
Lemma find_cut (R : Rules) fuel (size : Node -> res Z) r w n test body :
  (forall m v, spells R [m] v -> size m = Ok (len v)) -> spells R r w -> 0 < n <= length w -> length r < fuel ->
  (forall n j m l, getitem r j = Ok m -> size m = Ok l ->
     test (n, j) = Ok (l <? n)%Z /\ body (n, j) = Ok (n - l, j + 1)%Z) ->
  returns (while_ fuel test body (Z.of_nat n, 0%Z)) (fun s => exists before m after u v,
    s = (Z.of_nat (n - length u), len before) /\ r = before ++ m :: after /\
    spells R before u /\ spells R [m] v /\ length u < n <= length u + length v).
Proof.
  intros Size Hw Cut Fuel Step.
  apply (while_rule (fun s => exists before after u v, s = (Z.of_nat (n - length u), len before) /\
           r = before ++ after /\ spells R before u /\ spells R after v /\ length u < n <= length u + length v)
          (fun s => length r - Z.to_nat (snd s))); [|lia|].
  { exists [], r, [], w. rewrite Nat.sub_0_r. auto using spells_nil. }
  intros s (before & [|m after] & u & t & -> & -> & Hu & Ht & Within); [inversion Ht; subst; simpl in *; lia|].
  destruct (spells_split R [m] after t Ht) as (v & z & -> & Hv & Hz). rewrite app_length in Within.
  destruct (Step (Z.of_nat (n - length u)) (len before) m (len v)) as [-> ->]; auto; [now apply getitem_middle|].
  apply returns_ok. unfold len. destruct (Z.ltb_spec (Z.of_nat (length v)) (Z.of_nat (n - length u))).
  - apply returns_ok. split; [|rewrite app_length; simpl; lia]. exists (before ++ [m]), after, (u ++ v), z.
    rewrite <- app_assoc, !app_length. repeat split; auto using spells_app; [f_equal; simpl|..]; lia.
  - exists before, m, after, u, v. repeat split; auto; lia.
Qed.

(** The walk back up. *)
Lemma add_copies body whole : forall names (R : Rules) q x,
  (forall before copy q R, body (before, copy) (Some q, R) = Ok (Some (Name copy), store same_name R copy (before ++ [q]))) ->
  grammar R -> spells R (concat whole ++ [q]) x -> ~ In [] whole ->
  length names = length whole -> NoDup names -> (forall p, In p names -> ~ In p (map fst R)) ->
  returns (for_ (combine (rev whole) names) body (Some q, R)) (fun s => exists q' R', s = (Some q', R') /\
    grammar R' /\ spells R' [q'] x /\ edges R' = edges R + copies whole).
Proof.
  induction whole as [|before whole IH] using rev_ind; intros names R q x Body G Value Whole Len N Fresh.
  { apply returns_ok. exists q, R. auto. }
  rewrite app_length, Nat.add_1_r in Len. destruct names as [|copy names]; [easy|]. apply NoDup_cons_iff in N as [New N].
  rewrite rev_unit. cbn [combine for_]. rewrite Body, (store_new names_ok) by apply Fresh, in_eq. run.
  rewrite concat_app in Value. simpl in Value. rewrite app_nil_r, <- app_assoc in Value.
  apply spells_split in Value as (u & v & -> & Hu & Hv). rewrite in_app_iff in Whole. simpl in Whole.
  eapply returns_weaken; [apply (IH names _ _ (u ++ v)); auto|].
  - apply grammar_snoc; eauto using spells_defined, in_eq. rewrite app_length. destruct before; simpl; [tauto|lia].
  - auto using spells_app, spells_more, spells_snoc.
  - intros p Hp. rewrite map_app. intros [|[<-|[]]]%in_app_iff; [apply (Fresh p); simpl|]; auto.
  - intros s (q' & R' & ? & ? & ? & Size). exists q', R'. do 3 (split; auto). unfold copies in *.
    rewrite Size, edges_app, edges_cons, concat_app. simpl. rewrite !app_length. simpl. cbn. lia.
Qed.

Lemma truncate_ok fuel P y n : slp_for (program_of P) y -> n <= length y -> 4 * size_of P + 1 < fuel ->
  returns (Py_slp_truncation.truncate fuel P (Z.of_nat n)) (fun T =>
    slp_for (program_of T) (firstn n y) /\ size_of T <= 2 * size_of P).
Proof.
  intros [[G _] Value] Hn Fuel. unfold Py_slp_truncation.truncate. rewrite exact_ok. run.
  eapply returns_bind; [apply value_lengths_ok; auto; lia|]. intros lengths Lengths.
  destruct P as [R q_0]. unfold size_of in *. run.
  set (size (m : Node) := if is_inr m then q <- as_inr m ;; lookup same_name lengths q else Ok 1%Z).
  assert (Size : forall m v, spells R [m] v -> size m = Ok (len v)).
  { intros [a|q] v H; [now apply spells_letter_inv in H as ->|now apply Lengths]. }
  apply (returns_bind (fun total => total = len y)).
  { apply returns_eq. destruct q_0; [now apply Size|now inversion Value]. }
  intros total ->. rewrite !(proj2 (Z.leb_le _ _)) by (unfold len; lia). run.
  destruct (Nat.eq_dec n 0) as [->|].
  { assert (S : is_slp {| rules := [] : Rules; root := None |}) by (split; [apply grammar_nil|easy]).
    rewrite orb_true_r, SLP_new_ok by (auto; cbn; lia). apply returns_ok. split; [split; [easy|constructor]|cbn; lia]. }
  destruct q_0 as [q_0|]; [|inversion Value; subst; simpl in Hn; lia]. rewrite (proj2 (Z.eqb_neq _ _)) by lia. run.
  set (x := firstn n y). apply (returns_bind (fun '(_, q, whole) => exists m, q = Some m /\
    spells R (concat whole ++ [m]) x /\ ~ In [] whole /\ copies whole <= edges R)).
  - apply (while_ghost (fun '(i, q, whole) left => exists n m w path,
      (i, q, left) = (Z.of_nat n, Some m, edges R - edges path) /\ walk R x n m w whole path) (edges R - 0)); [|lia|].
    { exists n, q_0, y, []. split; auto. split; try easy; [lia|exists []; split; constructor|constructor]. }
    intros [[i q] whole] left (l & m & w & path & [= -> -> ->] & W). pose proof W as [Hw Cut (u & Hu & E) ? N Sub _ Cost].
    assert (Arrived : length w <= l -> exists m', Some m = Some m' /\
              spells R (concat whole ++ [m']) x /\ ~ In [] whole /\ copies whole <= edges R).
    { intros. exists m. rewrite E, firstn_all2 by easy. pose proof (edges_incl _ N _ Sub).
      repeat split; auto using spells_app. lia. }
    destruct m as [a|q]; run; [apply spells_letter_inv in Hw as ->; now apply returns_ok, Arrived|].
    rewrite (Lengths q w Hw). apply returns_ok. unfold len at 1.
    destruct (Z.ltb_spec (Z.of_nat l) (Z.of_nat (length w))); [|apply Arrived; lia].
    destruct (spells_name_inv _ _ _ Hw) as (r & Hr & Vr). rewrite (lookup_in names_ok R q r (one_rule_each _ G) Hr). run.
    eapply returns_bind; [apply (find_cut R fuel size r w); auto|].
    + apply rule_le_edges in Hr. lia.
    + intros ? j m ? -> Hm. unfold size in Hm. run. now rewrite Hm.
    + intros s (before & m & after & t & v & -> & -> & Ht & Hv & Within).
      pose proof (walk_down _ _ _ _ _ _ _ _ _ _ _ _ G W Hr Ht Hv Within) as W'.
      apply (returns_bind (fun v => v = if is_empty before then whole else whole ++ [before])).
      { unfold len. rewrite slice_to_nat, firstn_app, Nat.sub_diag, firstn_all, app_nil_r. destruct before; now apply returns_ok. }
      intros ? ->. unfold len. rewrite getitem_middle by easy. apply returns_ok.
      eexists. split; [eexists _, _, _, _; split; [reflexivity|exact W']|].
      pose proof (edges_incl _ (walk_distinct _ _ _ _ _ _ _ W') _ (walk_rules _ _ _ _ _ _ _ W')).
      rewrite edges_cons, app_length in *. simpl in *. lia.
  - intros [[_ q] whole] (m & -> & Hx & Whole & Cost).
    apply (returns_bind _ _ _ _ (unused_names_ok _ _ _)). intros names (Len & N & Fresh).
    unfold zip_strict. rewrite rev_length, Len, Nat.eqb_refl. run.
    eapply returns_bind; [now apply (add_copies _ whole names R m x)|]. intros s (q & R' & -> & G' & Hq & Edges). run.
    eapply returns_weaken; [apply (rooted_at_ok fuel R' q x); auto; lia|]. unfold size_of. intros T []. split; [easy|lia].
Qed.
