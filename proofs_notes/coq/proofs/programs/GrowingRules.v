(** Proofs: the rules that sections F.1 and F.2 add to a program. *)

From Coq Require Export Permutation.
From Stringpred Require Export GrammarFacts.

Section Rules.
  Context {name letter : Type}.
  Notation entry := (node name letter).
  Implicit Types (R T : list (name * list entry)) (r : list entry) (names : list name).

  Lemma grammar_snoc R q r :
    grammar R -> ~ In q (map fst R) -> defined R r -> 2 <= length r -> grammar (R ++ [(q, r)]).
  Proof.
    intros G New D Long. pose proof (grammar_cons R q r G New D Long) as G'.
    pose proof (Permutation_cons_append R (q, r)) as Same.
    assert (Sub : incl (R ++ [(q, r)]) ((q, r) :: R)) by (intros e; now rewrite Same).
    apply (grammar_sub _ _ G' Sub); [rewrite <- Same; apply G'|].
    intros s p U. rewrite <- Same. apply (closed _ G' s). now apply (uses_incl _ _ _ _ Sub).
  Qed.

  Lemma exists_uses_snoc R q r p :
    (exists s, uses (R ++ [(q, r)]) s p) <-> (exists s, uses R s p) \/ In (Name p) r.
  Proof.
    unfold uses. setoid_rewrite in_app_iff. simpl. split; [|intros [(s & d & ? & ?)|]; eauto 6].
    intros (s & d & [|[[= <- <-]|[]]] & ?); eauto.
  Qed.

  Lemma spells_more R T r x : spells R r x -> spells (R ++ T) r x.
  Proof. apply spells_incl. auto with datatypes. Qed.

  Lemma spells_snoc R q r x : spells R r x -> spells (R ++ [(q, r)]) [Name q] x.
  Proof. intros. apply (spells_rule _ q r); [apply in_elt|now apply spells_more]. Qed.

  Lemma spells_same_rule R q r x : grammar R -> In (q, r) R -> spells R [Name q] x -> spells R r x.
  Proof. intros G H (s & Hs & ?)%spells_name_inv. now rewrite (same_key R q r s (one_rule_each _ G)). Qed.

  Lemma spells_transfer R T r x :
    (forall p w, In (Name p) r -> spells R [Name p] w -> spells T [Name p] w) -> spells R r x -> spells T r x.
  Proof.
    intros Each H. induction H as [| |q r rest u v]; [constructor|constructor; auto with datatypes|].
    apply (spells_app _ [_]); eauto using spells_rule with datatypes.
  Qed.

  Lemma rule_le_edges R q r : In (q, r) R -> length r <= edges R.
  Proof. intros (? & ? & ->)%in_split. rewrite edges_app, edges_cons. lia. Qed.

  Lemma binary_edges R : binary_rules R -> edges R = 2 * length R.
  Proof.
    induction R as [|[q r] R IH]; auto. intros B. rewrite edges_cons, (B q r), IH; [simpl; lia| |apply in_eq].
    intros p s H. apply (B p s). now right.
  Qed.

  (** Bin(r) returns [n], and creates the rules T, under the given names. *)
  Inductive bin_tree : list entry -> list name -> entry -> list (name * list entry) -> Prop :=
  | bin_leaf n : bin_tree [n] [] n []
  | bin_fork r s q names names' n n' T T' : bin_tree r names n T -> bin_tree s names' n' T' ->
      bin_tree (r ++ s) (q :: names ++ names') (Name q) (T ++ T' ++ [(q, [n; n'])]).

  Lemma bin_tree_keys r names n T : bin_tree r names n T -> Permutation (map fst T) names.
  Proof.
    induction 1 as [|? ? ? ? ? ? ? ? ? _ IH _ IH']; auto.
    rewrite !map_app, IH, IH', app_assoc. symmetry. apply Permutation_cons_append.
  Qed.

  Lemma bin_tree_binary r names n T : bin_tree r names n T -> binary_rules T.
  Proof. induction 1; intros p d; [easy|]. rewrite !in_app_iff. intros [|[|[[= _ <-]|[]]]]; eauto. Qed.

  Lemma bin_tree_uses r names n T p : bin_tree r names n T ->
    In (Name p) r \/ In p names -> n = Name p \/ exists q, uses T q p.
  Proof.
    induction 1 as [|r s q names names' n n' T T' _ IH _ IH']; [simpl; tauto|].
    set (All := T ++ _). simpl. rewrite !in_app_iff.
    assert (Top : n = Name p \/ n' = Name p -> exists q, uses All q p).
    { exists q, [n; n']. unfold All. rewrite app_assoc. split; [apply in_elt|simpl; tauto]. }
    assert (Below : (exists q, uses T q p) \/ (exists q, uses T' q p) -> exists q, uses All q p).
    { intros [[t U]|[t U]]; exists t; revert U; apply uses_incl; unfold All; auto with datatypes. }
    intros [[|]|[->|[|]]]; tauto.
  Qed.

  Lemma bin_tree_value r names n T : bin_tree r names n T -> forall R x,
    grammar R -> NoDup (map fst R ++ names) -> spells R r x -> grammar (R ++ T) /\ spells (R ++ T) [n] x.
  Proof.
    induction 1 as [|r s q names names' n n' T T' B IH B' IH']; intros R x G N H; [now rewrite app_nil_r|].
    apply spells_split in H as (u & v & -> & Hu & Hv). apply NoDup_remove in N as [N New].
    apply bin_tree_keys in B, B'. rewrite app_assoc in N, New.
    destruct (IH R u) as [G1 Hn]; auto; [now apply NoDup_app_l in N|].
    destruct (IH' (R ++ T) v) as [G2 Hn']; auto using spells_more; [now rewrite map_app, B|].
    pose proof (spells_app _ _ _ _ _ (spells_more _ T' _ _ Hn) Hn') as Both.
    rewrite !app_assoc. split; [|now apply spells_snoc].
    apply grammar_snoc; auto; [now rewrite !map_app, B, B'|exact (spells_defined _ _ _ Both)].
  Qed.
End Rules.
