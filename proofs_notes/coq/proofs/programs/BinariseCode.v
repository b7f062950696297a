(** Proofs: slp/binarisation.py. *)

From Stringpred Require Py_slp_binarisation.
From Stringpred Require Export GrammarCode.

Lemma bin_ok fuel : forall r names, length r = S (length names) -> length r <= fuel ->
  returns (Py_slp_binarisation._bin fuel r names) (fun '(n, T) => bin_tree r names n T).
Proof.
  induction fuel as [|fuel IH]; intros r names Len Fuel; [lia|]. unfold Py_slp_binarisation._bin.
  fold Py_slp_binarisation._bin. unfold len. destruct names as [|q names]; simpl in Len.
  - destruct r as [|n [|]]; try easy. apply returns_ok, bin_leaf.
  - rewrite (proj2 (Z.eqb_neq _ _)) by lia. change 2%Z with (Z.of_nat 2). change 1%Z with (Z.of_nat 1).
    rewrite <- Nat2Z.inj_div, slice_to_nat, slice_between_nat, !slice_from_nat.
    pose proof (Nat.div_mod (length r) 2). pose proof (Nat.mod_upper_bound (length r) 2).
    destruct (length r / 2) as [|h]; [lia|]. replace (S h - 1) with h by lia. rewrite !(skipn_cons _ q), skipn_O.
    eapply returns_bind; [apply IH; rewrite !firstn_length; lia|]. intros [n T] Left.
    eapply returns_bind; [apply IH; rewrite !skipn_length; lia|]. intros [n' T'] Right.
    rewrite (getitem_nat q _ 0) by (simpl; lia). apply returns_ok.
    pose proof (bin_fork _ _ q _ _ _ _ _ _ Left Right) as Both. now rewrite !firstn_skipn in Both.
Qed.

Lemma is_binary_ok fuel P : binary_rules (rules (program_of P)) -> Py_slp_binarisation.is_binary fuel P = Ok true.
Proof.
  intros B. unfold Py_slp_binarisation.is_binary, len. f_equal. apply forallb_forall.
  intros r ([q ?] & <- & H%B)%in_map_iff. simpl. now rewrite H.
Qed.

(** The fresh names that the rules of [qs] take. *)
Definition extra (R : Rules) qs := list_sum (map (fun q => length (rule_of R q) - 2) qs).

Lemma extra_app R qs ps : extra R (qs ++ ps) = extra R qs + extra R ps.
Proof. unfold extra. now rewrite map_app, list_sum_app. Qed.

Lemma extra_all R order : grammar R -> Permutation order (map fst R) -> extra R order + 2 * length R = edges R.
Proof.
  intros G Same. unfold extra. rewrite Same.
  enough (H : forall T, incl T R -> extra R (map fst T) + 2 * length T = edges T) by now apply H.
  induction T as [|[q r] T IH]; auto. intros [H Sub%IH]%incl_cons_inv. pose proof (long_rules _ G q r H).
  rewrite edges_cons. unfold extra in *. cbn [map fst]. rewrite (rule_of_in R q r (one_rule_each _ G) H). simpl. lia.
Qed.

Lemma firstn_add {A} (l : list A) i n : firstn (i + n) l = firstn i l ++ firstn n (skipn i l).
Proof. revert l. induction i; intros [|a l]; simpl; rewrite ?firstn_nil, ?IHi; auto. Qed.

Lemma NoDup_apart {A} (l m : list A) : NoDup l -> NoDup m -> (forall a, In a m -> ~ In a l) -> NoDup (l ++ m).
Proof.
  induction 1 as [|a l New _ IH]; auto. intros N Apart. simpl in *. constructor; [|apply IH; firstorder].
  rewrite in_app_iff. specialize (Apart a). tauto.
Qed.

(** T is binary, and stands for the rules of [seen] with the help of [names]. *)
Record binarised (R : Rules) seen names (T : Rules) : Prop := {
  binarised_grammar : grammar T;
  binarised_binary : binary_rules T;
  binarised_keys : Permutation (map fst T) (seen ++ names);
  binarised_values : forall q w, In q seen -> spells R [Name q] w -> spells T [Name q] w;
  binarised_uses : forall p, In p names \/ (exists q, In q seen /\ uses R q p) -> exists s, uses T s p }.

Lemma binarised_step R seen names T q r more n tree :
  grammar R -> In (q, r) R -> (forall p, uses R q p -> In p seen) -> NoDup ((seen ++ [q]) ++ names ++ more) ->
  binarised R seen names T -> bin_tree r (q :: more) n tree ->
  binarised R (seen ++ [q]) (names ++ more) (T ++ tree).
Proof.
  intros G Hr Below N [GT Binary Keys Values Uses] B. assert (n = Name q) as -> by now inversion B.
  assert (Keys' : Permutation (map fst T ++ q :: more) ((seen ++ [q]) ++ names ++ more)).
  { rewrite Keys, <- !app_assoc. apply Permutation_app_head. symmetry. apply (Permutation_middle names). }
  rewrite <- Keys' in N.
  assert (Value : forall w, spells R r w -> grammar (T ++ tree) /\ spells (T ++ tree) [Name q] w).
  { intros w Hw. apply (bin_tree_value _ _ _ _ B); auto. revert Hw. apply spells_transfer.
    intros p u ?. apply Values, Below. now exists r. }
  destruct (spells_total R r G (rule_defined R q r G Hr)) as [u Hu]. split.
  - apply (Value u Hu).
  - intros p s [|]%in_app_iff; [eauto|eapply bin_tree_binary; eauto].
  - now rewrite map_app, (bin_tree_keys _ _ _ _ B).
  - intros p w [|[<-|[]]]%in_app_iff Hw; [auto using spells_more|]. now apply Value, (spells_same_rule R q).
  - intros p H.
    assert ((In p names \/ exists s, In s seen /\ uses R s p) \/ In (Name p) r \/ In p more) as [Old|New].
    { destruct H as [[|]%in_app_iff|(s & [|[<-|[]]]%in_app_iff & U)]; eauto.
      destruct U as (d & Hd & ?). rewrite (same_key R q r d (one_rule_each _ G)); auto. }
    + destruct (Uses p Old) as [s U]. exists s. revert U. apply uses_incl. auto with datatypes.
    + destruct (bin_tree_uses _ _ _ _ p B) as [[= <-]|[s U]]; [simpl; tauto|exfalso|].
      * destruct New; [apply (acyclic _ G q), t_step; now exists r|]. apply NoDup_remove_2 in N. auto with datatypes.
      * exists s. revert U. apply uses_incl. auto with datatypes.
Qed.

Lemma binarise_ok fuel P x : slp_for (program_of P) x -> 4 * size_of P < fuel ->
  returns (Py_slp_binarisation.binarise fuel P) (fun B =>
    slp_for (program_of B) x /\ root (program_of B) = root (program_of P) /\
    binary_rules (rules (program_of B)) /\ size_of B = 2 * (size_of P - length (rules (program_of P)))).
Proof.
  intros [S Value] Fuel. unfold Py_slp_binarisation.binarise. rewrite size_ok.
  pose proof (fun q => slp_used name_dec _ q S) as Used. pose proof (top_defined _ S) as D.
  destruct P as [R q_0], S as [G _]. unfold size_of, top in *. run. pose proof (rules_le_edges R G).
  replace (Z.of_nat (edges R) - _)%Z with (Z.of_nat (edges R - 2 * length R)) by (unfold len; lia).
  apply (returns_bind _ _ _ _ (unused_names_ok _ _ _)). intros fresh (Len & Distinct & Fresh).
  eapply returns_bind; [apply (bottom_up_grammar fuel R G); lia|]. intros order (N & All & Ord).
  assert (Same : Permutation order (map fst R)) by (apply NoDup_Permutation; auto; apply G).
  pose proof (extra_all R order G Same) as Extra.
  eapply returns_bind; [apply (for_rule (fun seen '(taken, T) =>
    taken = Z.of_nat (extra R seen) /\ binarised R seen (firstn (extra R seen) fresh) T))|].
  - split; auto. split; try easy; [apply grammar_nil|]. now intros p [|(? & ? & _)].
  - intros seen q rest [taken T] E [-> I]. assert (In q order) as [r Hr]%All%in_keys by (rewrite E; apply in_elt).
    rewrite (lookup_in names_ok R q r (one_rule_each _ G) Hr). run.
    pose proof (long_rules _ G q r Hr). pose proof (rule_le_edges R q r Hr).
    assert (Next : extra R (seen ++ [q]) = extra R seen + (length r - 2)).
    { rewrite extra_app. unfold extra at 2. simpl. rewrite (rule_of_in R q r (one_rule_each _ G) Hr). lia. }
    assert (E' : order = (seen ++ [q]) ++ rest) by now rewrite <- app_assoc.
    rewrite E', extra_app in Extra. set (i := extra R seen) in *.
    replace (Z.of_nat i + len r - 2)%Z with (Z.of_nat (i + (length r - 2))) by (unfold len; lia).
    rewrite slice_between_nat. replace (_ - i) with (length r - 2) by lia.
    eapply returns_bind; [apply bin_ok; [simpl; rewrite firstn_length, skipn_length|]; lia|].
    intros [n tree] B. apply returns_ok. rewrite Next. split; [unfold len; lia|]. rewrite firstn_add.
    apply (binarised_step R seen _ T q r _ n); auto; [intros p; apply (Ord _ _ _ _ E)|].
    rewrite <- firstn_add. set (j := i + _). rewrite <- (firstn_skipn j fresh) in Distinct, Fresh.
    apply NoDup_apart; [rewrite E' in N; apply (NoDup_app_l _ _ N)|apply (NoDup_app_l _ _ Distinct)|].
    intros p ? ?. apply (Fresh p), All; rewrite ?E'; apply in_or_app; now left.
  - intros [taken T] [_ [GT Binary Keys Values Uses]]. rewrite firstn_all2 in Keys, Uses by lia.
    assert (Size : edges T = 2 * (edges R - length R)).
    { rewrite binary_edges, <- (map_length fst T), Keys, app_length, Same, map_length by easy. lia. }
    apply (spells_transfer R T) in Value; [|intros p w ?%D%All; auto].
    assert (S : is_slp {| rules := T; root := q_0 |}).
    { apply is_slp_intro; [easy|exact (spells_defined _ _ _ Value)|]. intros q. run. rewrite Keys, in_app_iff.
      intros [[|[s U]]%All%Used|]; auto. right. apply Uses. right. exists s. split; auto. apply All, (uses_key _ _ _ U). }
    rewrite (dict_of_id names_ok), SLP_new_ok by (auto; try apply GT; lia). now apply returns_ok.
Qed.
